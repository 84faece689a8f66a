// Every search of a trie is one walk, depth first and in key order, beside a machine that reads the characters of the
// path. Where the machine has no next state, the walk leaves out the whole subtree. Among the keys "cat", "cow" and "dog",
// a machine for "c?t" reads c, a, t; then o, w, where it fails; and it never sees "dog", as it says that only "c" can start.
//
// The walk turns bytes into code points and folds them. What counts as a result is up to its caller.

import { characterLength, PartialField } from "../text/characters.ts";
import type { Folding } from "../text/fold.ts";
import { type ByteSet, SET_END } from "../trie/byte-set.ts";
import type { Cursor } from "../trie/cursor.ts";
import type { Arc } from "../trie/trie.ts";

/** Reads code points, after they are folded. */
export interface Machine<S> {
  readonly folding: Folding | undefined;
  /** The state after a code point, or undefined if no result lies that way. */
  step(state: S, point: number): S | undefined;
  /** The bytes that are worth a look after `partial`, or undefined for all. The set must hold while the state does. */
  want(state: S, partial: number): ByteSet | undefined;
}

/** Takes a cursor to each arc whose label a machine can read. */
export class Walk<S> {
  readonly cursor: Cursor;
  private readonly machine: Machine<S>;

  constructor(cursor: Cursor, machine: Machine<S>) {
    this.cursor = cursor;
    this.machine = machine;
  }

  /** Starts at the first arc. Returns the state after its label, or undefined if the walk is over. */
  first(start: S): S | undefined {
    const { cursor } = this;
    cursor.depth = 0;
    return cursor.arc.count > 0 ? this.read(cursor.arc, start, 0, cursor.start) : undefined;
  }

  /** Goes on to the next arc: with `enter` into the children of this one, else past them. Returns as `first` does. */
  next(enter: boolean): S | undefined {
    const { cursor } = this;
    const { trie, arcs, key } = cursor;
    let { depth } = cursor;
    const current = arcs[depth];
    // If a read fails half way, the cursor is left at the top, where other queries can use it.
    cursor.depth = 0;
    enter &&= current.count > current.final;
    if (enter) {
      current.wanted = this.machine.want(current.state as S, current.partial);
      enter = current.wanted?.[SET_END] !== 0;
      if (enter) cursor.arcBelow(depth++);
    }
    for (; depth > 0; enter = false) {
      const parent = arcs[depth - 1];
      const arc = arcs[depth];
      const moved = enter
        ? trie.enter(parent, arc, key, 0, 0)
        : arc.rank + arc.count < parent.rank + parent.count &&
          !(parent.wanted && key[parent.end] + 1 >= parent.wanted[SET_END]) &&
          trie.advance(parent, arc, key);
      if (moved === false || arc.count === 0) depth--;
      else {
        const state = this.read(arc, parent.state as S, parent.partial, parent.end);
        if (state === undefined) continue;
        cursor.depth = depth;
        return state;
      }
    }
    return undefined;
  }

  /** Feeds the machine an arc's label from byte `at` on. */
  private read(arc: Arc, state: S | undefined, partial: number, at: number): S | undefined {
    const { machine } = this;
    const { folding } = machine;
    const { key } = this.cursor;
    for (const { end } = arc; at < end && state !== undefined; at++) {
      let point = key[at];
      if (point >= 0xc0) {
        const length = characterLength(point);
        const place = 6 * (length - 2);
        partial = ((point & (0x7f >> length)) << (place + 6 + PartialField.PointShift)) | place;
        continue;
      }
      if (point >= 0x80) {
        const place = partial & PartialField.PlaceMask;
        point = (partial >> PartialField.PointShift) | ((point & 63) << place);
        partial = place && (point << PartialField.PointShift) | (place - 6);
        if (partial) continue;
      }
      state = folding ? this.readFolded(state, folding.of(point)) : machine.step(state, point);
    }
    arc.state = state;
    arc.partial = partial;
    return state;
  }

  private readFolded(state: S | undefined, points: number[]): S | undefined {
    for (let i = 0; i < points.length && state !== undefined; i++) state = this.machine.step(state, points[i]);
    return state;
  }
}
