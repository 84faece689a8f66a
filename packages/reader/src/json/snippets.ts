// Keeps pieces of JSON text that are needed again and again: a phrase with its escapes, a quoted name, a shared value.
// Each is made once, and from then on copied. A table has a slot for each thing that may get a snippet.
import type { Body } from "../native/body.ts";
import { spend } from "../native/values/budget.ts";
import type { ValueReader } from "../native/values/reader.ts";
import { JsonBuffer } from "./output.ts";

/** The words of a slot. A `Start` of 0 says that it is empty. */
export enum Slot {
  Start,
  Length,
  /** The unpacked size of what the text stands for. */
  Size,
  /** Free for the table's owner. */
  Note,
  Words,
}

/** Longer text is quick enough to make again, next to its length. */
const LONGEST = 1 << 13;
/** With this much text, no more is kept. */
const MOST_BYTES = 1 << 24;

/** An empty table of `count` slots. */
export function snippetTable(count: number): Int32Array {
  return new Int32Array(Slot.Words * count);
}

/** The snippets of one file. */
export class Snippets {
  /** By entry of the value book. */
  readonly byEntry: Int32Array;
  private readonly text = new JsonBuffer();

  constructor(body: Body) {
    this.byEntry = snippetTable(body.valueBook.count);
    // No snippet starts at 0, which marks an empty slot.
    this.text.byte(0);
  }

  /**
   * Writes the snippet in the slot that starts at word `slot`, less its first `skip` bytes, and spends its size. Returns
   * false if there is none.
   */
  write(reader: ValueReader, out: JsonBuffer, table: Int32Array, slot: number, skip = 0): boolean {
    const start = table[slot + Slot.Start];
    if (!start) return false;
    spend(reader, table[slot + Slot.Size]);
    out.copy(this.text, start + skip, table[slot + Slot.Length] - skip);
    return true;
  }

  /** Keeps what has been written from `start` on, if there is room. */
  keep(out: JsonBuffer, start: number, size: number, table: Int32Array, slot: number): void {
    const { text } = this;
    const length = out.length - start;
    if (length > LONGEST || text.length > MOST_BYTES) return;
    table[slot + Slot.Start] = text.length;
    table[slot + Slot.Length] = length;
    table[slot + Slot.Size] = size;
    text.copy(out, start, length);
  }
}
