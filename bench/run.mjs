// npm run bench [-- NAME...]: measures the built package beside its peers and the release. A name is a part or an input.
// A part is a file of parts/. Its `measure(wanted)` gives its tables by name, for the inputs that `wanted(name)` passes.
// One that exports `byNameOnly` takes many minutes or gigabytes, and runs only when it is named.
// Unless inputs are named, the tables that help a user choose are also written into the docs.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { headlines } from "./headline.mjs";
import { DOCUMENTS, WORD_LISTS } from "./inputs.mjs";
import { BENCHMARKS_PAGE, hasPlaceFor, publishTable } from "./publish.mjs";
import { markdownOf } from "./tables.mjs";

const parts = readdirSync(new URL("parts", import.meta.url)).map((file) => file.replace(".mjs", ""));
const inputs = [WORD_LISTS, DOCUMENTS].flatMap(Object.keys);

const names = process.argv.slice(2);
const namedParts = names.filter((name) => parts.includes(name));
const namedInputs = names.filter((name) => inputs.includes(name));
if (namedParts.length + namedInputs.length < names.length)
  throw new Error(`choose among the parts ${parts.join(", ")} and the inputs ${inputs.join(", ")}`);
const wanted = (name) => namedInputs.length === 0 || namedInputs.includes(name);

async function runPart(name) {
  const part = await import(`./parts/${name}.mjs`);
  const tables = Object.entries(await part.measure(wanted)).filter(([, rows]) => rows.length > 0);
  for (const [title, rows] of tables) console.log(`${title}\n\n${markdownOf(rows)}\n`);
  if (namedInputs.length > 0) return;
  for (const [title, rows] of tables)
    if (hasPlaceFor(BENCHMARKS_PAGE, title)) publishTable(BENCHMARKS_PAGE, title, rows);
  for (const [title, rows] of headlines()) publishTable("README.md", title, rows);
}

const chosen = namedParts.length > 0 ? namedParts : parts;
if (chosen.length === 1) {
  await runPart(chosen[0]);
} else {
  // Each part gets a process of its own, so that what the engine has learned in one does not change the times of the next.
  for (const name of chosen) {
    if (namedParts.length === 0 && (await import(`./parts/${name}.mjs`)).byNameOnly) continue;
    execFileSync(process.execPath, ["--expose-gc", process.argv[1], name, ...namedInputs], { stdio: "inherit" });
  }
}
