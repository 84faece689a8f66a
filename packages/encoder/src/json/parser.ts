// The grammar of JSON, as a pushdown automaton: one loop, a state that says what may come next, and a stack of open
// containers. With no recursion, it can stop at the end of a piece of input and go on when the next has come.
//
// The ids of finished values wait on a second stack until their container closes and takes their place. For [1,[2,3]]:
//
//   1      1 2      1 2 3      1 [2,3]      [1,[2,3]]
//
// The members of a root object, and records, go to the builder one by one, so they never pile up there.
import { type ErrorPlace, fail, MAX_DEPTH } from "@trpkit/format";
import type { Builder } from "../content/builder.ts";
import { grow } from "../content/grow.ts";
import { placeAt, showPlace } from "../content/places.ts";
import { Kind } from "../content/pool.ts";
import { markLength } from "../utf8.ts";
import { Char, JsonTokens, LOOKAHEAD } from "./tokens.ts";

export interface ParserOptions {
  /** The bytes are those of a JavaScript string. */
  fromString?: boolean;
  /** The input is JSON Lines: the items of an array with no brackets or commas. */
  lines?: boolean;
  /** Takes each item of the root array, with its place, in place of the builder. */
  onRecord?: (id: number, line: number, column: number) => void;
}

/** What comes next. After an opening bracket, a closing one may take the place of a value or a name. */
enum Expect {
  Value,
  Name,
  Colon,
  Comma,
  End,
}

/** An open container. */
interface OpenContainer {
  close: number;
  /** Where its items start among the ids. */
  base: number;
  line: number;
  column: number;
}

const PROGRESS_BYTES = 1 << 20;

/** Parses JSON into a builder, from UTF-8 that comes in pieces of any size. */
export class JsonParser extends JsonTokens {
  private readonly builder: Builder;
  private readonly options: ParserOptions;
  private expect = Expect.Value;
  private readonly frames: OpenContainer[] = [];
  private depth = 0;
  private mostDepth: number = MAX_DEPTH;
  /** The ids of the items of the open containers. */
  private ids = new Int32Array(256);
  private top = 0;
  /** The place of the comma that was just read, or a line of 0. */
  private commaLine = 0;
  private commaColumn = 0;
  /** The top-level key, or the record, that is being read: its place, and a key's bytes. */
  private itemLine = 0;
  private itemColumn = 0;
  private key = new Uint8Array(256);
  private keyLength = 0;
  /** The line on which the root, or the last value of JSON Lines, ended. */
  private endLine = 0;
  /** The input that is not yet read, and how much there has to be before it is worth another try. */
  private buffer = new Uint8Array();
  private buffered = 0;
  private wanted = 2 * LOOKAHEAD;
  private readonly objectPlace = (): ErrorPlace =>
    placeAt(this.frames[this.depth].line, this.frames[this.depth].column);

  constructor(builder: Builder, options: ParserOptions = {}) {
    super(builder.pool, options.fromString ?? false);
    this.builder = builder;
    this.options = options;
    builder.isDocument = !options.onRecord;
    // No byte closes the array of lines.
    if (options.lines) this.open(-2);
  }

  write(piece: Uint8Array): void {
    this.append(piece);
    if (this.buffered < this.wanted) return;
    this.parse(this.buffer.subarray(0, this.buffered), this.buffered - LOOKAHEAD);
    this.buffer.copyWithin(0, this.at, this.buffered);
    this.buffered -= this.at;
    this.passed += this.at;
    this.margin -= this.at;
    this.at = 0;
    // A string that is cut off is read anew, so waiting for twice as much keeps the time linear.
    this.wanted = 2 * Math.max(LOOKAHEAD, this.buffered);
  }

  /** Takes the last piece. If that is the only one, it is not copied. */
  end(piece: Uint8Array = new Uint8Array()): void {
    if (this.buffered > 0) this.append(piece);
    // A plain view keeps the hot loops to one kind of array when a `Buffer` comes in.
    const bytes =
      this.buffered > 0
        ? this.buffer.subarray(0, this.buffered)
        : new Uint8Array(piece.buffer, piece.byteOffset, piece.length);
    this.parse(bytes, bytes.length);
    if (this.options.lines && this.depth === 1) this.close();
    if (this.expect !== Expect.End) this.refuse();
    // The stack is as large as the largest container was, and the caller may hold this parser while the file is written.
    this.ids = new Int32Array();
  }

  private append(piece: Uint8Array): void {
    if (this.buffered + piece.length > this.buffer.length)
      this.buffer = grow(this.buffer, this.buffered + piece.length);
    this.buffer.set(piece, this.buffered);
    this.buffered += piece.length;
  }

