import type { ByteSet } from "./byte-set.ts";

/**
 * One step of a path down a trie. A cursor keeps one for each depth and has the trie fill it in again and again.
 * An arc has children when `count` exceeds `final`, and a next sibling when its keys end before its parent's do.
 */
export class Arc {
  /** The length in bytes of the path up to the end of this arc's label. The root's is 0 or more, any other adds 1 or more. */
  end = 0;
  /** 1 if a key ends with this label, else 0. */
  final = 0;
  /** The rank of the first key at or below this arc. */
  rank = 0;
  /** How many keys are at or below this arc, its own included. Only the root's may be 0. */
  count = 0;

  /**
   * A hint from a walk: only children that start with one of these bytes are of use. `enter` and `advance` may pass over
   * the others, and if none is left they may say so by setting the child's `count` to 0.
   */
  wanted: ByteSet | undefined = undefined;
  /** For a walk: the state of its machine after the label, and the partial if the label ends inside a character. */
  state: unknown = undefined;
  partial = 0;

  // Queries leave the rest alone. Each kind of trie uses these as it likes, to find the children and the next sibling.
  node = 0;
  next = 0;
  index = 0;
  context = 0;
}

/** Another arc at the same place. `Object.assign` would take as long as reading three arcs. */
export function copyArc(other: Arc): Arc {
  const arc = new Arc();
  arc.end = other.end;
  arc.final = other.final;
  arc.rank = other.rank;
  arc.count = other.count;
  arc.node = other.node;
  arc.next = other.next;
  arc.index = other.index;
  arc.context = other.context;
  return arc;
}

/** Weights by rank, and above them levels of maxima. */
export interface Weights {
  /** How many levels there are, at least 1. Item `i` of a level is the largest of items `16 i` to `16 i + 15` below. */
  readonly levels: number;
  at(level: number, index: number): number;
}

/**
 * False if the arcs are not at hand, and a walk then goes on as if there were none. Only the trie with which a paged
 * reader looks ahead for the pages that a query needs says so.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: all other tries return nothing.
export type Moved = false | void;

/**
 * A ranked trie over bytes: all that a store has to provide to get every query.
 *
 * A trie over a damaged file throws `CORRUPT` rather than give an arc that is empty, lies outside its parent's ranks,
 * or runs past `longestKey`.
 */
export interface Trie {
  /** No key has more bytes than this, and the `key` buffers below are at least as long. */
  readonly longestKey: number;
  readonly weights?: Weights | undefined;
  /** Set if arcs with the same negative `node` have the same keys below them. */
  readonly sharesNodes?: boolean;
  /** Fills in the root arc, and writes its label, if it has one, to the start of `key`. */
  root(arc: Arc, key: Uint8Array): void;
  /**
   * Fills `arc` with the first child of `parent`, which has children, and writes its label to `key` at `parent.end`.
   * It may instead jump to a later child, if each child it passes starts with a byte below `byte` or has only ranks
   * below `rank`. Pass 0 for a hint that is not wanted.
   */
  enter(parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): Moved;
  /** Moves `arc` to its next sibling, which exists, and writes the label as `enter` does. */
  advance(parent: Arc, arc: Arc, key: Uint8Array): Moved;
  /** Says that the entries of these ranks are read next, so that a paged reader can fetch them together. */
  expect?(ranks: readonly number[]): void;
}
