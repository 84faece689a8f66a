// Finding a key with the readers in other languages, each beside the usual library of its language.
// A file of languages/ has a column's `title`, `build()`, and `startOurs(packed)` and `startTheirs(keys)`, which give drivers.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cache } from "../../scripts/npm-package.mjs";
import { WORD_LISTS } from "../inputs.mjs";
import { draw, pack } from "../measure.mjs";
import { withMean } from "../tables.mjs";
import { inAsyncTurns, QUERIES } from "../word-queries.mjs";

const ROUNDS = 2;
const folder = new URL("../languages/", import.meta.url);

async function ratioOf(language, { input, output }, queries) {
  const [ours, theirs] = await Promise.all([language.startOurs(output), language.startTheirs(input)]);
  const timed = (driver) => () => driver.nanoseconds(queries, QUERIES);
  const ns = await inAsyncTurns({ ours: timed(ours), theirs: timed(theirs) }, ROUNDS);
  ours.stop();
  theirs.stop();
  return ns.ours / ns.theirs;
}

export async function measure(wanted) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".mjs"));
  const languages = await Promise.all(files.map((file) => import(new URL(file, folder))));
  for (const language of languages) language.build();
  const queries = join(cache, "hits.txt");
  const rows = [];
  for (const name of Object.keys(WORD_LISTS).filter(wanted)) {
    const packed = await pack(name);
    writeFileSync(queries, `${draw(packed.input, QUERIES).join("\n")}\n`);
    const row = { "word list": name };
    for (const language of languages) row[language.title] = await ratioOf(language, packed, queries);
    rows.push(row);
  }
  return { languages: withMean(rows) };
}
