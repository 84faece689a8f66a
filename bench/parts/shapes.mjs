// The memory that `trp encode` takes for documents with very many names, shapes or small containers, which are generated.
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { cache } from "../../scripts/npm-package.mjs";
import { generate } from "../generate.mjs";
import { memoryBound, random, runNode, runTrp, TRP } from "../measure.mjs";

/** The encoder keeps its data outside the heap, so it has to get by with a small one. */
const HEAP_MB = 128;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const letters = (count) => times(count, () => String.fromCharCode(97 + random(26))).join("");
const objectOf = (names, value) => `{${[...new Set(names)].map((name) => `"${name}":${value()}`)}}`;
/** Keys that are in order already, so that a dictionary decodes to the very same text. */
const keyOf = (index) => `"${index.toString(36).padStart(4, "0")}"`;
const digit = () => random(10);
const neighbour = () => (random(1 + random(200_000)) + 50_000).toString(36);
const fields = times(300, () => letters(5));

/** Each is a name, the root's brackets, a count, and what makes an item or a member. */
const SHAPES = [
  [
    "a graph: each key has its neighbours as names",
    "{}",
    350_000,
    (i) => `${keyOf(i)}:${objectOf(times(7, neighbour), digit)}`,
  ],
  [
    "records with 4 of 500,000 fields",
    "[]",
    500_000,
    () =>
      objectOf(
        times(4, () => `f${random(500_000)}`),
        digit,
      ),
  ],
  [
    "records with 5 of 300 fields, in any order",
    "[]",
    500_000,
    () =>
      objectOf(
        times(5, () => fields[random(300)]),
        digit,
      ),
  ],
  [
    "nested objects in which no name comes twice",
    "{}",
    700_000,
    (i) => `${keyOf(i)}:{"${letters(9)}":{"${letters(9)}":${i}}}`,
  ],
  ["each shape twice", "[]", 1e6, (i) => objectOf([`x${i >> 1}`, `y${i >> 1}`], () => random(1000))],
  ["objects of one number", "[]", 2e6, (i) => `{"id":${i}}`],
  [
    "records of 200,000 fields",
    "[]",
    10,
    () =>
      objectOf(
        times(200_000, (i) => `c${i}`),
        () => random(1000),
      ),
  ],
];

export function measure() {
  const [packed, decoded] = ["shape.trp", "shape.out"].map((name) => join(cache, name));
  const rows = SHAPES.map(([name, [open, close], count, item]) => {
    const input = generate(
      "shape.json",
      count,
      (i) => `${i ? "," : open}${item(i)}${i === count - 1 ? `${close}\n` : ""}`,
    );
    const { seconds, peakMB } = runNode(`--max-old-space-size=${HEAP_MB}`, TRP, "encode", input, packed);
    runTrp("decode", packed, decoded, "--output-format", "json");
    if (!readFileSync(decoded).equals(readFileSync(input))) throw new Error(`${name} does not come back`);
    const row = {
      document: name,
      MB: statSync(input).size / 1e6,
      "packed MB": statSync(packed).size / 1e6,
      "encode s": seconds,
      "peak MB": peakMB,
      "peak ÷ bound": peakMB / memoryBound(statSync(input).size),
    };
    for (const path of [input, packed, decoded]) rmSync(path);
    return row;
  });
  return { shapes: rows };
}
