import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache, inputFile } from "./inputs.mjs";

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

/** Runs `trp encode` on an input as a process of its own. */
export async function pack(name, ...flags) {
  const input = await inputFile(name);
  const output = join(cache, `${name}.trp`);
  const trp = fileURLToPath(new URL("../dist/trp.js", import.meta.url));
  // Unlike maxRSS, this peak does not start from the parent's.
  const reportPeak = `data:text/javascript,import fs from "node:fs";
    process.on("exit", () => console.log(/VmHWM:(.*)kB/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1]))`;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [
    "--import",
    reportPeak,
    trp,
    "encode",
    input,
    output,
    ...flags,
  ]);
  if (status !== 0) throw new Error(String(stderr));
  return {
    input,
    seconds: (performance.now() - start) / 1000,
    peakMB: Math.round(Number(stdout) / 1024),
    bytes: readFileSync(output),
  };
}

/** Prints rows of the same names as a Markdown table. */
export function printTable(rows) {
  if (rows.length === 0) return;
  const show = (cell) =>
    typeof cell !== "number"
      ? cell
      : cell >= 100 || Number.isInteger(cell)
        ? Math.round(cell).toLocaleString("en")
        : cell.toFixed(2);
  const names = Object.keys(rows[0]);
  for (const cells of [names, names.map(() => "---"), ...rows.map((row) => Object.values(row).map(show))])
    console.log(`| ${cells.join(" | ")} |`);
  console.log();
}
