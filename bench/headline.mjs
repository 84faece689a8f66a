// The README's tables. They are worked out of those on the benchmarks page, so they stay true when only some parts are run.
import { DOCUMENTS, WORD_LISTS } from "./inputs.mjs";
import { BENCHMARKS_PAGE, publishedTable } from "./publish.mjs";
import { geometricMean } from "./tables.mjs";

const WHOLE_DOCUMENTS = ["large-documents", "small-documents"];

/** What each input is, for someone who does not know its name. */
const PLAIN_NAMES = {
  "en-104k": "104,000 English words",
  "en-663k": "663,000 English words",
  ukrainian: "1.6 million Ukrainian words",
  polish: "4.3 million Polish words",
  "npm-names": "4.5 million npm package names",
  german: "356,000 German words",
  french: "346,000 French words",
  bulgarian: "867,000 Bulgarian words",
  subtlex: "74,000 words with their counts",
  cmudict: "135,000 pronunciations",
  mime: "a small table of MIME types",
  emoji: "1,900 emoji records",
  bcd: "MDN's browser-compat-data",
  zones: "a small file of time zones",
  css: "a small table of CSS properties",
  icons: "a set of SVG icons",
  licences: "licence texts",
  cldr: "country names in many languages",
  cities: "records of cities",
  flights: "200,000 flights",
  movies: "records of films",
  earthquakes: "records of earthquakes",
  rainfall: "a grid of rainfall",
  borders: "map outlines",
};

/** Each ratio: what it is, the inputs that it covers, the tables that have their rows, and the column. */
const RATIOS = [
  ["word list: size ÷ the smaller of marisa-trie and fst", WORD_LISTS, ["word-list-sizes"], "÷ smaller peer"],
  ["word list: finding a key in the file ÷ fst", WORD_LISTS, ["word-list-lookups"], "hit ÷ fst"],
  ["word list: not finding a key ÷ fst", WORD_LISTS, ["word-list-lookups"], "miss ÷ fst"],
  ["with `accelerate`: finding a key ÷ fst", WORD_LISTS, ["accelerated-lookups"], "hit ÷ fst"],
  ["with `accelerate`: finding a key ÷ dawgdic", WORD_LISTS, ["accelerated-lookups"], "hit ÷ dawgdic"],
  ["with `accelerate`: finding a key ÷ a `Set`", WORD_LISTS, ["accelerated-lookups"], "hit ÷ Set"],
  ["JSON: size ÷ gzip -9", DOCUMENTS, ["document-sizes"], "÷ gzip -9"],
  ["JSON: download with the reader ÷ plain JSON, after brotli", DOCUMENTS, ["downloads"], "bundle ÷ JSON, brotli"],
  ["JSON: time to the first value ÷ `JSON.parse`", DOCUMENTS, WHOLE_DOCUMENTS, "first value ÷ JSON.parse"],
  ["the same, with importing the reader", DOCUMENTS, WHOLE_DOCUMENTS, "with the import ÷ JSON.parse"],
  ["JSON: decoding all of it once ÷ `JSON.parse`", DOCUMENTS, WHOLE_DOCUMENTS, "decode ÷ JSON.parse"],
];

/** Each job: what it is, its name, and the row of its time. */
const JOBS = [
  ["[tokenizing](examples/bpe.mjs) text in ten languages", "bpe", "encode ten languages, a token"],
  ["[IPv4 address](examples/ip-ranges.mjs) to place", "ip-ranges", "an IPv4 address"],
  ["a [block list](examples/block-list.mjs) of domains", "block-list", "a host"],
  ["all [dictionary words](examples/word-lattice.mjs) in Japanese text", "word-lattice", "a place in the text"],
];

/** The row of some tables that starts with these cells. A missing one has no cells, and so gives NaN. */
function rowOf(tables, ...names) {
  const rows = [tables].flat().flatMap((table) => publishedTable(BENCHMARKS_PAGE, table));
  return rows.find((row) => names.every((name, at) => Object.values(row)[at] === name)) ?? {};
}

const numberIn = (row, column) => Number(row[column]?.replaceAll(",", ""));
const megabytes = (row, column) => `${(numberIn(row, column) / 1e6).toFixed(1)} MB`;

function ratioRow([ratio, inputs, tables, column]) {
  const names = Object.keys(inputs);
  const ratios = names.map((name) => numberIn(rowOf(tables, name), column));
  const worst = Math.max(...ratios);
  const name = names[ratios.indexOf(worst)];
  // A table of just these inputs has their mean already, from before they were rounded.
  const isOwnTable = tables.length === 1 && publishedTable(BENCHMARKS_PAGE, tables[0]).length === names.length + 1;
  const mean = isOwnTable ? numberIn(rowOf(tables, "mean"), column) : geometricMean(ratios);
  const parsing = tables === WHOLE_DOCUMENTS ? `, which parses in ${rowOf(tables, name)["JSON.parse, ms"]} ms` : "";
  return { ratio, mean, worst, "the worst is": PLAIN_NAMES[name] + parsing };
}

function jobRow([job, name, operation]) {
  const costs = rowOf("job-costs", name);
  const share = (column) => numberIn(costs, column) / numberIn(costs, `its ${column}`);
  return {
    job,
    beside: costs.beside,
    "time for each query": numberIn(rowOf("job-times", name, operation), "÷ package"),
    "time to the first answer": share("first answer, ms"),
    memory: share("memory, MB"),
  };
}

function searchRow() {
  const start = rowOf("search-start", "cities");
  return {
    job: "[autocomplete](docs/search.md) over 135,000 cities",
    beside: "MiniSearch",
    "time for each query": numberIn(rowOf("search-times", "cities, one word"), "÷ MiniSearch"),
    "time to the first answer": numberIn(start, "÷ MiniSearch"),
    memory: numberIn(start, "with buffers ÷ MiniSearch"),
  };
}

function sizeRows() {
  const row = (data, sizes, before, after) => ({
    data,
    before: megabytes(sizes, before),
    packed: megabytes(sizes, after),
  });
  return [
    row(PLAIN_NAMES.polish, rowOf("word-list-sizes", "polish"), "text bytes", "bytes"),
    row(PLAIN_NAMES.bcd, rowOf("document-sizes", "bcd"), "JSON bytes", "packed bytes"),
    row("135,000 cities, packed with a search index", rowOf("search-sizes", "cities"), "as JSON", "with the index"),
  ];
}

/** The README's tables by name, but none for which the page still lacks a figure. */
export function headlines() {
  const tables = { sizes: sizeRows(), jobs: [...JOBS.map(jobRow), searchRow()], ratios: RATIOS.map(ratioRow) };
  return Object.entries(tables).filter(([, rows]) => !/NaN/.test(rows.flatMap(Object.values).join()));
}
