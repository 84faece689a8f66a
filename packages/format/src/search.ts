// What the writer and the reader of a search index agree on. See spec/search.md.

/** A least standing covers 2 to this power of the items below it. */
export const LEAST_SHIFT = 4;
/** How many items that is. */
export const LEAST_BLOCK = 16;

/** The number of items in each level above some postings, from the postings themselves up. */
export function levelCounts(postings: number): number[] {
  const counts = [postings];
  for (let count = postings; count > LEAST_BLOCK; counts.push(count)) count = Math.ceil(count / LEAST_BLOCK);
  return counts;
}
