// One page of the hits of a query. The library and the command each make their own results of them.
import type { Store } from "../store.ts";
import { eachHit } from "./hits.ts";
import { openIndex } from "./open-index.ts";
import type { Query } from "./query.ts";
import { scoutHits } from "./scout.ts";

/**
 * The page of a query's hits. `make` gives the result for the record at a position, or with a filter perhaps undefined.
 * Without one, it is not asked about the hits before the page.
 */
export function pageOf<T>(
  store: Store,
  query: Query,
  make: (position: number, distance: number) => T | undefined,
): T[] {
  const open = openIndex(store);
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
