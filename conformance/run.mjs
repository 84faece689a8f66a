// npm run conformance [-- --reader NAME | COMMAND...]: certifies a reader, or by default all of this repository's.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { lacksProgram } from "../scripts/needs.mjs";
import { npmPackage } from "../scripts/npm-package.mjs";
import { freshCases, suiteCases } from "./cases.mjs";
import { certify, levelOf } from "./certify.mjs";
import { pythonCases } from "./python-cases.mjs";
import { buildReader, chosenReaders, READER_NAMES } from "./readers.mjs";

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

const PROGRAM = "conformance/typescript/runtime.mjs";
/** The TypeScript reader, in each runtime. */
const RUNTIMES = {
  node: () => [process.execPath, PROGRAM],
  bun: () => [runtime("bun", "1.4.5"), PROGRAM],
  deno: () => [
    runtime("deno", "2.9.6"),
    "run",
    "--allow-read",
    "--no-config",
    "--no-lock",
    "--node-modules-dir=manual",
    PROGRAM,
  ],
  chromium: () => [process.execPath, "conformance/typescript/chromium.mjs"],
};

/** The readers that the arguments ask for. Ours are held to level 2, and any other to the level that it speaks. */
function readersOf(operands) {
  if (operands.length > 0 && !operands[0].startsWith("--"))
    return [{ name: "result", command: operands, level: levelOf(operands) }];
  const known = [...READER_NAMES, ...Object.keys(RUNTIMES)];
  const { names, rest } = chosenReaders(operands, known);
  if (rest.length > 0) {
    console.error("usage: npm run conformance [-- --reader NAME | COMMAND...]");
    process.exit(2);
  }
  const commandOf = (name) => RUNTIMES[name]?.() ?? buildReader(name);
  return (names.length > 0 ? names : known).map((name) => ({ name, command: commandOf(name), level: 2 }));
}

Object.assign(process.env, { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" });
const readers = readersOf(process.argv.slice(2));
const folder = mkdtempSync(join(tmpdir(), "trp-conformance-"));
const cases = [...suiteCases(), ...freshCases(folder), ...(lacksProgram("python3") ? [] : pythonCases(folder))];
const results = readers.map(({ command, level }) => certify(command, cases, level));
rmSync(folder, { recursive: true });

const row = (name, cells) => console.log((name.padEnd(36) + cells.map((cell) => cell.padEnd(10)).join("")).trimEnd());
row(
  "case",
  readers.map(({ name }) => name),
);
for (const [index, { name }] of cases.entries())
  row(
    name,
    results.map((faults) => (faults[index] ? "FAIL" : "pass")),
  );
row(
  "certified",
  results.map((faults, reader) => (faults.some(Boolean) ? "no" : `level ${readers[reader].level}`)),
);
for (const [reader, faults] of results.entries()) {
  for (const [index, fault] of faults.entries())
    if (fault) console.log(`${readers[reader].name}, ${cases[index].name}: ${fault}`);
}
process.exitCode = results.flat().some(Boolean) ? 1 : 0;
