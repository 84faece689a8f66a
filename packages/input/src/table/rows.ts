// Splits the bytes of a table into rows and cells. A cell is a start and an end in those bytes, so no string is made:
//
//   tea,"5"" pot",3      cells   tea | 5" pot | 3
//
// Quotes follow RFC 4180, and are as lenient as they can be without losing a row: a quote in the middle of a cell is a
// character, but one that would swallow lines and then close in the middle of a cell is an error.
//
// This is not a CSV library's job for three reasons: it is the hot loop of a table, it has to run in a browser, and it
// has to tell a quote that encloses a tab-separated cell from one that is part of a word. A test holds it to csv-parse.
import { grow } from "@trpkit/encoder";
import { fail, readText, textToBytes } from "@trpkit/format";
import { Byte, concat, isBlank, isLineEnd, lineEnd, nextLine, startsWith } from "../chunks.ts";
import type { Comments } from "../comments.ts";

/** How a table's lines become cells. */
export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  delimiter: string;
  /** If set, a line is split only there, and quotes have no meaning. */
  split?: "first" | "last";
  /** Whether quotes follow RFC 4180, or are characters. By default that goes by the delimiter. */
  quotes?: boolean;
  /** Whether the spaces around cells are trimmed. */
  isPadded?: boolean;
}

/** How an attempt to split a row ended. */
enum Outcome {
  Done,
  /** The bytes ended inside quotes. */
  Open,
  /** A closing quote had more of its cell behind it. */
  Broken,
}

/** What quotes mean to `splitCells`. */
enum Quotes {
  None,
  /** Text may follow a closing quote, if no line end was enclosed. The quotes then stay. */
  Lenient,
  Strict,
}

/** How many lines a quoted cell of a tab-separated file may span. */
const MOST_JOINED_LINES = 1000;
/** The first bytes of the characters beyond ASCII that `String.prototype.trim` removes. */
const SPACE_LEADS = [0xc2, 0xe1, 0xe2, 0xe3, 0xef];

/** Reads one row after another from pieces that end with a line. Blank rows and comments are passed over. */
export class Rows {
  /** The row: cell `i` of `count` lies in `bytes` from `starts[i]` up to `ends[i]`. */
  bytes: Uint8Array = new Uint8Array();
  starts = new Int32Array(16);
  ends = new Int32Array(16);
  count = 0;
  /** The line on which the row starts, and that on which it ends. */
  line = 0;
  lastLine = 0;
  /** Between tabs, whether the row had quotes that were taken off a cell which did not need them. */
  hasNeedlessQuotes = false;
  /** Between tabs, whether it has a quote that was taken as a character, though it could have joined lines. */
  hasUnreadQuotes = false;

  private readonly dialect: Dialect;
  private readonly comments: Comments | undefined;
  private readonly delimiter: Uint8Array;
  /** By byte, whether a cell may end there. */
  private readonly stops = new Uint8Array(256);
  private text: Uint8Array = new Uint8Array();
  private isLast = false;
  /** Where the row starts in `text`, and where the next does. */
  private rowStart = 0;
  private at = 0;
  /** Pieces that wait behind an open quote. */
  private waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  /** What the last attempt to split a row found: where it ended, and the line ends in its quotes. */
  private rowEnd = 0;
  private enclosedLines = 0;
  /** The cells in quotes that hold a doubled quote or a carriage return. */
  private readonly escaped: number[] = [];
  private unescaped = new Uint8Array(256);
  private widest = 0;

  private readonly headerLine: number;

  /** Nothing above `headerLine` is read, so a stray quote there does no harm, and that line is no comment. */
  constructor(dialect: Dialect, comments?: Comments, headerLine = 0) {
    this.headerLine = headerLine;
    this.dialect = dialect;
    this.comments = comments;
    this.delimiter = textToBytes(dialect.delimiter);
    if (dialect.delimiter === " ") this.stops[Byte.Tab] = 1;
    for (const byte of [Byte.LineFeed, Byte.Return, this.delimiter[0]]) this.stops[byte] = 1;
  }

