import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache } from "../scripts/npm-package.mjs";
import { offlineEnv } from "../scripts/offline-env.mjs";
import { releaseFolder } from "../scripts/release.mjs";
import { inputFile } from "./inputs.mjs";

/** The milliseconds of the best of five passes. */
export function best(pass) {
  let least = Infinity;
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    pass();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

/** The nanoseconds that `ask` takes for one query. It must give something true for each. */
export function nanoseconds(queries, ask) {
  const pass = () => {
    for (const query of queries) if (!ask(query)) throw new Error(`no answer for ${query}`);
  };
  return (best(pass) * 1e6) / queries.length;
}

let seed = 1;

/** A seeded random integer below `bound`. */
export function random(bound) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * bound);
}

/** Lines drawn at random from a word list, as strings of their own. */
export function draw(path, count) {
  const lines = readFileSync(path, "latin1").split("\n").filter(Boolean);
  return Array.from({ length: count }, () => Buffer.from(lines[random(lines.length)], "latin1").toString());
}

/** The megabytes that packing an input of so many bytes may take. */
export function memoryBound(inputBytes) {
  return (6 * inputBytes) / 1e6 + 150;
}

/** The time and the peak memory of a Node process. A megabyte is a million bytes, while Linux counts in units of 1,024. */
export function runNode(...operands) {
  // Unlike maxRSS, this peak does not start from the parent's.
  const reportPeak = `data:text/javascript,import fs from "node:fs";
    process.on("exit", () => console.log(/VmHWM:(.*)kB/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1]))`;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", reportPeak, ...operands], {
    env: offlineEnv,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    peakMB: Math.round((Number(stdout.trim().split("\n").at(-1)) * 1024) / 1e6),
  };
}

/** The path of the built command. */
export const TRP = fileURLToPath(new URL("../dist/trp.js", import.meta.url));

export function runTrp(...operands) {
  return runNode(TRP, ...operands);
}

/** The same for the release's command. */
export function runReleasedTrp(...operands) {
  return runNode(join(releaseFolder(), "dist/trp.js"), ...operands);
}

/** Runs `trp encode` on an input as a process of its own. */
export async function pack(name, ...flags) {
  const input = await inputFile(name);
  const output = join(cache, `${[name, ...flags].join("")}.trp`);
  return { input, output, ...runTrp("encode", input, output, ...flags), bytes: readFileSync(output) };
}

/** The bytes of the heap and of all buffers that are in use. */
export async function memory() {
  for (let i = 0; i < 3; i++) {
    globalThis.gc();
    await new Promise((done) => setTimeout(done, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The least of what each of several measures gives. The speed of a shared machine drifts, so they take turns. */
export function inTurns(measures, rounds = 3) {
  const least = {};
  for (let round = 0; round < rounds; round++)
    for (const [name, measure] of Object.entries(measures)) least[name] = Math.min(least[name] ?? Infinity, measure());
  return least;
}

/** Runs an iterator to its end, and gives the number of its results. */
export function countOf(iterator) {
  let count = 0;
  while (!iterator.next().done) count++;
  return count;
}

/** The path to a scalar. `choose` gives the position of each step, from the number of members there. */
export function pathIn(value, choose) {
  const names = value && typeof value === "object" ? Object.keys(value) : [];
  const name = names[choose(names.length)];
  return name === undefined ? [] : [name, ...pathIn(value[name], choose)];
}
