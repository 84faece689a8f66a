// npm run conformance [-- COMMAND...]: certifies a reader, or without a command all of this repository's.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { npmPackage } from "../scripts/npm-package.mjs";
import { modelOf, questionsOf } from "./model.mjs";
import { pack } from "./pack.mjs";
import { records, seeded, tables, words } from "./samples.mjs";

/** A case has a file, and either pairs of a request and its answer or an error. */
function* suiteCases() {
  for (const version of readdirSync("fixtures").filter((name) => /^v\d+$/.test(name))) {
    const at = (name) => resolve("fixtures", version, name);
    const { sound, damaged } = JSON.parse(readFileSync(at("manifest.json"), "utf8"));
    for (const { file, answers } of sound) {
      const questions = readFileSync(at(answers), "utf8").match(/.+\n.+/g);
      yield { name: `${version}/${file}`, path: at(file), questions: questions.map((pair) => pair.split("\n")) };
    }
    for (const { file, error } of damaged) yield { name: `${version}/${file}`, path: at(file), error };
  }
}

function* freshCases(folder) {
  const random = seeded(7);
  const keys = words(2000, 3);
  const scalar = () => [null, true, random(9), random(1e6) / 8, keys[random(50)], `${random(999)}.50`][random(6)];
  const tree = (depth) => {
    const items = Array.from({ length: depth && random(random(4) ? 4 : 40) }, () => tree(depth - 1));
    return [scalar(), items, Object.fromEntries(items.map((item) => [keys[random(90)], item]))][depth && random(3)];
  };
  const rows = JSON.parse(tables(400, 2)).records;
  for (const [name, text] of [
    ["words.txt", words(20_000, 2).join("\n")],
    ["tables.json", tables(700, 3)],
    ["rows.json", JSON.stringify(Object.fromEntries(rows.map((row) => [`row ${row.id}`, row])))],
    ["records.json", JSON.stringify({ ...records(900), "": 0 })],
    ["trees.json", JSON.stringify(Object.fromEntries(keys.slice(0, 300).map((key) => [key, tree(3)])))],
  ]) {
    const path = join(folder, `${name}.trp`);
    writeFileSync(path, pack(name, text));
    yield { name: `fresh ${name}`, path, questions: questionsOf(modelOf(name, text), 60) };
  }
}

/** For each case, what the reader got wrong first. */
function certify([command, ...operands], cases) {
  const asked = cases.map(({ path, questions = [["decode"]] }) => [[`open ${path}`, "ok"], ...questions]);
  const input = asked.flatMap((questions) => questions.map(([request]) => `${request}\n`)).join("");
  const { stdout, status, error } = spawnSync(command, operands, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: 600_000,
    stdio: ["pipe", "pipe", 2],
  });
  const lines = stdout?.split(/\r?\n/) ?? [];
  const faults = cases.map(({ error: code }, index) => {
    const answers = lines.splice(0, asked[index].length);
    if (code) {
      const given = answers[0] === "ok" ? answers[1] : answers[0];
      return given === `error ${code}` ? undefined : `expected error ${code}, got ${given?.slice(0, 60) ?? "nothing"}`;
    }
    const wrong = asked[index].findIndex(([, expected], at) => answers[at] !== expected);
    if (wrong < 0) return undefined;
    const [[request, expected], given = "nothing"] = [asked[index][wrong], answers[wrong]];
    let same = 0;
    while (expected[same] === given[same]) same++;
    const near = (text) => text.slice(Math.max(0, same - 20), same + 40);
    return `${request.slice(0, 60)}: expected ${near(expected)}, got ${near(given)}`;
  });
  if (status !== 0) faults[cases.length - 1] ??= `the program failed: ${error?.message ?? `exit code ${status}`}`;
  return faults;
}

/** The program of a runtime, which its npm package keeps in a package for this platform. */
function runtime(name, version) {
  const modules = join(npmPackage(name, version), "..");
  const files = readdirSync(modules, { recursive: true }).filter(
    (path) => path[0] === "@" && new RegExp(`[/\\\\]${name}(\\.exe)?$`).test(path),
  );
  return join(
    modules,
    files.find((path) => !path.includes("musl")),
  );
}

function ownReaders() {
  execFileSync("make", ["-s", "-C", "readers/c", "conformance"], { stdio: "inherit" });
  const program = "conformance/typescript/runtime.mjs";
  return {
    C: [".cache/c/conformance"],
    Python: ["python3", "readers/python/conformance.py"],
    Node: [process.execPath, program],
    Bun: [runtime("bun", "1.4.5"), program],
    Deno: [runtime("deno", "2.9.6"), "run", "--allow-read", "--no-config", "--no-lock", program],
    Chromium: [process.execPath, "conformance/typescript/chromium.mjs"],
  };
}

Object.assign(process.env, { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" });
const readers = Object.entries(process.argv.length > 2 ? { result: process.argv.slice(2) } : ownReaders());
const folder = mkdtempSync(join(tmpdir(), "trp-conformance-"));
const cases = [...suiteCases(), ...freshCases(folder)];
const results = readers.map(([, command]) => certify(command, cases));
rmSync(folder, { recursive: true });

const row = (name, cells) => console.log((name.padEnd(34) + cells.map((cell) => cell.padEnd(10)).join("")).trimEnd());
row(
  "case",
  readers.map(([name]) => name),
);
for (const [index, { name }] of cases.entries())
  row(
    name,
    results.map((faults) => (faults[index] ? "FAIL" : "pass")),
  );
for (const [reader, faults] of results.entries()) {
  for (const [index, fault] of faults.entries())
    if (fault) console.log(`${readers[reader][0]}, ${cases[index].name}: ${fault}`);
}
process.exitCode = results.flat().some(Boolean) ? 1 : 0;
