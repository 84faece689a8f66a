// npm run bench [-- NAME...]: measures the built package beside its peers. A name is an input or a part.
import { writeFileSync } from "node:fs";
import { chartOf } from "./chart.mjs";
import { measureDocument } from "./documents.mjs";
import { DOCUMENTS, OTHER_DOCUMENTS, OTHER_WORD_LISTS, WORD_LISTS } from "./inputs.mjs";
import { measureExtremes, measureScale } from "./large.mjs";
import { printTable, withMean } from "./measure.mjs";
import { measurePaged } from "./paged.mjs";
import { measureQueries } from "./queries.mjs";
import { measureTrieMap } from "./trie-map.mjs";
import { measureWordList } from "./word-lists.mjs";

const PARTS = { queries: measureQueries, triemap: measureTrieMap, paged: measurePaged };
/** These take many minutes and gigabytes, so they run only by name. */
const LARGE_PARTS = { extremes: measureExtremes, scale: measureScale };

const names = process.argv.slice(2);
const known = [WORD_LISTS, OTHER_WORD_LISTS, DOCUMENTS, OTHER_DOCUMENTS, PARTS, LARGE_PARTS].flatMap(Object.keys);
if (!names.every((name) => known.includes(name))) throw new Error(`choose among ${known.join(", ")}`);
const wanted = (name) => (names.length === 0 ? !LARGE_PARTS[name] : names.includes(name));

async function measureEach(inputs, measure) {
  const results = [];
  for (const name of Object.keys(inputs).filter(wanted)) results.push(await measure(name));
  return results;
}

for (const inputs of [WORD_LISTS, OTHER_WORD_LISTS]) {
  const results = await measureEach(inputs, measureWordList);
  for (const table of [0, 1]) printTable(withMean(results.map((rows) => rows[table])));
  if (inputs === WORD_LISTS && Object.keys(inputs).every(wanted))
    writeFileSync("docs/chart.svg", chartOf(results.map((rows) => rows[2])));
}
for (const inputs of [DOCUMENTS, OTHER_DOCUMENTS]) printTable(withMean(await measureEach(inputs, measureDocument)));
for (const [name, measure] of Object.entries({ ...PARTS, ...LARGE_PARTS }))
  if (wanted(name)) printTable(await measure());
