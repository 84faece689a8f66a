import { Byte, isLineEnd } from "../chunks.ts";

/** Follows the line and the column through UTF-8, for the message about a bad byte that may come. Both count from 1. */
export class LineCounter {
  line = 1;
  column = 1;
  private last = 0;

  /** Moves past the next piece of the text. */
  pass(bytes: Uint8Array): void {
    let { line, column, last } = this;
    for (let at = 0; at < bytes.length; last = bytes[at++]) {
      const byte = bytes[at];
      if (byte > Byte.Return || !isLineEnd(byte)) column += Number((byte & 0xc0) !== 0x80);
      else {
        if (byte === Byte.Return || last !== Byte.Return) line++;
        column = 1;
      }
    }
    this.line = line;
    this.column = column;
    this.last = last;
  }
}
