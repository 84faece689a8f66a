// `trp encode` on large and awkward inputs, which are generated and then deleted.
import { randomBytes } from "node:crypto";
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { openFile } from "trpkit/node";
import { cache } from "../../scripts/npm-package.mjs";
import { generate, wordSource } from "../generate.mjs";
import { memoryBound, nanoseconds, random, runTrp } from "../measure.mjs";
import { overHttp } from "./paged.mjs";

const packed = join(cache, "large.trp");
const megabytes = (path) => statSync(path).size / 1e6;

/** Keys like the paths of a large site, each with a number, in random order. */
async function measureScale() {
  const word = await wordSource();
  const rows = [];
  for (const count of [5e6, 50e6]) {
    const sample = new Map();
    const input = generate("large.tsv", count, (i) => {
      const [key, value] = [`${word()}/${word()}-${i.toString(36)}`, 1 + random(1 + random(100_000))];
      if (i % (count / 20_000) === 0) sample.set(key, value);
      return `${key}\t${value}\n`;
    });
    const { seconds, peakMB } = runTrp("encode", input, packed, "--no-header");
    const file = openFile(packed);
    if (file.size !== count) throw new Error(`${file.size} keys came back`);
    const keys = [...sample.keys()];
    const http = await overHttp(
      packed,
      keys.slice(0, 50),
      async (dictionary, key) => (await dictionary.get(key)) === sample.get(key),
    );
    rows.push({
      keys: count,
      "input MB": megabytes(input),
      "packed MB": megabytes(packed),
      "encode s": seconds,
      "peak memory ÷ bound": peakMB / memoryBound(statSync(input).size),
      "get from disk, ns": nanoseconds(keys, (key) => file.get(key) === sample.get(key)),
      "most requests of a cold get": http.coldRequests,
      "requests of a further get": http.furtherRequests,
    });
    file.close();
    for (const path of [input, packed]) rmSync(path);
  }
  return rows;
}

/** Awkward and huge inputs, each at two sizes, to show that the time is in proportion. */
async function measureExtremes() {
  const word = await wordSource();
  const record = (i) =>
    JSON.stringify({
      id: i,
      title: `${word()} ${word()} ${word()}`,
      score: random(1e5) / 100,
      open: i % 3 > 0,
      tags: [word(), word()],
    });
  const items = (piece) => (i, count) => `${i ? "," : "["}${piece(i)}${i === count - 1 ? "]" : ""}`;
  const inputs = [
    ["5,000 keys that each extend the last", "txt", 5000, (i) => `${"a".repeat(i + 1)}\n`],
    ["a million keys with one long prefix", "txt", 1e6, (i) => `${"prefix/".repeat(30)}${i}\n`],
    ["a million keys with one long suffix", "txt", 1e6, (i) => `${word()}${i}${"/suffix".repeat(30)}\n`],
    ["one string of 100 MB", "json", 11e6, (i, count) => `${i ? "" : '"'}${word()}${i === count - 1 ? '"' : " "}`],
    ["a million equal values", "json", 1e6, items(() => '{"same":"value"}')],
    ["random bytes, as base64", "json", 1e6, items(() => `"${randomBytes(36).toString("base64")}"`)],
    ["JSON", "json", 6e6, items(record)],
    ["JSON Lines", "jsonl", 6e6, (i) => `${record(i)}\n`],
  ];
  const decoded = join(cache, "large.out");
  const rows = inputs.map(([name, extension, count, piece]) => {
    const [tenth, whole] = [count / 10, count].map((items) => {
      const input = generate(`large.${extension}`, items, (i) => piece(i, items));
      const encode = runTrp("encode", input, packed);
      runTrp("decode", packed, decoded, "--output-format", extension === "txt" ? "lines" : extension);
      const sizes = { input: megabytes(input), packed: megabytes(packed) };
      // The numbers, and so the lengths, come back as they were written. JSON gains a line end.
      if (Math.abs(megabytes(decoded) - sizes.input) > 1.5e-6) throw new Error(`${name} does not come back`);
      for (const path of [input, packed, decoded]) rmSync(path);
      return { encode, sizes };
    });
    return {
      input: name,
      MB: whole.sizes.input,
      "packed MB": whole.sizes.packed,
      "encode s": whole.encode.seconds,
      "peak memory ÷ bound": whole.encode.peakMB / memoryBound(1e6 * whole.sizes.input),
      "time for a byte ÷ that at a tenth":
        whole.encode.seconds / whole.sizes.input / (tenth.encode.seconds / tenth.sizes.input),
    };
  });
  return rows;
}

export const byNameOnly = true;

export async function measure() {
  return { extremes: await measureExtremes(), scale: await measureScale() };
}
