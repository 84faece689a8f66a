// The programs of examples/ on the data of real packages, beside those packages. Each job is a file of bench/jobs with:
//
//   prepare()               the packed `file`, any `settings`, and the `operations`: a `call`, its `queries`, and the `count`
//                           of what the time is given for, if that is not a query
//   ours(file, settings)    an object with a function for each call
//   peer()                  the same from the package, which has a `peerName`, and its data in `peerFiles`
//   comparable(answer)      if the two sides answer in different forms
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache } from "../../scripts/npm-package.mjs";
import { best, inTurns } from "../measure.mjs";

const JOBS = ["bpe", "ip-ranges", "ip-blocks", "block-list", "word-lattice"];
/** A pass over few queries is repeated until it has about this many things to time. */
const LEAST_COUNT = 100_000;

/** The best first answer of three fresh processes, and the memory. */
function startUp(...operands) {
  const script = fileURLToPath(new URL("../jobs/start.mjs", import.meta.url));
  const run = () => JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, ...operands]));
  return [run(), run()].sort((a, b) => a.ms - b.ms)[0];
}

function measureOperation(job, ours, peer, { call, queries, count = queries.length }) {
  const comparable = job.comparable ?? ((answer) => answer);
  for (const query of queries) deepStrictEqual(comparable(ours[call](query)), comparable(peer[call](query)));
  const repeats = Math.ceil(LEAST_COUNT / count);
  const timeOf = (ask) => () => {
    const pass = () => {
      for (let repeat = 0; repeat < repeats; repeat++) for (const query of queries) globalThis.answer = ask(query);
    };
    return (best(pass) * 1e6) / (repeats * count);
  };
  return inTurns({ ours: timeOf(ours[call]), peer: timeOf(peer[call]) }, 2);
}

async function measureJob(name) {
  const job = await import(`../jobs/${name}.mjs`);
  const [file, work] = [join(cache, `${name}.trp`), join(cache, `${name}.json`)];
  const { file: bytes, ...prepared } = await job.prepare();
  writeFileSync(file, bytes);
  writeFileSync(work, JSON.stringify(prepared));
  // Read back, the queries are flat strings, as they are when a program gets them from outside.
  const { settings, operations } = JSON.parse(readFileSync(work, "utf8"));
  const [ours, peer] = [await job.ours(bytes, settings), await job.peer()];
  globalThis.gc();
  const times = operations.map((operation) => {
    const ns = measureOperation(job, ours, peer, operation);
    return { job: name, "time for": operation.name, ns: ns.ours, "its ns": ns.peer, "÷ package": ns.ours / ns.peer };
  });
  const [own, theirs] = ["ours", "peer"].map((side) => startUp(name, side, file, work));
  const costs = {
    job: name,
    beside: job.peerName,
    "file, MB": bytes.length / 1e6,
    "its files, MB": job.peerFiles.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6,
    "first answer, ms": own.ms,
    "its first answer, ms": theirs.ms,
    "memory, MB": own.bytes / 1e6,
    "its memory, MB": theirs.bytes / 1e6,
  };
  return { times, costs };
}

export async function measure(wanted) {
  const results = [];
  for (const name of JOBS.filter(wanted)) results.push(await measureJob(name));
  return { "job-times": results.flatMap(({ times }) => times), "job-costs": results.map(({ costs }) => costs) };
}
