// Sizes and encoding times of JSON documents, beside gzip and the release.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { decode, decodeJson } from "trpkit";
import { cache } from "../../scripts/npm-package.mjs";
import { brotli } from "../brotli.mjs";
import { DOCUMENTS } from "../inputs.mjs";
import { inTurns, memoryBound, pack, runReleasedTrp, runTrp } from "../measure.mjs";
import { withMean } from "../tables.mjs";

const TIMED_FROM = 4e6;

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

async function sizes(name, source, bytes, released) {
  const [compressed, releasedCompressed] = await Promise.all([bytes, released].map(brotli));
  const gzipped = gzipSync(source, { level: 9 }).length;
  return {
    document: name,
    "JSON bytes": source.length,
    "packed bytes": bytes.length,
    "÷ gzip -9": bytes.length / gzipped,
    "after brotli ÷ gzip -9": compressed / gzipped,
    "÷ release": bytes.length / released.length,
    "after brotli ÷ release": compressed / releasedCompressed,
  };
}

function encoding(name, source, { input, output, peakMB }, releasedOutput) {
  const json = String(source);
  const least = inTurns({
    encode: () => runTrp("encode", input, output).seconds,
    release: () => runReleasedTrp("encode", input, releasedOutput).seconds,
    parse: () => seconds(() => JSON.parse(json)),
    gzip: () => seconds(() => gzipSync(source)),
  });
  return {
    document: name,
    seconds: least.encode,
    "÷ (JSON.parse + gzip -6)": least.encode / (least.parse + least.gzip),
    "÷ release": least.encode / least.release,
    "peak MB": peakMB,
    "peak ÷ bound": peakMB / memoryBound(source.length),
  };
}

export async function measure(wanted) {
  const releasedOutput = join(cache, "released.trp");
  const sizeRows = [];
  const timeRows = [];
  for (const name of Object.keys(DOCUMENTS).filter(wanted)) {
    const packed = await pack(name);
    const source = readFileSync(packed.input);
    const value = JSON.parse(source);
    if (
      !isDeepStrictEqual(decode(packed.bytes), value) ||
      !isDeepStrictEqual(JSON.parse(decodeJson(packed.bytes)), value)
    )
      throw new Error(`${name} does not come back as it went in`);
    runReleasedTrp("encode", packed.input, releasedOutput);
    sizeRows.push(await sizes(name, source, packed.bytes, readFileSync(releasedOutput)));
    if (source.length >= TIMED_FROM) timeRows.push(encoding(name, source, packed, releasedOutput));
  }
  return { "document-sizes": withMean(sizeRows), "document-encoding": withMean(timeRows) };
}
