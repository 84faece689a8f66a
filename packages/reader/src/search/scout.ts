// Finds the pages that a search of a remote file needs, as paged/scout.ts does for other queries.
//
// A search takes four steps, each of which needs the one before: words → postings → positions → records. The scout
// makes all reads of the first step that lacks a page, so that each step takes about one round trip. Meanwhile it fetches
// the offsets by which records are found, which do not depend on the query.
import { LEAST_SHIFT } from "@trpkit/format";
import type { Scouting } from "../store.ts";
import { eachHit } from "./hits.ts";
import type { OpenIndex } from "./open-index.ts";
import type { Postings, Spans } from "./postings.ts";
import type { Query } from "./query.ts";
import { wordFinder } from "./word-finder.ts";

/** Up to this many items of a level, about 64 KiB, are fetched at once. Of more, only the blocks that hits lie in. */
const MOST_AT_ONCE = 1 << 15;
/** So many items are less than a page. */
const ITEMS_PER_READ = 1 << 10;
/** A node's children lie behind it, and most branches of a trie of words fit in this many pages. */
const BRANCH_PAGES = 8;
/** With a filter, each round trip looks this many times as far as the query has come. */
const FILTER_GROWTH = 4;

/** Reads what a query will read, and goes on past missing pages. */
export function scoutHits(scouting: Scouting, { index, trie, find }: OpenIndex, query: Query): void {
  const { words, limit, offset, distance, isFiltered } = query;
  const { succeeds } = scouting;
  const { records, levels } = index;
  scouting.offsets(limit);

  const postings: Postings = {
    records,
    levels,
    standingAt(level, item) {
      // What is unknown comes after all records.
      let standing = records;
      succeeds(() => (standing = index.standingAt(level, item)));
      return standing;
    },
  };
  const findPast = wordFinder(trie && scouting.trie(trie));
  const spansWithin = (edits: number): Spans[] => {
    // A query that allows edits mostly needs one, so that pass does not wait for the one without any.
    const farthest = Math.max(edits, Math.min(distance, 1));
    scouting.readAhead();
    const near = farthest > 0 ? words.map((word) => findPast(word, farthest)) : [];
    scouting.readAhead(BRANCH_PAGES);
    for (const word of words) findPast(word, 0);
    scouting.readAhead();
    // This ends the scout, unless all pages of the first step are there.
    const spans = words.map((word) => find(word, edits));
    // From here on, it is known just which pages are needed.
    scouting.readAhead(1);
    for (const each of [...spans, ...near]) readSpans(postings, each);
    // The least of a block is a hit of one word. But of several, no hit is known until all their postings are.
    if (words.length > 1) for (const each of spans) readSpans(index, each);
    return spans;
  };
  let seen = 0;
  let wanted = offset + limit;
  let isAllThere = true;
  eachHit(postings, spansWithin, distance, (standing) => {
    if (standing >= records) return false;
    if (seen++ >= offset || isFiltered) {
      let isThere = false;
      succeeds(() => (isThere = scouting.record(index.positionOf(standing))));
      isAllThere &&= isThere;
    }
    if (isFiltered && isAllThere) wanted = FILTER_GROWTH * (seen + offset + limit);
    return seen < wanted;
  });
}

/** Reads a little of each page that some spans lie on, in all levels. */
function readSpans(postings: Postings, spans: Spans): void {
  for (const pairs of spans)
    for (let i = 0; pairs && i < pairs.length; i += 2)
      for (let level = 0; level < postings.levels; level++) {
        const first = pairs[i] >> (level * LEAST_SHIFT);
        const last = (pairs[i + 1] - 1) >> (level * LEAST_SHIFT);
        const step = last - first < MOST_AT_ONCE ? ITEMS_PER_READ : last - first;
        for (let item = first; item < last + step; item += step) postings.standingAt(level, Math.min(item, last));
      }
}
