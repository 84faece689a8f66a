// Asks the readers in other languages about damaged files, through the line protocol of spec/conformance.md. A crash, a
// hang, a missing answer and an error that is not the format's are finds.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ask } from "../conformance/certify.mjs";

/** For a batch. Far more than any reader takes, unless its work is out of bounds. */
const MOST_MILLISECONDS = 120_000;
/** Damage may also leave a file whose root is no dictionary, or whose keys are of another kind. */
const ERRORS = /^error (NOT_TRP|UNSUPPORTED|CHECKSUM|CORRUPT|LIMIT|NOT_A_DICTIONARY|KEY_CODEC)$/;

const hex = (step) => (typeof step === "number" ? step : `x${Buffer.from(step).toString("hex")}`);

function requestsOf({ bytes, paths, hasIntKeys }, file) {
  const [first, second] = paths.map((path) => String(path[0]));
  return [
    `open ${file}`,
    `limit ${2 ** 22}`,
    "decode",
    "prefix x",
    ...paths.map((path) => `path ${path.map(hex).join(" ")}`),
    ...[first, second].map((key) => `rank ${hex(key)}`),
    ...[0, 2, bytes.length % 97].map((rank) => `key ${rank}`),
    `floor ${hex(`${first}m`)}`,
    `floor ${hex(second.slice(0, 1).toWellFormed())}`,
    `longest ${hex(first + second)}`,
    `range ${hex(first)} - 20`,
    `range - ${hex(second)} 5`,
    "complete x 20",
    `complete ${hex(first.slice(0, 1).toWellFormed())} 3`,
    ...(hasIntKeys ? ["int 10", "int -9223372036854775808", "int-key 0", "int-key 3"] : []),
  ];
}

/** The first of the scripts that the program gets wrong, and why. Each answer is flushed, so the last one shows where. */
function firstFind(command, scripts) {
  const { answers, failure } = ask(command, scripts.flat(), { timeout: MOST_MILLISECONDS, stderr: "pipe" });
  let line = 0;
  for (const [index, script] of scripts.entries()) {
    for (const request of script) {
      const answer = answers[line++];
      if (!answer) return { index, why: `${request}: ${failure ?? "no answer"}` };
      if (answer.startsWith("error") && !ERRORS.test(answer)) return { index, why: `${request}: ${answer}` };
    }
  }
  const why = failure ?? (line < answers.length ? "more answers than requests" : undefined);
  return why && { index: scripts.length - 1, why: `at the end of its batch: ${why}` };
}

/** Gives a batch of damaged files to each program, and calls `report(name, bytes, why)` for a few finds of each. */
export function exercisePrograms(programs, batch, report) {
  const folder = mkdtempSync(join(tmpdir(), "trp-fuzz-"));
  const scripts = batch.map((damaged) => {
    writeFileSync(join(folder, damaged.name), damaged.bytes);
    return requestsOf(damaged, join(folder, damaged.name));
  });
  for (const [reader, command] of Object.entries(programs)) {
    for (let start = 0, finds = 0; start < batch.length && finds < 5; start++, finds++) {
      const find = firstFind(command, scripts.slice(start));
      if (!find) break;
      start += find.index;
      report(`${reader}-${batch[start].name}`, batch[start].bytes, find.why.slice(0, 900));
    }
  }
  rmSync(folder, { recursive: true });
}
