import { fail, MAX_DEPTH, MAX_NUMBER_DIGITS, readText, textToBytes, writeText } from "@trpkit/format";
import type { Builder } from "./content/builder.ts";
import { grow } from "./content/grow.ts";
import { Id, Kind } from "./content/pool.ts";
import { characterLength, markLength, placeIn } from "./utf8.ts";

enum Char {
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  E = 0x65,
  U = 0x75,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

const ESCAPES: Record<string, string> = { '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const CONSTANTS = ["null", "false", "true"];
const PROGRESS_BYTES = 1 << 20;

/** Adds a JSON document to a builder. */
export function addJson(builder: Builder, json: string | Uint8Array): void {
  const isText = typeof json === "string";
  new JsonParser(builder, isText ? textToBytes(json) : json, isText).document();
}

/** Parses bytes straight into the pool, so that no number is rounded and no string is made. */
class JsonParser {
  private readonly builder: Builder;
  private readonly bytes: Uint8Array;
  /** Set if the bytes come from a JavaScript string, which may hold lone surrogates. */
  private readonly trusted: boolean;
  private at: number;
  private reported = 0;
  /** The ids of the items of the open containers. */
  private ids = new Int32Array(256);
  private top = 0;
  /** Where the string that was read last lies: in the input, or if it had escapes in `unescaped`. */
  private text: Uint8Array;
  private textStart = 0;
  private textEnd = 0;
  private unescaped = new Uint8Array(256);
  private objectStart = 0;
  private readonly objectPlace = (): string => `at ${placeIn(this.bytes, this.objectStart)}`;

  constructor(builder: Builder, bytes: Uint8Array, trusted: boolean) {
    this.builder = builder;
    // A plain view keeps the hot loops to one kind of array when a `Buffer` comes in.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset + markLength(bytes), bytes.length - markLength(bytes));
    this.text = this.bytes;
    this.trusted = trusted;
    this.at = 0;
  }

  document(): void {
    if (this.peek() === Char.OpenObject) this.dictionary();
    else this.builder.root = this.value(MAX_DEPTH);
    if (this.peek() >= 0) this.unexpected("the end of the document");
  }

  private dictionary(): void {
    const { builder } = this;
    const places: number[] = [];
    builder.placeOf = (index) => `at ${placeIn(this.bytes, places[index])}`;
    for (let more = this.open(Char.CloseObject); more; more = this.next(Char.CloseObject)) {
      places.push(this.at);
      this.name();
      const escaped = this.text !== this.bytes;
      const key = escaped ? this.text.slice(0, this.textEnd) : this.bytes;
      const { textStart, textEnd } = this;
      builder.addParsedKey(key, textStart, textEnd, this.value(builder.valueDepth));
    }
  }

  private value(levels: number): number {
    const { pool } = this.builder;
    const char = this.peek();
    if (char === Char.Quote) {
      this.string();
      return pool.addBytes(Kind.String, this.text, this.textStart, this.textEnd);
    }
    if (char === Char.Minus || (char >= Char.Zero && char <= Char.Nine)) return this.number();
    if (char !== Char.OpenArray && char !== Char.OpenObject) return this.constant(char);
    const { at, top } = this;
    if (levels < 1) fail("LIMIT", `more than ${MAX_DEPTH} levels of nesting at ${placeIn(this.bytes, at)}`);
    const close = char === Char.OpenArray ? Char.CloseArray : Char.CloseObject;
    for (let more = this.open(close); more; more = this.next(close)) {
      if (close === Char.CloseObject) {
        this.name();
        this.push(pool.addBytes(Kind.String, this.text, this.textStart, this.textEnd));
      }
      this.push(this.value(levels - 1));
    }
    const end = this.top;
    this.top = top;
    this.objectStart = at;
    return close === Char.CloseArray
      ? pool.addItems(Kind.Array, this.ids, top, end)
      : this.builder.addObject(this.ids, top, end, this.objectPlace);
  }

  private push(id: number): void {
    if (this.top === this.ids.length) this.ids = grow(this.ids, this.top + 1);
    this.ids[this.top++] = id;
  }

  /** The next byte that is no white space, or -1. */
  private peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const char = bytes[this.at];
      if (char !== 32 && char !== 10 && char !== 13 && char !== 9) return char;
    }
    return -1;
  }

