// node --expose-gc first-search.mjs WAY FILE INDEX QUERY: answers one query from a file, and prints the milliseconds that
// took and the bytes of heap and buffers that stay in use. Loading the libraries comes before the clock starts.
import { readFileSync } from "node:fs";
import { folder, load } from "trpkit/core";
import { search } from "trpkit/search";
import { foldedArrayOf, importMiniSearch, miniSearchOf, wordsBy } from "./search-peers.mjs";

const [way, path, indexAsJson, query] = process.argv.slice(2);
const index = JSON.parse(indexAsJson);
const MiniSearch = await importMiniSearch();
const parsed = () => JSON.parse(readFileSync(path, "utf8"));

/** Each gives the function that answers, and whatever else a program has to keep to show the records. */
const WAYS = {
  trpkit(file = load(readFileSync(path))) {
    return { ask: (text) => search(file, text) };
  },
  MiniSearch(records = parsed()) {
    return { records, ...miniSearchOf(MiniSearch, records, index, wordsBy(folder("loose"))) };
  },
  array(records = parsed()) {
    return { records, ask: foldedArrayOf(records, index, wordsBy(folder("loose"))) };
  },
};

function inUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return { heap: heapUsed, memory: heapUsed + arrayBuffers };
}

const before = inUse();
const start = performance.now();
globalThis.kept = WAYS[way]();
if (globalThis.kept.ask(query).length === 0) throw new Error(`no answer for ${query}`);
const ms = performance.now() - start;
const after = inUse();
console.log(JSON.stringify({ ms, heap: after.heap - before.heap, memory: after.memory - before.memory }));