  private parse(bytes: Uint8Array, limit: number): void {
    const { pool } = this;
    const { onProgress } = this.builder.options;
    const isWhole = limit === bytes.length && this.passed === 0;
    let reported = 0;
    this.bytes = bytes;
    this.limit = limit;
    if (this.passed === 0) this.at = markLength(bytes);
    if (this.passed === 0) this.margin = this.at - 1;
    for (let char = this.peek(); char >= 0; char = this.peek()) {
      const { expect, depth, at } = this;
      if (expect === Expect.Colon && char === Char.Colon) {
        this.at++;
        this.expect = Expect.Value;
      } else if (expect === Expect.Comma && char === Char.Comma) {
        this.at++;
        this.commaLine = this.line;
        this.commaColumn = at - this.margin;
        this.expect = this.frames[depth - 1].close === Char.CloseObject ? Expect.Name : Expect.Value;
        if (isWhole && at - reported > PROGRESS_BYTES) {
          reported = at;
          onProgress?.({ phase: "read", fraction: at / limit });
        }
      } else if (depth > 0 && char === this.frames[depth - 1].close) {
        if (this.commaLine) {
          const place = placeAt(this.commaLine, this.commaColumn);
          fail("BAD_INPUT", `invalid JSON ${showPlace(place)}: JSON allows no trailing comma`, place);
        }
        if (expect !== Expect.Comma && expect !== (char === Char.CloseObject ? Expect.Name : Expect.Value))
          this.refuse();
        this.at++;
        this.close();
      } else if (expect > Expect.Name || (expect === Expect.Name && char !== Char.Quote)) this.refuse();
      else {
        if (depth === 1 && (expect === Expect.Name || this.frames[0].close !== Char.CloseObject)) {
          if (this.line === this.endLine) this.unexpected("the end of the line");
          this.itemLine = this.line;
          this.itemColumn = at - this.margin;
        }
        if (char === Char.Quote && !this.string()) return;
        this.commaLine = 0;
        if (expect === Expect.Name) this.name();
        else if (char === Char.Quote) this.value(pool.addBytes(Kind.String, this.text, this.textStart, this.textEnd));
        else if (char === Char.OpenArray || char === Char.OpenObject) {
          this.open(char === Char.OpenArray ? Char.CloseArray : Char.CloseObject);
          this.at++;
        } else
          this.value(
            char === Char.Minus || (char >= Char.Zero && char <= Char.Nine) ? this.number() : this.constant(char),
          );
      }
    }
  }

  private open(close: number): void {
    const { onRecord } = this.options;
    if (this.depth >= this.mostDepth)
      fail("LIMIT", `more than ${MAX_DEPTH} levels of nesting ${showPlace(this.place(this.at))}`, this.place(this.at));
    if (this.depth === 0 && onRecord && close === Char.CloseObject) this.noRecords();
    if (this.depth === 0 && (onRecord || close === Char.CloseObject)) this.mostDepth = this.builder.valueDepth + 1;
    this.frames[this.depth] ??= { close: 0, base: 0, line: 0, column: 0 };
    const frame = this.frames[this.depth++];
    frame.close = close;
    frame.base = this.top;
    frame.line = this.line;
    frame.column = this.at - this.margin;
    this.expect = close === Char.CloseObject ? Expect.Name : Expect.Value;
  }

  private close(): void {
    const { close, base } = this.frames[--this.depth];
    const end = this.top;
    this.top = base;
    if (this.depth === 0) this.endLine = this.line;
    // The builder has had the root's members one by one.
    if (this.depth === 0 && (close === Char.CloseObject || this.options.onRecord)) this.expect = Expect.End;
    else if (close === Char.CloseObject) this.value(this.builder.addObject(this.ids, base, end, this.objectPlace));
    else this.value(this.pool.addItems(Kind.Array, this.ids, base, end));
  }

  private name(): void {
    const { text, textStart, textEnd } = this;
    this.expect = Expect.Colon;
    if (this.depth > 1) {
      this.push(this.pool.addBytes(Kind.String, text, textStart, textEnd));
      return;
    }
    this.keyLength = textEnd - textStart;
    if (this.keyLength > this.key.length) this.key = new Uint8Array(2 * this.keyLength);
    for (let i = 0; i < this.keyLength; i++) this.key[i] = text[textStart + i];
  }

  private value(id: number): void {
    const { builder, depth, options } = this;
    this.expect = Expect.Comma;
    if (depth > 1) this.push(id);
    else if (depth === 0) {
      if (options.onRecord) this.noRecords();
      builder.root = id;
      this.endLine = this.line;
      this.expect = Expect.End;
    } else if (this.frames[0].close === Char.CloseObject)
      builder.addParsedKey(this.key, 0, this.keyLength, this.itemLine, this.itemColumn, id);
    else {
      if (options.onRecord) options.onRecord(id, this.itemLine, options.lines ? 0 : this.itemColumn);
      else this.push(id);
      if (options.lines) {
        this.expect = Expect.Value;
        this.endLine = this.line;
      }
    }
  }

  private push(id: number): void {
    if (this.top === this.ids.length) this.ids = grow(this.ids, this.top + 1);
    this.ids[this.top++] = id;
  }

  private noRecords(): never {
    return fail(
      "BAD_INPUT",
      `--key and --as-keys need an array of records or of strings, or JSON Lines, but the value ${showPlace(this.place(this.at))} is no array`,
      this.place(this.at),
    );
  }

  private refuse(): never {
    const { expect, depth } = this;
    if (expect === Expect.Comma) this.unexpected(`"," or "${String.fromCharCode(this.frames[depth - 1].close)}"`);
    // JSON Lines would take another value only on a line of its own.
    const isNextValue = this.line > this.endLine && /["[{\d\-tfn]/.test(String.fromCharCode(this.bytes[this.at]));
    const end = `the end of the document${isNextValue ? " (several values need --input-format jsonl)" : ""}`;
    return this.unexpected(["a value", "a name in double quotes", '":"', "", end][expect]);
  }
}
