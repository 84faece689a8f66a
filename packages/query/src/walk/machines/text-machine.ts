// The machine of `lookup`, `scan` and folded prefixes: it lets a walk follow only the keys that spell a given text. For
// the text "Maß" with folding, it wants m, a, s, s in turn, so the walk passes "ma", "MAS" and "Maße", and leaves "mat".

import { byteOf, NO_POINT } from "../../text/characters.ts";
import type { Folding } from "../../text/fold.ts";
import { addByte, type ByteSet, newByteSet } from "../../trie/byte-set.ts";
import type { Machine } from "../walk.ts";

/** By byte: the set that holds just that byte. */
const singles: ByteSet[] = [];

/**
 * Follows the keys that spell the start of a text. A state is the number of folded code points that they have matched.
 * It folds no more of the text than a walk asks for, so the text may have any length.
 */
export class TextMachine implements Machine<number> {
  /** The index in the text up to which it has been folded. */
  reach = 0;
  /** By state: the index in the text where the match ends, or 0 if that is inside a character, as after one s of ß. */
  readonly ends: number[] = [0];
  private readonly points: number[] = [];
  private count = 0;
  readonly text: string;
  readonly folding: Folding | undefined;
  /** Whether keys may go on after the end of the text. */
  private readonly isPrefix: boolean;

  constructor(text: string, folding: Folding | undefined, isPrefix: boolean) {
    this.text = text;
    this.folding = folding;
    this.isPrefix = isPrefix;
  }

  /** Makes state 0 stand for an index of the text. */
  startAt(index: number): void {
    this.reach = index;
    this.count = 0;
  }

  /** The code point that has to come next, or `NO_POINT` at the end of the text. */
  pointAt(state: number): number {
    while (state >= this.count) {
      if (this.reach >= this.text.length) return NO_POINT;
      const point = this.text.codePointAt(this.reach) as number;
      const { count } = this;
      this.reach += point > 0xffff ? 2 : 1;
      if (!this.folding) this.points[this.count++] = point;
      else
        for (const folded of this.folding.of(point)) {
          this.points[this.count++] = folded;
          this.ends[this.count] = 0;
        }
      if (this.count > count) this.ends[this.count] = this.reach;
    }
    return this.points[state];
  }

  step(state: number, point: number): number | undefined {
    const wanted = this.pointAt(state);
    return wanted === point ? state + 1 : this.isPrefix && wanted === NO_POINT ? state : undefined;
  }

  want(state: number, partial: number): ByteSet | undefined {
    const point = this.pointAt(state);
    if (this.folding) return this.folding.want(point, partial);
    // After the end of the text any byte will do, since `step` refuses it.
    const byte = byteOf(Math.max(point, 0), partial);
    if (!singles[byte]) {
      singles[byte] = newByteSet();
      addByte(singles[byte], byte);
    }
    return singles[byte];
  }
}
