// node --expose-gc first-call.mjs WAY FILE STEPS READER: reads a document once, and prints the milliseconds that took and
// the bytes of heap that the result holds. Reading the file is not timed, and importing the reader is timed apart.
import { readFileSync } from "node:fs";

/** Visits every value, as a program would that goes through all its data. */
function walked(value) {
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) walked(value[i]);
  else if (typeof value === "object" && value) for (const name of Object.keys(value)) walked(value[name]);
  return value;
}

const [way, path, stepsAsJson, reader] = process.argv.slice(2);
const importStart = performance.now();
const { decode, decodeJson, open } = await import(reader);
const importMs = performance.now() - importStart;
const steps = JSON.parse(stepsAsJson);

const WAYS = {
  parse: JSON.parse,
  parseAndWalk: (text) => walked(JSON.parse(text)),
  firstValue: (bytes) => open(bytes).getIn(steps),
  decode,
  decodeJson,
  viewAndWalk: (bytes) => walked(open(bytes).view()),
};

globalThis.input = readFileSync(path, path.endsWith(".json") ? "utf8" : null);
globalThis.gc();
const before = process.memoryUsage().heapUsed;
const start = performance.now();
globalThis.result = WAYS[way](globalThis.input);
const ms = performance.now() - start;
globalThis.gc();
console.log(JSON.stringify({ ms, importMs, heap: process.memoryUsage().heapUsed - before }));
