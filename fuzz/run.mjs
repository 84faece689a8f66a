// npm run fuzz [-- [CASES [SEED]] [--reader NAME]]: feeds damaged files to every reader, or to those that are named, and
// damaged JSON to the parser. A find is saved in .cache/fuzz.
import { mkdirSync } from "node:fs";
import { buildSync } from "esbuild";
import { buildReader, chosenReaders, READER_NAMES } from "../conformance/readers.mjs";

const known = ["typescript", ...READER_NAMES];
const { names, rest } = chosenReaders(process.argv.slice(2), known);
const [cases = 1e6, seed = 1] = rest.map(Number);
if (rest.length > 2 || !rest.every((operand) => /^\d+(e\d+)?$/.test(operand))) {
  console.error("usage: npm run fuzz [-- [CASES [SEED]] [--reader NAME]]");
  process.exit(2);
}
const chosen = names.length > 0 ? names : known;
const programs = Object.fromEntries(
  chosen.filter((name) => name !== "typescript").map((name) => [name, buildReader(name)]),
);

mkdirSync(".cache/fuzz", { recursive: true });
// It reaches below the public entries, to `validate` and `dump`.
const outfile = `.cache/fuzz/fuzz-${seed}.mjs`;
buildSync({
  entryPoints: ["fuzz/fuzz.mjs"],
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  outfile,
});
const { fuzz } = await import(`../${outfile}`);
process.exitCode = fuzz(cases, seed, { programs, typescript: chosen.includes("typescript") }) ? 1 : 0;
