// npm run fuzz [-- CASES [SEED]]: feeds damaged files and JSON to the parsers. A find is saved in .cache/fuzz.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { buildSync } from "esbuild";

mkdirSync(".cache/fuzz", { recursive: true });
execFileSync("make", ["-s", "-C", "readers/c", "conformance"], { stdio: "inherit" });
// It reaches below the public entries, to `validate` and `dump`.
const outfile = `.cache/fuzz/fuzz-${process.argv[3] ?? 1}.mjs`;
buildSync({
  entryPoints: ["fuzz/fuzz.mjs"],
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  outfile,
});
const { fuzz } = await import(`../${outfile}`);
const [cases = 1e6, seed = 1] = process.argv.slice(2).map(Number);
process.exitCode = fuzz(cases, seed) ? 1 : 0;
