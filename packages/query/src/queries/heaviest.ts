// Finds the heaviest keys of some spans without looking at them all. Above the weights lie levels of maxima, each over a
// block of 16 items below. A heap starts with the largest blocks that fit the spans. The heaviest block is taken out and
// replaced by its 16 parts, again and again, and a single key that comes out is the next result. So the best of 4,096
// keys is found by opening three blocks.
import { WEIGHT_BLOCK } from "@trpkit/format";
import type { Weights } from "../trie/trie.ts";

/** An item of the heap: one key's weight at level 0, or else the maximum of a block, with the first rank that it covers. */
interface Candidate {
  weight: number;
  rank: number;
  level: number;
}

/**
 * Up to `limit` ranks from ascending spans, given as pairs of start and end: heaviest first, then in order. With `passes`,
 * only those that pass. It is asked in that same order, and no further than the last result.
 */
export function heaviest(
  weights: Weights | undefined,
  spans: readonly number[],
  limit: number,
  passes?: (rank: number) => boolean,
): number[] {
  const ranks: number[] = [];
  const heap: Candidate[] = [];
  const before = (a: Candidate, b: Candidate): boolean =>
    a.weight > b.weight || (a.weight === b.weight && a.rank < b.rank);
  // Covers a span with the largest blocks of up to level `top` that fit.
  const cover = (rank: number, end: number, top: number): void => {
    while (rank < end) {
      let level = 0;
      let span = 1;
      for (; level < top && rank % (span * WEIGHT_BLOCK) === 0 && rank + span * WEIGHT_BLOCK <= end; level++)
        span *= WEIGHT_BLOCK;
      const candidate = { weight: (weights as Weights).at(level, rank / span), rank, level };
      let at = heap.length;
      for (; at > 0 && before(candidate, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
      heap[at] = candidate;
      rank += span;
    }
  };
  for (let i = 0; i < spans.length; i += 2) {
    if (weights) cover(spans[i], spans[i + 1], weights.levels - 1);
    else
      for (let rank = spans[i]; rank < spans[i + 1] && ranks.length < limit; rank++)
        if (!passes || passes(rank)) ranks.push(rank);
  }
  while (heap.length > 0 && ranks.length < limit) {
    const { rank, level } = heap[0];
    const last = heap.pop() as Candidate;
    for (let at = 0; at < heap.length; ) {
      let child = 2 * at + 1;
      if (child + 1 < heap.length && before(heap[child + 1], heap[child])) child++;
      const sinks = child < heap.length && before(heap[child], last);
      heap[at] = sinks ? heap[child] : last;
      at = sinks ? child : heap.length;
    }
    if (level > 0) cover(rank, rank + WEIGHT_BLOCK ** level, level - 1);
    else if (!passes || passes(rank)) ranks.push(rank);
  }
  return ranks;
}
