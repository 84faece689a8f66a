// One page of the hits of a query. The library and the command each make their own results of them.
import { fail, Section } from "@trpkit/format";
import { optionsOf, queryWords, whole } from "@trpkit/query";
import type { Body } from "../native/body.ts";
import type { Store } from "../store.ts";
import { eachHit } from "./hits.ts";
import { scoutHits } from "./scout.ts";
import { damaged, readIndex, type SearchIndex } from "./search-index.ts";
import { type WordFinder, WordTrie, wordFinder } from "./word-finder.ts";

/** The most edits in each word. With three, nearly every word of a usual length would match. */
export const MAX_SEARCH_DISTANCE = 2;

/** Which hits to give. */
export interface HitRange {
  /** The most hits. By default 10. */
  limit?: number;
  /** How many hits to skip. */
  offset?: number;
  /** How many edits each word of the query may be off, up to 2. By default none. */
  distance?: number;
}

/** A query, checked and split into words. */
export interface Query extends Required<HitRange> {
  readonly words: readonly string[];
  /** Whether a filter may turn hits down, so that more records are read than the page has. */
  readonly isFiltered: boolean;
}

/** An index, with what its queries keep from one to the next. */
export interface OpenIndex {
  readonly index: SearchIndex;
  readonly trie: WordTrie | undefined;
  readonly find: WordFinder;
}

const opened = /* @__PURE__ */ new WeakMap<Body, OpenIndex>();

/** Whether a file has a search index. */
export function hasIndex({ body }: Store): boolean {
  return !!body?.header.sections.has(Section.Search);
}

/** Checks the arguments of a search. */
export function queryOf(text: string, options: (HitRange & { filter?: unknown }) | undefined): Query {
  const { limit = 10, offset = 0, distance = 0, filter } = optionsOf(options, "limit: 5");
  if (typeof text !== "string") fail("BAD_INPUT", `a query is a string, not ${typeof text}`);
  if (filter !== undefined && typeof filter !== "function")
    fail("BAD_INPUT", `filter is a function of a value and its key, not ${typeof filter}`);
  if (whole(distance, "distance") > MAX_SEARCH_DISTANCE)
    fail("LIMIT", `the distance is at most ${MAX_SEARCH_DISTANCE}, not ${distance}`);
  const words = queryWords(text);
  return { words, limit: whole(limit, "limit"), offset: whole(offset, "offset"), distance, isFiltered: !!filter };
}

/**
 * The page of a query's hits. `make` gives the result for the record at a position, or with a filter perhaps undefined.
 * Without one, it is not asked about the hits before the page.
 */
export function pageOf<T>(
  store: Store,
  query: Query,
  make: (position: number, distance: number) => T | undefined,
): T[] {
  const open = indexOf(store);
  const { index, find } = open;
  const { words, limit, distance: most, isFiltered } = query;
  const page: T[] = [];
  if (limit === 0) return page;
  if (store.scouting) {
    scoutHits(store.scouting, open, query);
    return page;
  }
  let { offset } = query;
  const take = (standing: number, distance: number): boolean => {
    if (!isFiltered && offset-- > 0) return true;
    const result = make(index.positionOf(standing), distance);
    return result === undefined || offset-- > 0 || page.push(result) < limit;
  };
  eachHit(index, (edits) => words.map((word) => find(word, edits)), most, take);
  return page;
}

function indexOf({ body, root }: Store): OpenIndex {
  const known = body && opened.get(body);
  if (known) return known;
  const index = body && readIndex(body.source, body.header);
  if (!index)
    return fail("BAD_INPUT", "there is no search index: pack the file with the option search, or with --search");
  if (root.kind === "scalar" || index.records !== (root.length || body.header.keys)) damaged(index);
  const trie = index.trie && new WordTrie(index.trie);
  const open = { index, trie, find: wordFinder(trie) };
  opened.set(body, open);
  return open;
}
