// Reads the postings of some words without looking at them all.
//
// A posting holds the standing of a record: 0 for the heaviest, 1 for the next. The postings of the words with one prefix
// are a span, in no order of standing. But above them lie levels, in which each item is the least of a block of 16 below.
// With blocks of 4 it would be:
//
//   level 1    2           0           5
//   postings   7  2  9  4  3  8  0  6  5
//
// A block whose least is too large can be passed over whole.
import { LEAST_BLOCK, LEAST_SHIFT } from "@trpkit/format";

/** The postings of an index, with the levels above them. */
export interface Postings {
  /** How many records there are. Each standing is less. */
  readonly records: number;
  /** How many levels there are. The postings themselves are level 0. */
  readonly levels: number;
  /** An item of a level: the standing in a posting, or the least of a block. */
  standingAt(level: number, index: number): number;
}

/** By distance: the spans of the postings whose words are just that far from a word, as pairs of start and end. */
export type Spans = readonly (readonly number[] | undefined)[];

/** A key in the heap has a standing above these many distances, and a node an index above these many levels. */
const DISTANCES = 4;
const LEVELS = 8;

/**
 * Gives the standings in some spans from the least up, each once. A heap starts with the largest blocks that fit the
 * spans. The least of the block on top is the next result, and only for the one after is that block replaced by its parts.
 */
export class Standings {
  /** The least distance that the last result has. */
  distance = 0;
  private last = -1;
  private readonly postings: Postings;
  private readonly keys: number[] = [];
  private readonly nodes: number[] = [];

  constructor(postings: Postings, spans: Spans) {
    this.postings = postings;
    spans.forEach((pairs = [], distance) => {
      for (let i = 0; i < pairs.length; i += 2) this.cover(pairs[i], pairs[i + 1], distance);
    });
  }

  /** The next standing, or -1. */
  next(): number {
    const { keys, nodes } = this;
    while (keys.length > 0) {
      const distance = keys[0] % DISTANCES;
      const standing = (keys[0] - distance) / DISTANCES;
      if (standing > this.last) {
        this.distance = distance;
        this.last = standing;
        return standing;
      }
      const level = nodes[0] % LEVELS;
      const first = ((nodes[0] - level) / LEVELS) * LEAST_BLOCK;
      this.pop();
      if (level > 0) this.push(level - 1, first, first + LEAST_BLOCK, distance);
    }
    return -1;
  }

  /** Adds the items at both ends of a span that fill no block, and goes on with the blocks between them a level up. */
  private cover(start: number, end: number, distance: number): void {
    for (let level = 0; ; level++) {
      const above = Math.ceil(start / LEAST_BLOCK);
      const aboveEnd = end >> LEAST_SHIFT;
      const isTop = above >= aboveEnd || level + 1 === this.postings.levels;
      this.push(level, start, isTop ? end : above * LEAST_BLOCK, distance);
      if (isTop) return;
      this.push(level, aboveEnd * LEAST_BLOCK, end, distance);
      start = above;
      end = aboveEnd;
    }
  }

  private push(level: number, start: number, end: number, distance: number): void {
    const { keys, nodes, postings } = this;
    for (let index = start; index < end; index++) {
      const key = postings.standingAt(level, index) * DISTANCES + distance;
      let at = keys.length;
      for (let parent = (at - 1) >> 1; at > 0 && key < keys[parent]; at = parent, parent = (at - 1) >> 1) {
        keys[at] = keys[parent];
        nodes[at] = nodes[parent];
      }
      keys[at] = key;
      nodes[at] = index * LEVELS + level;
    }
  }

  private pop(): void {
    const { keys, nodes } = this;
    const end = keys.length - 1;
    let at = 0;
    for (let child = 1; child < end; at = child, child = 2 * at + 1) {
      if (child + 1 < end && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[end]) break;
      keys[at] = keys[child];
      nodes[at] = nodes[child];
    }
    keys[at] = keys[end];
    nodes[at] = nodes[end];
    keys.pop();
    nodes.pop();
  }
}

/** A quick test for "is this a candidate" has about this many slots for each, so that it rules out most that are not. */
const SLOTS_PER_CANDIDATE = 32;

/** For each of some ascending standings, the least distance that it has in the spans, or -1 if it is not there. */
export function distancesIn(postings: Postings, spans: Spans, candidates: readonly number[]): number[] {
  const distances = candidates.map(() => -1);
  const largest = candidates[candidates.length - 1];
  const mask = -1 >>> Math.clz32(candidates.length * SLOTS_PER_CANDIDATE);
  const slots = new Uint8Array(mask + 1);
  for (const standing of candidates) slots[standing & mask] = 1;

  const visit = (level: number, start: number, end: number, distance: number): void => {
    const shift = level * LEAST_SHIFT;
    for (let index = start >> shift, last = (end - 1) >> shift; index <= last; index++) {
      const standing = postings.standingAt(level, index);
      if (level > 0) {
        if (standing <= largest)
          visit(level - 1, Math.max(start, index << shift), index < last ? (index + 1) << shift : end, distance);
      } else if (slots[standing & mask]) {
        const found = positionIn(candidates, standing);
        if (found >= 0 && distances[found] < 0) distances[found] = distance;
      }
    }
  };
  spans.forEach((pairs = [], distance) => {
    for (let i = 0; i < pairs.length; i += 2) {
      const fitting = Math.floor((31 - Math.clz32(pairs[i + 1] - pairs[i])) / LEAST_SHIFT);
      visit(Math.min(fitting, postings.levels - 1), pairs[i], pairs[i + 1], distance);
    }
  });
  return distances;
}

/** Where a number is among ascending ones, or -1. */
function positionIn(ascending: readonly number[], number: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < number) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === number ? low : -1;
}
