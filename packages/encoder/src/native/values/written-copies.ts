// Remembers where a repeated value has been written, so that its other uses can point there. A repeat only reaches a copy
// in its own context, so each value has a linked list of its copies. Nearly all lists have one.
//
//   "open"  →  context 258, address 40  →  context 260, address 17
import { grow } from "../../content/grow.ts";

/** The numbers that are kept of a copy. `Next` is the position of the value's copy before this one, or 0. */
enum Copy {
  Context,
  Address,
  Next,
  Fields,
}

/** The copies of repeated values. There may be millions, so they lie in typed arrays. */
export class WrittenCopies {
  /** By id, the position of the value's latest copy in `copies`, or 0. */
  private readonly latest: Int32Array;
  private copies = new Int32Array(64 * Copy.Fields);
  private end: number = Copy.Fields;

  constructor(idCount: number) {
    this.latest = new Int32Array(idCount);
  }

  /** The address of a value's copy in a context, or undefined if it has none there. */
  addressOf(id: number, context: number): number | undefined {
    const { copies } = this;
    let at = this.latest[id];
    while (at && copies[at + Copy.Context] !== context) at = copies[at + Copy.Next];
    return at ? copies[at + Copy.Address] : undefined;
  }

  add(id: number, context: number, address: number): void {
    const at = this.end;
    this.end += Copy.Fields;
    if (this.end > this.copies.length) this.copies = grow(this.copies, this.end);
    this.copies[at + Copy.Context] = context;
    this.copies[at + Copy.Address] = address;
    this.copies[at + Copy.Next] = this.latest[id];
    this.latest[id] = at;
  }
}