  /** Takes the next piece, once `next` has had all it can of the last. */
  feed(piece: Uint8Array, isLast: boolean): void {
    const rest = this.text.subarray(this.at);
    this.waiting.push(piece);
    this.waitingBytes += piece.length;
    // A row with an open quote is read anew, so waiting for twice as much keeps the time linear.
    if (this.waitingBytes < rest.length && !isLast) return;
    this.text = rest.length > 0 ? concat([rest, ...this.waiting]) : piece;
    this.isLast = isLast;
    this.at = 0;
    this.waiting = [];
    this.waitingBytes = 0;
  }

  /** Goes to the next row, if all of it is there. */
  next(): boolean {
    const { text, comments } = this;
    while (this.at < text.length && this.waitingBytes === 0) {
      this.line = this.lastLine + 1;
      this.rowStart = this.at;
      this.enclosedLines = 0;
      const isLeftOut =
        this.line < this.headerLine || (this.line > this.headerLine && comments?.takes(text, this.at, this.line));
      if (isLeftOut) this.rowEnd = lineEnd(text, this.at);
      else if (!this.split()) return false;
      this.lastLine = this.line + this.enclosedLines;
      this.at = nextLine(text, this.rowEnd);
      if (!isLeftOut && !this.isBlankFrom(0)) return true;
    }
    return false;
  }

  /** Whether all that was fed has been read, so that the next piece starts a row. */
  get isBetweenRows(): boolean {
    return this.at >= this.text.length && this.waitingBytes === 0;
  }

  textOf(cell: number): string {
    return readText(this.bytes, this.starts[cell], this.ends[cell]);
  }

  /** Whether this cell and all behind it are empty or white space. */
  isBlankFrom(cell: number): boolean {
    for (; cell < this.count; cell++) {
      if (this.starts[cell] === this.ends[cell]) continue;
      const byte = this.bytes[this.starts[cell]];
      if ((byte > Byte.Space && (byte < 0x80 || !SPACE_LEADS.includes(byte))) || this.textOf(cell).trim()) return false;
    }
    return true;
  }

  /** Whether two or more lines of the row would, but for its quotes, be whole rows. */
  hidesRows(): boolean {
    return this.widthsOfLines(this.rowStart, this.rowEnd).filter((width) => width === this.count).length > 1;
  }

  /** Splits the row at `at`. Returns false if that takes more bytes. */
  private split(): boolean {
    const { delimiter, split, quotes } = this.dialect;
    this.bytes = this.text;
    this.count = 0;
    if (split) this.splitOnce(split === "first");
    else if (delimiter === " " && !quotes) this.splitWords();
    else {
      if (!(delimiter === "\t" && quotes === undefined ? this.splitAtTabs() : this.splitCsv())) return false;
      if (this.escaped.length > 0) this.unescape();
    }
    return true;
  }