  /** Enters a container. Returns whether it has an item. */
  private open(close: Char): boolean {
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** Goes on after an item. Returns whether there is another. */
  private next(close: Char): boolean {
    const char = this.peek();
    if (char !== close && char !== Char.Comma) this.unexpected(`"," or "${String.fromCharCode(close)}"`);
    const at = this.at++;
    if (char === close) return false;
    if (this.peek() === close) this.invalid("JSON allows no trailing comma", at);
    if (at - this.reported > PROGRESS_BYTES) {
      this.reported = at;
      this.builder.options.onProgress?.({ phase: "read", fraction: at / this.bytes.length });
    }
    return true;
  }

  private name(): void {
    if (this.peek() !== Char.Quote) this.unexpected("a name in double quotes");
    this.string();
    if (this.peek() !== Char.Colon) this.unexpected('":"');
    this.at++;
  }

  private constant(char: number): number {
    const id = char === 0x74 ? Id.True : char === 0x66 ? Id.False : Id.Null;
    const word = CONSTANTS[id];
    for (let i = 0; i < word.length; i++)
      if (this.bytes[this.at + i] !== word.charCodeAt(i)) this.unexpected("a value");
    this.at += word.length;
    return id;
  }

  private string(): void {
    const { bytes } = this;
    let start = this.at + 1;
    let end = -1;
    for (let at = start; ; ) {
      if (at >= bytes.length) this.invalid("a string is never closed", this.at);
      const char = bytes[at];
      if (char >= 0x80 && !this.trusted)
        at += characterLength(bytes, at) || this.invalid(`byte ${at} is not valid UTF-8`, at);
      else if (char < 32) this.invalid("a control character or line end in a string must be escaped", at);
      else if (char !== Char.Quote && char !== Char.Backslash) at++;
      else if (char === Char.Quote && end < 0) {
        this.found(bytes, start, at, at);
        return;
      } else {
        end = Math.max(end, 0);
        if (end + at - start + 4 > this.unescaped.length) this.unescaped = grow(this.unescaped, end + at - start + 4);
        while (start < at) this.unescaped[end++] = bytes[start++];
        if (char === Char.Quote) {
          // A half that was written out and a half that was escaped still make one character.
          if (this.trusted) end = writeText(readText(this.unescaped, 0, end), this.unescaped, 0);
          this.found(this.unescaped, 0, end, at);
          return;
        }
        let text = this.escape(at);
        at += bytes[at + 1] === Char.U ? 6 : 2;
        if ((text.charCodeAt(0) & 0xfc00) === 0xd800 && bytes[at] === Char.Backslash) {
          const low = this.escape(at);
          if ((low.charCodeAt(0) & 0xfc00) === 0xdc00) {
            text += low;
            at += 6;
          }
        }
        end = writeText(text, this.unescaped, end);
        start = at;
      }
    }
  }

  private found(text: Uint8Array, start: number, end: number, quote: number): void {
    this.text = text;
    this.textStart = start;
    this.textEnd = end;
    this.at = quote + 1;
  }

  private escape(at: number): string {
    const { bytes } = this;
    if (bytes[at + 1] !== Char.U)
      return ESCAPES[String.fromCharCode(bytes[at + 1])] ?? this.invalid("unknown escape", at);
    const hex = String.fromCharCode(bytes[at + 2], bytes[at + 3], bytes[at + 4], bytes[at + 5]);
    if (!/^[\da-f]{4}$/i.test(hex)) this.invalid("\\u needs four hex digits", at);
    return String.fromCharCode(Number.parseInt(hex, 16));
  }

  /** Passes one or more digits, and returns how many. */
  private digits(): number {
    const { bytes, at } = this;
    while (this.at < bytes.length && bytes[this.at] >= Char.Zero && bytes[this.at] <= Char.Nine) this.at++;
    return this.at - at || this.unexpected("a digit");
  }

  private number(): number {
    const { bytes, at: start } = this;
    const { pool } = this.builder;
    const negative = bytes[start] === Char.Minus;
    if (negative) this.at++;
    const first = this.at;
    let count = this.digits();
    if (count > 1 && bytes[first] === Char.Zero) this.invalid("a number cannot start with 0", first);
    const point = this.at;
    if (bytes[point] === Char.Point) {
      this.at++;
      count += this.digits();
    }
    let end = this.at;
    const hasExponent = (bytes[end] | 32) === Char.E;
    if (hasExponent) {
      this.at += bytes[end + 1] === Char.Plus || bytes[end + 1] === Char.Minus ? 2 : 1;
      count += this.digits();
      end = this.at;
    } else while (end > point + 2 && bytes[end - 1] === Char.Zero) end--;
    if (count > MAX_NUMBER_DIGITS)
      fail("LIMIT", `the number at ${placeIn(bytes, start)} has more than ${MAX_NUMBER_DIGITS} digits`);
    if (end === point && count < 16) {
      let value = 0;
      for (let at = first; at < end; at++) value = value * 10 + (bytes[at] - Char.Zero);
      return pool.addNumber(negative ? -value : value);
    }
    const text = readText(bytes, start, end);
    const value = Number(text);
    // A double stands for the text only if it prints as that text.
    if (end === point ? Number.isSafeInteger(value) : String(value) === text) return pool.addNumber(value);
    return pool.addBytes(end === point ? Kind.BigInt : Kind.Numeral, bytes, start, end);
  }

  private unexpected(wanted: string): never {
    const { bytes, at } = this;
    if (at >= bytes.length) this.invalid(`expected ${wanted}, but the text ends`, at);
    if (bytes[at] === Char.Slash) this.invalid("JSON allows no comments", at);
    const length =
      bytes[at] < 0x80 ? 1 : characterLength(bytes, at) || this.invalid(`byte ${at} is not valid UTF-8`, at);
    return this.invalid(`expected ${wanted}, but found ${JSON.stringify(readText(bytes, at, at + length))}`, at);
  }

  private invalid(why: string, at: number): never {
    return fail("BAD_INPUT", `invalid JSON at ${placeIn(this.bytes, at)}: ${why}`);
  }
}
