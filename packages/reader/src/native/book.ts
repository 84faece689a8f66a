// A book gives the meaning of codes. It is a list of entries, and some text that they point into.
//
// A code of one byte names an entry of the table for its context, such as the byte before it: after "q", code 0 may name
// the phrase "u". A code of two bytes can name any entry.
import { Context, corrupt } from "@trpkit/format";
import type { Scanner } from "./scanner.ts";
import { BufferSource } from "./source.ts";

/** A code book, used where it lies. */
export class Book {
  /** A first byte below this is a whole code. */
  readonly short: number;
  /** The bytes of an entry. */
  readonly width: number;
  /** The number of entries. */
  readonly count: number;
  /** The first entry of each context's table. */
  readonly tables = new Int32Array(Context.Count);
  /** The entries, the text from `text` on, and four bytes of what follows, so that any entry can be read as a word. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly text: number;
  /** Where `bytes` start in the file. */
  readonly start: number;

  /** Reads the book that lies from the scanner's position up to `end`. */
  constructor(scanner: Scanner, end: number, widest: number) {
    this.short = scanner.varint();
    this.width = scanner.varint();
    let count = scanner.varint();
    for (let own = scanner.varint(); own > 0; own--) {
      const context = scanner.varint();
      if (context >= Context.Count) corrupt("context", scanner.at);
      this.tables[context] = count;
      count += scanner.varint();
    }
    this.count = count;
    this.text = count * this.width;
    if (this.short > 255 || !this.width || this.width > widest || scanner.at + this.text > end) corrupt("book", end);
    this.start = scanner.at;
    this.bytes = scanner.source.slice(scanner.at, end - scanner.at + 4);
    this.view = new BufferSource(this.bytes).view;
  }

  /** How many bytes the code has that starts a little-endian word. */
  codeBytes(word: number): number {
    return 1 + ((this.short - 1 - (word & 255)) >>> 31);
  }

  /** The index of the entry that the code at the start of a word names. It takes no branch on the code's length. */
  indexIn(word: number, context: number): number {
    const code = word & 255;
    const isLong = (this.short - 1 - code) >> 31;
    return ((this.tables[context] + code) & ~isLong) | ((((code - this.short) << 8) | ((word >> 8) & 255)) & isLong);
  }

  /** The entry at an index, in a book whose entries have four bytes at most. */
  entry(index: number): number {
    return this.view.getInt32(index * this.width, true) & (-1 >>> (32 - 8 * this.width));
  }
}
