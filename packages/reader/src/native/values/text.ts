// Puts a string together from its codes.
//
// Each code names a phrase of the book's text, or is followed by raw bytes. "teapot" may be the phrase "tea", and then the
// phrase "pot" with the tag that ends a string. The last byte so far is the context of the next code.
import { corrupt, readText, Tag, Unpacked } from "@trpkit/format";
import { BULK_FROM, MOST_TEXT_BYTES, PHRASE_ROOM } from "../tuning.ts";
import { need, spend } from "./budget.ts";
import { argumentOf, isPhrase, phraseLength, phraseStart, tagOf } from "./entry.ts";
import type { ValueReader } from "./reader.ts";

// All strings are put together in one buffer, whose first `end` bytes are in use. No other code runs while one is.
let gathered: Uint8Array;
let words: DataView;
let end = 0;

/** Where the phrase of an entry starts in the book's bytes. Only a phrase that ends a string may be empty. */
export function phraseAt(reader: ValueReader, entry: number): number {
  const { book } = reader;
  const start = book.text + phraseStart(entry);
  const length = phraseLength(entry);
  const isSound = length ? start + length <= book.bytes.length - 4 : tagOf(entry) === Tag.TextEnd;
  return isSound ? start : corrupt("text", reader.at);
}

/** Reads the length of the raw bytes that follow a code of a string. Any code but a phrase has to be raw. */
export function readRawLength(reader: ValueReader, entry: number): number {
  const length = tagOf(entry) === Tag.Raw ? reader.varint() : 0;
  return length && reader.at + length <= reader.end ? length : corrupt("text", reader.at);
}

/** Decodes the rest of a string whose first code was just read. */
export function readString(reader: ValueReader, entry: number): string {
  gather(reader, entry);
  return readText(gathered, 0, end);
}

/** Reads the same as bytes, which hold until the next string is read. */
export function readStringBytes(reader: ValueReader, entry: number): Uint8Array {
  gather(reader, entry);
  return gathered.subarray(0, end);
}

function gather(reader: ValueReader, first: number): void {
  end = 0;
  if (!gathered || gathered.length > MOST_TEXT_BYTES) resize(1024);
  for (let entry = gatherPhrases(reader, first); entry !== undefined; entry = gatherPhrases(reader, entry)) {
    const length = isPhrase(entry) ? 0 : readRawLength(reader, entry);
    need(reader, end + length);
    if (end + length + PHRASE_ROOM > gathered.length) resize(2 * (end + length + PHRASE_ROOM));
    if (!length) continue;
    if (length < BULK_FROM) for (let i = 0; i < length; i++) gathered[end + i] = reader.byte();
    else gathered.set(reader.bytes(length), end);
    end += length;
    if (argumentOf(entry)) break;
    entry = reader.entry(gathered[end - 1]);
  }
  spend(reader, Unpacked.Scalar + end);
}

/**
 * Copies phrases up to the end of the string, or else up to a code that is raw or does not fit, whose entry it returns.
 * Being small and without rare branches, it is compiled early and only once, which counts in a first call.
 */
function gatherPhrases(reader: ValueReader, entry: number): number | undefined {
  const { bytes, view } = reader.book;
  const into = words;
  while (isPhrase(entry) && end + PHRASE_ROOM <= gathered.length) {
    const from = phraseAt(reader, entry);
    const length = phraseLength(entry);
    const to = end;
    end += length;
    for (let i = 0; i < length; i += 4) into.setInt32(to + i, view.getInt32(from + i, true), true);
    if (tagOf(entry) === Tag.TextEnd) return undefined;
    entry = reader.entry(bytes[from + length - 1]);
  }
  return entry;
}

function resize(length: number): void {
  const bytes = new Uint8Array(length);
  if (end) bytes.set(gathered);
  gathered = bytes;
  words = new DataView(bytes.buffer);
}
