// npm run bench [-- NAME...]: measures the built package beside its peers. A name is an input, or "queries".
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { decode, decodeJson, open } from "trpkit";
import { cache, DOCUMENTS, runPeer, WORD_LISTS } from "./inputs.mjs";
import { best, draw, nanoseconds, pack, printTable } from "./measure.mjs";
import { measureQueries } from "./queries.mjs";

async function measureWordList(name) {
  const { input, bytes, seconds, peakMB } = await pack(name);
  const queries = draw(input, 200_000);
  const queryFile = join(cache, "queries.txt");
  writeFileSync(queryFile, `${queries.join("\n")}\n`);
  const dictionary = open(bytes);
  // The speed of a shared machine drifts, so all three take turns and each keeps its best.
  const rounds = [0, 1, 2].map(() => [
    runPeer("marisa", input, queryFile),
    { ns: nanoseconds(queries, (query) => dictionary.has(query)) },
    runPeer("fst", input, queryFile),
  ]);
  const [marisa, { ns: has }, fst] = [0, 1, 2].map(
    (i) => rounds.map((round) => round[i]).sort((a, b) => a.ns - b.ns)[0],
  );
  return {
    "word list": name,
    bytes: bytes.length,
    "÷ smaller peer": bytes.length / Math.min(marisa.bytes, fst.bytes),
    "has ns": has,
    "÷ marisa": has / marisa.ns,
    "÷ fst": has / fst.ns,
    "encode s": seconds,
    "÷ marisa build": seconds / marisa.buildSeconds,
    "peak MB": peakMB,
  };
}

async function measureDocument(name) {
  const { input, bytes, seconds, peakMB } = await pack(name);
  const json = readFileSync(input, "utf8");
  const value = JSON.parse(json);
  if (!isDeepStrictEqual(decode(bytes), value) || !isDeepStrictEqual(JSON.parse(decodeJson(bytes)), value))
    throw new Error(`${name} does not come back as it went in`);
  const path = [];
  for (let inner = value; inner && typeof inner === "object"; inner = inner[path.at(-1)]) {
    const names = Object.keys(inner);
    if (names.length === 0) break;
    path.push(names[names.length >> 1]);
  }
  const parse = best(() => JSON.parse(json));
  return {
    JSON: name,
    bytes: bytes.length,
    "÷ gzip -9": bytes.length / gzipSync(json, { level: 9 }).length,
    "JSON.parse ÷ (open + getIn)": parse / best(() => open(bytes).getIn(path)),
    "decode ÷ JSON.parse": best(() => decode(bytes)) / parse,
    "encode s": seconds,
    "peak MB": peakMB,
  };
}

const names = process.argv.slice(2);
const known = [...Object.keys(WORD_LISTS), ...Object.keys(DOCUMENTS), "queries"];
if (!names.every((name) => known.includes(name))) throw new Error(`choose among ${known.join(", ")}`);
const wanted = (name) => names.length === 0 || names.includes(name);
for (const [inputs, measure] of [
  [WORD_LISTS, measureWordList],
  [DOCUMENTS, measureDocument],
]) {
  const rows = [];
  for (const name of Object.keys(inputs).filter(wanted)) rows.push(await measure(name));
  const mean = (column) =>
    column.includes("÷") ? rows.reduce((product, row) => product * row[column], 1) ** (1 / rows.length) : "";
  if (rows.length > 1)
    rows.push(
      Object.fromEntries(Object.keys(rows[0]).map((column, i) => [column, i ? mean(column) : "geometric mean"])),
    );
  printTable(rows);
}
if (wanted("queries")) printTable(await measureQueries());
