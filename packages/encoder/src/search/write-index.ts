// Writes the search section: a trie of words, the postings with levels of minima above them, and the order of the
// records. postings.ts has the idea, and spec/search.md the layout.
import { bitWidth, LEAST_BLOCK, levelCounts, textToBytes } from "@trpkit/format";
import type { Content, WriteOptions } from "../content/content.ts";
import { BackwardWriter } from "../native/backward-writer.ts";
import { writeKeys } from "../native/keys/write-keys.ts";
import type { EncodeOptions } from "../options.ts";
import type { SearchIndexOptions } from "./options.ts";
import { postingsOf, type SortedPostings } from "./postings.ts";
import { SearchRecords } from "./records.ts";

/** The search section for some content. */
export function writeSearchIndex(
  content: Content,
  { fields, weight }: SearchIndexOptions<unknown>,
  options: EncodeOptions<unknown>,
  writing: WriteOptions,
): Uint8Array {
  const records = new SearchRecords(content, options);
  const order = heaviestFirst(records.weights(weight));
  const { keys, standings } = gatherPostings(records, fields, order, options);
  // The phases of the file's own keys follow, and progress must not go back.
  const trie = writeKeys([keys], { ...writing, onProgress: () => {} });

  const out = new BackwardWriter();
  const width = bitWidth(records.count);
  if (order) out.row(order, order.length, width);
  for (const level of levelsOf(standings)) out.row(level, level.length, width);
  out.copy(trie.keys);
  out.copy(trie.book);
  for (const name of fields.map(textToBytes).reverse()) {
    out.copy(name);
    out.varint(name.length);
  }
  const longest = keys.lengths.reduce((most, length) => Math.max(most, length), 0);
  const head = [records.count, keys.count, order ? 1 : 0, longest, trie.roots[0], trie.book.length, trie.keys.length];
  for (const number of [...head, fields.length].reverse()) out.varint(number);
  return out.finish();
}

/** The position of the record with each standing, or undefined if that is the standing itself. */
function heaviestFirst(weights: Float64Array | undefined): Int32Array | undefined {
  if (!weights || weights.every((weight, position) => position === 0 || weight <= weights[position - 1])) return;
  return new Int32Array(weights.length).map((_, position) => position).sort((a, b) => weights[b] - weights[a] || a - b);
}

function gatherPostings(
  records: SearchRecords,
  fields: readonly string[],
  order: Int32Array | undefined,
  { onWarning }: EncodeOptions<unknown>,
): SortedPostings {
  const readers = fields.map((name) => records.textsIn(name));
  const unseen = new Set(records.count > 0 ? fields : []);
  const postings = postingsOf(records.count, (standing) =>
    readers.flatMap((textsAt, field) => {
      const texts = textsAt(order ? order[standing] : standing);
      if (texts) unseen.delete(fields[field]);
      return texts ?? [];
    }),
  );
  for (const name of unseen) onWarning?.(`no record has the search field "${name}": ${records.advice()}`);
  return postings;
}

/** The postings' standings, and above them levels that have the least of each block of the level before. */
function levelsOf(standings: Int32Array): Int32Array[] {
  const levels = [standings];
  for (const count of levelCounts(standings.length).slice(1)) {
    const below = levels[levels.length - 1];
    const leastIn = (block: number): number =>
      Math.min(...below.subarray(block * LEAST_BLOCK, (block + 1) * LEAST_BLOCK));
    levels.push(new Int32Array(count).map((_, block) => leastIn(block)));
  }
  return levels;
}
