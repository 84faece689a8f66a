import { textToBytes } from "@trpkit/format";
import { Byte, type Chunks, isBlank, lineEnd, nextLine, startsWith, wholeLines } from "./chunks.ts";
import type { InputOptions } from "./options.ts";
import { counted, shown } from "./wording.ts";

/** Recognises the comment lines of a text, and counts them for the warning. */
export class Comments {
  /** The byte that a comment starts with, or -1. A hot loop tests this before it calls `takes`. */
  readonly firstByte: number;
  private readonly text: string;
  private readonly mark: Uint8Array;
  private readonly headerLine: number;
  private count = 0;
  private firstLine = 0;

  /** Without a mark, no line is a comment. One on `headerLine` names a table's columns, so it is not lost. */
  constructor(mark: string | undefined, headerLine = 0) {
    this.text = mark ?? "";
    this.mark = textToBytes(this.text);
    this.firstByte = this.mark[0] ?? -1;
    this.headerLine = headerLine;
  }

  /** Whether the line that starts at `at` is a comment. */
  opens(bytes: Uint8Array, at: number): boolean {
    return bytes[at] === this.firstByte && startsWith(bytes, at, this.mark);
  }

  /** The same, and if so, it is counted. */
  takes(bytes: Uint8Array, at: number, line: number): boolean {
    if (!this.opens(bytes, at)) return false;
    if (line !== this.headerLine && this.count++ === 0) this.firstLine = line;
    return true;
  }

  report({ comment, onWarning }: InputOptions): void {
    if (this.count === 0) return;
    const advice = comment === undefined ? "; if they are data, use --no-comment" : "";
    const lines = `${counted(this.count, "comment line")} with the mark ${shown(this.text)}`;
    onWarning?.(`left out ${lines}, the first on line ${this.firstLine}${advice}`);
  }

  /** JSON with spaces in place of its comments, so that all else keeps its line and its offset. */
  async *blanked(text: Chunks): Chunks {
    let line = 1;
    for await (const piece of wholeLines(text)) {
      const bytes = piece.slice();
      for (let at = 0; at < bytes.length; line++) {
        const end = lineEnd(bytes, at);
        // No line of JSON starts inside a string, so its comments may be indented.
        while (at < end && isBlank(bytes[at])) at++;
        if (this.takes(bytes, at, line)) bytes.fill(Byte.Space, at, end);
        at = nextLine(bytes, end);
      }
      yield bytes;
    }
  }
}
