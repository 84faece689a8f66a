// A buffer that JSON text is written to as UTF-8.
import { fail, writeText } from "@trpkit/format";

/** The bytes of JSON's punctuation. */
export enum Punctuation {
  Newline = 0x0a,
  Space = 0x20,
  Quote = 0x22,
  Comma = 0x2c,
  Colon = 0x3a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

/** The first of the three bytes of a lone surrogate, which some Korean syllables start with too. */
const SURROGATE_LEAD = 0xed;
/** The longest escape, as in `\u001f`. */
const ESCAPE_BYTES = 6;
/** Most snippets fit in one step of this many bytes, so the processor can foresee where a copy ends. */
const COPY_STEP = 16;
/** Positions stay 32-bit integers. */
const MOST_BYTES = 0x7fff_ffff;
/** A multiple of 3, so that the pieces of a blob join without padding, and few enough to pass as arguments. */
const BLOB_PIECE = 3072;

/** Bytes that grow at their end. */
export class JsonBuffer {
  bytes = new Uint8Array(256);
  private words = new DataView(this.bytes.buffer);
  length = 0;

  /** Makes room for `count` more bytes, and for those that a copy may run over. */
  reserve(count: number): void {
    if (this.length + count + COPY_STEP > this.bytes.length) this.grow(this.length + count + COPY_STEP);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Copies `length` bytes of another buffer, in whole steps. */
  copy({ words: from }: JsonBuffer, start: number, length: number): void {
    this.reserve(length);
    const { words } = this;
    let at = this.length;
    const end = at + length;
    this.length = end;
    for (; at < end; at += COPY_STEP, start += COPY_STEP) {
      words.setInt32(at, from.getInt32(start, true), true);
      words.setInt32(at + 4, from.getInt32(start + 4, true), true);
      words.setInt32(at + 8, from.getInt32(start + 8, true), true);
      words.setInt32(at + 12, from.getInt32(start + 12, true), true);
    }
  }

  /** Writes text as it is. */
  text(text: string): void {
    this.reserve(3 * text.length);
    this.length = writeText(text, this.bytes, this.length);
  }

  /** Writes a string in quotes. */
  string(text: string): void {
    this.reserve(text.length + 2);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = Punctuation.Quote;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 0x7f || needsEscape(unit)) {
        this.text(JSON.stringify(text));
        return;
      }
      bytes[at++] = unit;
    }
    bytes[at++] = Punctuation.Quote;
    this.length = at;
  }

  /** Writes the first `length` bytes of stored text as a string in quotes. */
  storedString(text: Uint8Array, length: number): void {
    this.byte(Punctuation.Quote);
    const start = this.length;
    if (this.escaped(text, 0, length)) this.escapeSurrogates(start);
    this.byte(Punctuation.Quote);
  }

  /** Writes stored text as the inside of a string. Returns whether it may hold a lone surrogate, or a part of one. */
  escaped(text: Uint8Array, start: number, end: number): boolean {
    let isSuspect = false;
    this.reserve(end - start);
    for (let at = start; at < end; at++) {
      const byte = text[at];
      isSuspect ||= byte === SURROGATE_LEAD;
      if (needsEscape(byte)) {
        this.reserve(3 * ESCAPE_BYTES + end - at);
        this.text(JSON.stringify(String.fromCharCode(byte)).slice(1, -1));
      } else this.bytes[this.length++] = byte;
    }
    return isSuspect;
  }

  /** Turns each lone surrogate from `start` on into an escape, since UTF-8 cannot hold one. */
  escapeSurrogates(start: number): void {
    const isSurrogate = (bytes: Uint8Array, at: number): boolean =>
      bytes[at] === SURROGATE_LEAD && bytes[at + 1] > 0x9f;
    while (start + 2 < this.length && !isSurrogate(this.bytes, start)) start++;
    if (start + 2 >= this.length) return;
    const rest = this.bytes.slice(start, this.length);
    this.length = start;
    for (let at = 0; at < rest.length; at++) {
      // In a damaged file the third byte may be the start of an escape, which has to stay whole.
      if (isSurrogate(rest, at) && rest[at + 2] > 0x7f)
        this.text(`\\u${(0xd000 | ((rest[++at] & 63) << 6) | (rest[++at] & 63)).toString(16)}`);
      else this.byte(rest[at]);
    }
  }

  /** Writes a blob as a string of base64. */
  blob(blob: Uint8Array): void {
    this.byte(Punctuation.Quote);
    for (let at = 0; at < blob.length; at += BLOB_PIECE)
      this.text(btoa(String.fromCharCode(...blob.subarray(at, at + BLOB_PIECE))));
    this.byte(Punctuation.Quote);
  }

  private grow(needed: number): void {
    if (needed > MOST_BYTES) fail("LIMIT", "the JSON text of one value is longer than 2 GiB");
    const bytes = new Uint8Array(Math.min(2 * needed, MOST_BYTES));
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer);
  }
}

function needsEscape(byte: number): boolean {
  return byte < Punctuation.Space || byte === Punctuation.Quote || byte === Punctuation.Backslash;
}
