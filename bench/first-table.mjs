// node first-table.mjs FILE: prints the milliseconds of making a word list ready for quick lookups, once, in a fresh process.
// A packed file is opened and accelerated, and a text becomes a `Set`. Reading the file comes before the clock starts.
import { readFileSync } from "node:fs";
import { accelerate, open } from "trpkit/reader";

const path = process.argv[2];
const isPacked = path.endsWith(".trp");
const input = readFileSync(path, isPacked ? null : "utf8");
const start = performance.now();
globalThis.result = isPacked ? accelerate(open(input)) : new Set(input.split("\n"));
console.log(performance.now() - start);