  private push(start: number, end: number): void {
    if (this.count === this.starts.length) {
      this.starts = grow(this.starts, this.count + 1);
      this.ends = grow(this.ends, this.count + 1);
    }
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  private pushTrimmed(start: number, end: number): void {
    while (start < end && isBlank(this.text[start])) start++;
    while (start < end && isBlank(this.text[end - 1])) end--;
    this.push(start, end);
  }

  private splitWords(): void {
    const { text } = this;
    const end = lineEnd(text, this.at);
    for (let { at } = this; at < end; at++) {
      const start = at;
      while (at < end && !isBlank(text[at])) at++;
      if (at > start) this.push(start, at);
    }
    this.rowEnd = end;
  }

  private splitOnce(atFirst: boolean): void {
    const { text, delimiter } = this;
    const bySpaces = this.dialect.delimiter === " ";
    this.rowEnd = lineEnd(text, this.at);
    let start = this.at;
    let end = this.rowEnd;
    while (bySpaces && start < end && isBlank(text[start])) start++;
    while (bySpaces && start < end && isBlank(text[end - 1])) end--;
    let at = atFirst ? start : end - 1;
    while (at >= start && at < end && !(bySpaces ? isBlank(text[at]) : startsWith(text, at, delimiter)))
      at += atFirst ? 1 : -1;
    if (at < start || at === end) this.push(start, end);
    else if (bySpaces || this.dialect.isPadded) {
      this.pushTrimmed(start, at);
      this.pushTrimmed(at + delimiter.length, end);
    } else {
      this.push(start, at);
      this.push(at + delimiter.length, end);
    }
  }

  private splitCsv(): boolean {
    const outcome = this.splitCells(this.dialect.quotes === false ? Quotes.None : Quotes.Lenient, this.text.length);
    if (outcome === Outcome.Done || (outcome === Outcome.Open && !this.isLast)) return outcome === Outcome.Done;
    const { line } = this;
    const later = `, and the next, on line ${line + this.enclosedLines}, is in the middle of a cell`;
    const advice = "Close it, or if quotes are plain characters here, use --no-quotes";
    const why = `a quote is never closed${outcome === Outcome.Broken ? later : ""}. ${advice}`;
    return fail("BAD_INPUT", `invalid CSV in the row on line ${line}: ${why}`, { line });
  }

  /** Splits at delimiters, and reads no further than `limit`, which is at the end of a line. */
  private splitCells(quotes: Quotes, limit: number): Outcome {
    const { text, stops, delimiter } = this;
    const bySpaces = this.dialect.delimiter === " ";
    const isPadded = this.dialect.isPadded || bySpaces;
    this.count = 0;
    this.enclosedLines = 0;
    if (this.escaped.length > 0) this.escaped.length = 0;
    for (let { at } = this; ; at += delimiter.length) {
      while (isPadded && at < limit && isBlank(text[at])) at++;
      const start = at;
      let isEnclosed = false;
      if (quotes !== Quotes.None && at < limit && text[at] === Byte.Quote) {
        const { enclosedLines } = this;
        const close = this.closingQuote(at + 1, limit);
        if (close < 0) return Outcome.Open;
        for (at = close + 1; at < limit && isBlank(text[at]) && !stops[text[at]]; ) at++;
        isEnclosed = this.endsCell(at, limit);
        if (isEnclosed) this.push(start + 1, close);
        else if (quotes === Quotes.Strict || this.enclosedLines > enclosedLines) return Outcome.Broken;
        else if (this.escaped.at(-1) === this.count) this.escaped.pop();
      }
      if (!isEnclosed) {
        for (; ; at++) {
          while (at < limit && stops[text[at]] === 0) at++;
          if (delimiter.length === 1 || this.endsCell(at, limit)) break;
        }
        if (isPadded) this.pushTrimmed(start, at);
        else this.push(start, at);
      }
      // A run of spaces is one delimiter, and at the end of a line it is none.
      if (bySpaces) at = this.lastOfSpaces(at, limit);
      if (at < limit && !isLineEnd(text[at])) continue;
      this.rowEnd = at;
      return Outcome.Done;
    }
  }

  /** The last of the spaces that start at `at`, or the end of the line if nothing follows them. */
  private lastOfSpaces(at: number, limit: number): number {
    while (at < limit && isBlank(this.text[at])) at++;
    return at < limit && !isLineEnd(this.text[at]) ? at - 1 : at;
  }

  private endsCell(at: number, limit: number): boolean {
    if (at >= limit) return true;
    const { text, delimiter } = this;
    return delimiter.length === 1 ? this.stops[text[at]] === 1 : isLineEnd(text[at]) || startsWith(text, at, delimiter);
  }

  /** The first quote from `at` on that is not doubled, or -1. */
  private closingQuote(at: number, limit: number): number {
    const { text, escaped } = this;
    for (; at < limit; at++) {
      const byte = text[at];
      if (byte > Byte.Quote) continue;
      if (byte === Byte.Quote && (at + 1 === limit || text[at + 1] !== Byte.Quote)) return at;
      if (byte === Byte.Quote) at++;
      if (byte === Byte.LineFeed || (byte === Byte.Return && text[at + 1] !== Byte.LineFeed)) this.enclosedLines++;
      if ((byte === Byte.Quote || byte === Byte.Return) && escaped.at(-1) !== this.count) escaped.push(this.count);
    }
    return -1;
  }

  /**
   * Spreadsheets quote a cell that holds a tab or a line end, but in word lists a quote is a character. So a row is first
   * split as if it had no quotes, and quotes count only where they enclose a cell, or where lines would else be ragged.
   */
  private splitAtTabs(): boolean {
    const { text } = this;
    this.splitCells(Quotes.None, text.length);
    this.hasNeedlessQuotes = false;
    this.hasUnreadQuotes = false;
    let hasQuotes = false;
    for (let i = 0; i < this.count; i++)
      hasQuotes ||= this.ends[i] > this.starts[i] && text[this.starts[i]] === Byte.Quote;
    if (hasQuotes && !this.unquoteCells()) {
      const end = this.endOfQuotedLines();
      if (end === undefined) return false;
      const areWholeRows = end >= 0 && this.areWholeRows(end);
      const canJoin = end >= 0 && this.splitCells(Quotes.Strict, end) === Outcome.Done && this.rowEnd === end;
      if (areWholeRows || !canJoin) {
        this.hasUnreadQuotes = canJoin && this.enclosedLines > 0;
        this.splitCells(Quotes.None, text.length);
        this.unquoteCells();
      }
    }
    if (this.count > 1) this.widest = Math.max(this.widest, this.count);
    return true;
  }

  /** Takes the quotes off the cells that they enclose. Returns whether that was all that start with one. */
  private unquoteCells(): boolean {
    const { text, starts, ends, count, escaped } = this;
    let isAll = true;
    for (this.count = 0; this.count < count; this.count++) {
      const cell = this.count;
      if (starts[cell] === ends[cell] || text[starts[cell]] !== Byte.Quote) continue;
      if (this.closingQuote(starts[cell] + 1, ends[cell]) === ends[cell] - 1) {
        starts[cell]++;
        ends[cell]--;
        // Spreadsheets quote a cell with a quote in it, and some also one with a comma among its words.
        const hasComma = ends[cell] - starts[cell] > 1 && text.subarray(starts[cell], ends[cell]).includes(Byte.Comma);
        this.hasNeedlessQuotes ||= escaped.at(-1) !== cell && !hasComma;
      } else {
        isAll = false;
        if (escaped.at(-1) === cell) escaped.pop();
      }
    }
    return isAll;
  }

  /** Where the lines end that an open quote may join: -1 if it is not closed, undefined if more must come. */
  private endOfQuotedLines(): number | undefined {
    const { text } = this;
    let isOpen = false;
    for (let { at } = this, lines = 0; lines < MOST_JOINED_LINES; lines++) {
      if (at >= text.length) return this.isLast ? -1 : undefined;
      for (; at < text.length && !isLineEnd(text[at]); at++) if (text[at] === Byte.Quote) isOpen = !isOpen;
      if (!isOpen) return at;
      at = nextLine(text, at);
    }
    return -1;
  }

  /** Whether the first and the last of the lines up to `end` are as wide as the table, and so better read one by one. */
  private areWholeRows(end: number): boolean {
    const widths = this.widthsOfLines(this.at, end);
    const width = this.widest || this.count;
    return widths[0] === width && widths.at(-1) === width;
  }

  /** How many cells each line that is not empty would have without quotes. */
  private widthsOfLines(start: number, end: number): number[] {
    const lines = readText(this.text, start, end).split(/[\r\n]+/);
    return lines.map((line) => line.split(this.dialect.delimiter).length);
  }

  /** Copies the row so that a doubled quote becomes one. Between tabs, a line end in a cell becomes a line feed by default. */
  private unescape(): void {
    const { text, starts, ends, escaped } = this;
    if (this.unescaped.length < this.rowEnd - this.at) this.unescaped = new Uint8Array(2 * (this.rowEnd - this.at));
    const bytes = this.unescaped;
    const keepsReturns = this.dialect.delimiter !== "\t" || this.dialect.quotes;
    for (let cell = 0, next = 0, to = 0; cell < this.count; cell++) {
      const isEscaped = next < escaped.length && escaped[next] === cell;
      if (isEscaped) next++;
      let at = starts[cell];
      for (starts[cell] = to; at < ends[cell]; at++) {
        const byte = text[at];
        if (isEscaped && byte === Byte.Quote) at++;
        if (byte !== Byte.Return || keepsReturns) bytes[to++] = byte;
        else if (text[at + 1] !== Byte.LineFeed) bytes[to++] = Byte.LineFeed;
      }
      ends[cell] = to;
    }
    this.bytes = bytes;
  }
}
