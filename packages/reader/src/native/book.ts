import { Context, corrupt } from "@trpkit/format";
import type { Scanner } from "./scanner.ts";

/** A code book, used where it lies. */
export class Book {
  /** A first byte below this is a whole code. */
  readonly short: number;
  /** The bytes of an entry. */
  readonly width: number;
  /** Where each context's table starts in `bytes`. */
  readonly tables = new Int32Array(Context.Count);
  /** The entries, the text from `text` on, and `slack` bytes that belong to the next section. */
  readonly bytes: Uint8Array;
  readonly text: number;
  /** Where `bytes` start in the file. */
  readonly start: number;

  /** Reads the book that lies from the scanner's position up to `end`. */
  constructor(scanner: Scanner, end: number, widest: number, slack: number) {
    this.short = scanner.varint();
    this.width = scanner.varint();
    let entries = scanner.varint();
    for (let own = scanner.varint(); own > 0; own--) {
      const context = scanner.varint();
      if (context >= Context.Count) corrupt("context", scanner.at);
      this.tables[context] = entries * this.width;
      entries += scanner.varint();
    }
    this.text = entries * this.width;
    if (this.short > 255 || !this.width || this.width > widest || scanner.at + this.text > end) corrupt("book", end);
    this.start = scanner.at;
    this.bytes = scanner.source.slice(scanner.at, end - scanner.at + slack);
  }

  /** Reads a code, and returns where its entry is in `bytes`. */
  entry(scanner: Scanner, context: number): number {
    const byte = scanner.byte();
    const entry =
      byte < this.short
        ? this.tables[context] + byte * this.width
        : (((byte - this.short) << 8) | scanner.byte()) * this.width;
    return entry < this.text ? entry : corrupt("code", scanner.at - 1);
  }
}
