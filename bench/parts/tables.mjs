// `trp encode` on generated tables and records, beside the release.
import { deepStrictEqual } from "node:assert";
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { openFile } from "trpkit/node";
import { cache } from "../../scripts/npm-package.mjs";
import { generate, wordSource } from "../generate.mjs";
import { memoryBound, random, runReleasedTrp, runTrp } from "../measure.mjs";

function inputsOf(word) {
  const key = (i) => `${word()}/${word()}-${i.toString(36)}`;
  const count = () => 1 + random(1 + random(100_000));
  const csvRow = (i) => `${key(i)},"${word()}, ${word()}",${(random(1e5) / 100).toFixed(2)},${count()}\r\n`;
  const record = (i) => ({ path: key(i), title: `${word()} ${word()}`, score: random(1e5) / 100, visits: count() });
  const wideRow = (cell) => (i) => `${key(i)},${Array.from({ length: 2e5 }, (_, n) => (i ? cell() : `c${n}`))}\n`;
  return [
    {
      name: "TSV of keys and counts",
      file: "tsv",
      rows: 5e6,
      row: (i) => `${key(i)}\t${count()}\n`,
      flags: ["--no-header"],
    },
    {
      name: "words with weights",
      file: "txt",
      rows: 3e5,
      row: (i) => `${key(i)} ${count()}\n`,
      flags: ["--delimiter", " ", "--weighted"],
    },
    {
      name: "CSV of records",
      file: "csv",
      rows: 3e5,
      row: (i) => (i ? "" : "path,title,score,visits\r\n") + csvRow(i),
      flags: [],
    },
    { name: "200,000 columns of counts", file: "csv", rows: 4, row: wideRow(count), flags: [] },
    { name: "200,000 columns of words", file: "csv", rows: 9, row: wideRow(word), flags: ["--header"] },
    {
      name: "JSON Lines of records",
      file: "jsonl",
      rows: 3e5,
      row: (i) => `${JSON.stringify(record(i))}\n`,
      flags: ["--key", "path"],
    },
  ];
}

/** The number of keys of a packed file, and up to a hundred of its entries. */
function sampleOf(path) {
  const file = openFile(path);
  const count = Math.min(100, file.size);
  const keys = Array.from({ length: count }, (_, i) => file.keyAt(Math.floor((i * file.size) / count)));
  const sample = [file.size, keys.map((key) => [key, file.get(key)])];
  file.close();
  return sample;
}

export async function measure(wanted) {
  if (!wanted("tables")) return {};
  const [packed, released] = ["table.trp", "released-table.trp"].map((name) => join(cache, name));
  const table = inputsOf(await wordSource()).map(({ name, file, rows, row, flags }) => {
    const input = generate(`table.${file}`, rows, row);
    const megabytes = statSync(input).size / 1e6;
    const now = runTrp("encode", input, packed, ...flags);
    const release = runReleasedTrp("encode", input, released, ...flags);
    deepStrictEqual(sampleOf(packed), sampleOf(released));
    for (const path of [input, packed, released]) rmSync(path);
    return {
      input: name,
      rows,
      "input MB": megabytes,
      seconds: now.seconds,
      "time ÷ release": now.seconds / release.seconds,
      "peak MB": now.peakMB,
      "peak ÷ bound": now.peakMB / memoryBound(1e6 * megabytes),
    };
  });
  return { tables: table };
}
