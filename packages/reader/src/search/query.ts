// What a search is asked: its words, and which of the hits to give.
import { fail } from "@trpkit/format";
import { optionsOf, queryWords, whole } from "@trpkit/query";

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
