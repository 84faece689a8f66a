// The part of `validate` that checks a search index. It does not hold the words to the records: that would take the rule
// of folding that the writer had, and as long as making the index anew.
import { LEAST_BLOCK } from "@trpkit/format";
import { damaged, type SearchIndex } from "../../search/search-index.ts";
import { TrieCheck } from "./trie-check.ts";

/** Checks the whole structure of the index of a root with so many records. */
export function checkIndex(index: SearchIndex, records: number | undefined): void {
  const { trie, counts } = index;
  if (index.records !== records) damaged(index);
  if (trie && new TrieCheck(trie.keys).measure(trie, true).longest !== trie.keys.longestKey) damaged(index);
  for (let level = 0; level < counts.length; level++) {
    for (let first = 0; first < counts[level]; first += LEAST_BLOCK) {
      let least = Infinity;
      for (let item = first; item < Math.min(counts[level], first + LEAST_BLOCK); item++) {
        const standing = index.standingAt(level, item);
        least = standing < index.records ? Math.min(least, standing) : damaged(index);
      }
      if (level + 1 < counts.length && index.standingAt(level + 1, first / LEAST_BLOCK) !== least) damaged(index);
    }
  }
  if (!index.order) return;
  const isTaken = new Uint8Array(index.records);
  for (let standing = 0; standing < index.records; standing++)
    if (isTaken[index.positionOf(standing)]++) damaged(index);
}
