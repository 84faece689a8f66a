import { spawnSync } from "node:child_process";

const LEVEL_1 = /^(open|size|get|rank|prefix|path|decode)( |$)/;

/** Runs a program of the line protocol on some requests. Gives its answers, and what went wrong if it did not end well. */
export function ask([command, ...operands], requests, { timeout = 600_000, stderr = "inherit" } = {}) {
  const result = spawnSync(command, operands, {
    input: requests.map((request) => `${request}\n`).join(""),
    encoding: "utf8",
    maxBuffer: 2 ** 29 - 99,
    timeout,
    killSignal: "SIGKILL",
    stdio: ["pipe", "pipe", stderr],
  });
  const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  return {
    answers: result.stdout?.split(/\r?\n/).slice(0, result.stdout.endsWith("\n") ? -1 : undefined) ?? [],
    failure: result.status === 0 ? undefined : `the program failed: ${cause}\n${result.stderr ?? ""}`.trim(),
  };
}

/** The level that a program speaks. One of level 1 may do anything with this request, so it gets a run of its own. */
export function levelOf(command) {
  return ask(command, ["level"], { timeout: 60_000, stderr: "pipe" }).answers[0] === "2" ? 2 : 1;
}

/** The requests of a case and their answers. Level 1 ends before the first request that it does not know. */
function scriptOf({ path, questions = [["decode"]], error }, level) {
  const unchecked = error === "CHECKSUM" ? [[`open-unchecked ${path}`, "ok"]] : [];
  const script = [[`open ${path}`, "ok"], ...questions, ...unchecked];
  const end = level === 1 ? script.findIndex(([request]) => !LEVEL_1.test(request)) : -1;
  return end < 0 ? script : script.slice(0, end);
}

function faultOf(script, answers, code) {
  if (code) {
    const given = answers[0] === "ok" ? answers[1] : answers[0];
    if (given !== `error ${code}`) return `expected error ${code}, got ${given?.slice(0, 60) ?? "nothing"}`;
  }
  const wrong = script.findIndex(([, expected], at) => answers[at] !== expected && !(code && at < 2));
  if (wrong < 0) return undefined;
  const [[request, expected], given = "nothing"] = [script[wrong], answers[wrong]];
  let same = 0;
  while (expected[same] === given[same]) same++;
  const near = (text) => text.slice(Math.max(0, same - 20), same + 40);
  return `${request.slice(0, 60)}: expected ${near(expected)}, got ${near(given)}`;
}

/** For each case, what the reader got wrong first. */
export function certify(command, cases, level = 1) {
  const scripts = cases.map((each) => scriptOf(each, level));
  const { answers, failure } = ask(
    command,
    scripts.flat().map(([request]) => request),
  );
  const faults = scripts.map((script, index) => faultOf(script, answers.splice(0, script.length), cases[index].error));
  faults[cases.length - 1] ??= failure;
  return faults;
}
