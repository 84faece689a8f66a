// The README's table. It is worked out of the tables on the benchmarks page, so it stays true when only some parts are run.
import { DOCUMENTS, WORD_LISTS } from "./inputs.mjs";
import { BENCHMARKS_PAGE, publishedTable } from "./publish.mjs";
import { geometricMean } from "./tables.mjs";

const WHOLE_DOCUMENTS = ["large-documents", "small-documents"];

/** Each figure: what it is, the inputs that it covers, the tables that have their rows, and the column. */
const FIGURES = [
  ["word list: size ÷ the smaller of marisa-trie and fst", WORD_LISTS, ["word-list-sizes"], "÷ smaller peer"],
  ["word list: finding a key ÷ fst", WORD_LISTS, ["word-list-lookups"], "hit ÷ fst"],
  ["word list: not finding a key ÷ fst", WORD_LISTS, ["word-list-lookups"], "miss ÷ fst"],
  ["word list: finding a key ÷ marisa-trie", WORD_LISTS, ["word-list-lookups"], "hit ÷ marisa"],
  ["word list, accelerated: finding a key ÷ fst", WORD_LISTS, ["accelerated-lookups"], "hit ÷ fst"],
  ["word list, accelerated: finding a key ÷ dawgdic", WORD_LISTS, ["accelerated-lookups"], "hit ÷ dawgdic"],
  ["word list, accelerated: finding a key ÷ `Set`", WORD_LISTS, ["accelerated-lookups"], "hit ÷ Set"],
  ["word list, accelerated: the table ÷ dawgdic's file", WORD_LISTS, ["accelerated-costs"], "table ÷ dawgdic"],
  ["JSON: size ÷ gzip -9", DOCUMENTS, ["document-sizes"], "÷ gzip -9"],
  ["JSON: download with the reader ÷ plain JSON, after brotli", DOCUMENTS, ["downloads"], "bundle ÷ JSON, brotli"],
  ["JSON: time to the first value ÷ `JSON.parse`", DOCUMENTS, WHOLE_DOCUMENTS, "first value ÷ JSON.parse"],
  ["JSON: decoding all of it once ÷ `JSON.parse`", DOCUMENTS, WHOLE_DOCUMENTS, "decode ÷ JSON.parse"],
];

/** The mean and the worst of each figure, or undefined while the page lacks a row that one of them needs. */
export function headline() {
  const figures = FIGURES.map(([ratio, inputs, tables, column]) => {
    const rows = tables.flatMap((table) => publishedTable(BENCHMARKS_PAGE, table));
    const names = Object.keys(inputs);
    const ratios = names.map((name) => Number(rows.find((row) => Object.values(row)[0] === name)?.[column]));
    const worst = Math.max(...ratios);
    // A table of just these inputs has their mean already, from before they were rounded.
    const mean = rows.length === names.length + 1 ? Number(rows.at(-1)[column]) : geometricMean(ratios);
    return { ratio, mean, worst, "worst input": names[ratios.indexOf(worst)] };
  });
  return figures.some(({ worst }) => Number.isNaN(worst)) ? undefined : figures;
}
