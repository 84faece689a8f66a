// node --expose-gc start.mjs JOB SIDE FILE WORK: runs `ours` or the `peer` of a job in a fresh process. Prints the milliseconds
// from before its code and data are loaded up to its first answer, and the bytes that it holds after all the work.
import { readFileSync } from "node:fs";
import { memory } from "../measure.mjs";

const [name, side, file, work] = process.argv.slice(2);
const job = await import(`./${name}.mjs`);
globalThis.work = JSON.parse(readFileSync(work, "utf8"));
const { settings, operations } = globalThis.work;

const before = await memory();
const start = performance.now();
globalThis.program = await (side === "ours" ? job.ours(readFileSync(file), settings) : job.peer());
globalThis.program[operations[0].call](operations[0].queries[0]);
const ms = performance.now() - start;
for (const { call, queries } of operations) for (const query of queries) globalThis.program[call](query);
console.log(JSON.stringify({ ms, bytes: (await memory()) - before }));
