// The first step for every input: from the bytes of a file to valid UTF-8, which is all that the later steps read.
import { characterLength, markLength } from "@trpkit/encoder";
import { fail, MAGIC, TRIEPACK_MAGIC, TrpError, uint32 } from "@trpkit/format";
import { type Chunks, concat, peek } from "../chunks.ts";
import { decoderOf, encodingOf } from "./encodings.ts";
import type { Platform } from "./platform.ts";
import { LineCounter } from "./position.ts";

/** The encoding is told from this many bytes. */
const SAMPLE_BYTES = 4096;
const LONGEST_CHARACTER = 4;
/** No packed file is shorter. A shorter text may start with the same letters. */
export const LEAST_PACKED_BYTES = 14;

/** The bytes of an input as it was saved. */
export interface Raw {
  chunks: Chunks;
  /** Reads them once more from the start, if that can be done. It is asked only once reading has begun. */
  again?: () => Chunks | undefined;
}

/**
 * The text of a file as valid UTF-8 without a byte-order mark. It may be gzipped, and in any encoding.
 * Nothing comes before `least` bytes are there to tell the encoding from.
 */
export async function* toUtf8(
  raw: Raw,
  named: string | undefined,
  platform: Platform,
  least: number = SAMPLE_BYTES,
): Chunks {
  const [head, chunks] = await withoutGzip(raw.chunks, platform, least);
  if (isPacked(head)) fail("BAD_INPUT", "it is packed already");
  const { encoding, advice } = encodingOf(head.subarray(0, SAMPLE_BYTES), named, platform);
  const again = raw.again?.();
  const text = /^utf-?8$/i.test(encoding)
    ? checked(chunks, again && toUtf8({ chunks: again }, named, platform), advice, platform)
    : transcoded(chunks, encoding, advice, platform);
  let isFirst = true;
  for await (const chunk of text) {
    yield isFirst ? chunk.subarray(markLength(chunk)) : chunk;
    isFirst &&= chunk.length === 0;
  }
}

/** Whether bytes start as a `.trp` file of either format does. */
export function isPacked(head: Uint8Array): boolean {
  return head.length >= LEAST_PACKED_BYTES && [MAGIC, TRIEPACK_MAGIC].includes(uint32(head, 0));
}

/** A stream with any gzip undone, and at least its first `least` bytes if it has them. */
export async function withoutGzip(
  raw: Chunks,
  platform: Platform,
  least: number,
): Promise<[head: Uint8Array, all: Chunks]> {
  const [head, chunks] = await peek(raw, least);
  return head[0] === 0x1f && head[1] === 0x8b ? peek(gunzipped(chunks, platform), least) : [head, chunks];
}

async function* gunzipped(chunks: Chunks, platform: Platform): Chunks {
  try {
    yield* platform.gunzip(chunks);
  } catch (error) {
    if (error instanceof TrpError || error instanceof RangeError) throw error;
    fail("BAD_INPUT", `its gzip data is damaged: ${(error as Error).message}`);
  }
}

/**
 * Passes UTF-8 on, and refuses a bad byte with its line and column. Counting those costs a third of the time of reading
 * a list. So where the input can be read twice, nothing is counted: after a fault, `rerun` reads it again to tell where.
 */
async function* checked(chunks: Chunks, rerun: Chunks | undefined, advice: string, platform: Platform): Chunks {
  const position = new LineCounter();
  let passed = 0;
  for await (const bytes of wholeCharacters(chunks)) {
    if (!platform.isUtf8(bytes)) {
      if (rerun) {
        for await (const _ of rerun);
        fail("SOURCE_CHANGED", "it changed while it was being read");
      }
      let at = 0;
      while (bytes[at] < 0x80 || characterLength(bytes, at)) at += bytes[at] < 0x80 ? 1 : characterLength(bytes, at);
      position.pass(bytes.subarray(0, at));
      const { line, column } = position;
      const offset = passed + at;
      const message = `byte ${offset} (line ${line}, column ${column}) is not valid UTF-8: ${advice}`;
      fail("BAD_INPUT", message, { line, column, offset });
    }
    passed += bytes.length;
    if (!rerun) position.pass(bytes);
    yield bytes;
  }
}

/** The same bytes in pieces that cut no character of UTF-8. Only a character that spans two chunks is copied. */
async function* wholeCharacters(chunks: Chunks): Chunks {
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    // A plain view keeps the hot loops to one kind of array when a `Buffer` comes in.
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    let start = 0;
    while (held.length > 0 && held.length + start < LONGEST_CHARACTER && (bytes[start] & 0xc0) === 0x80) start++;
    held = concat([held, bytes.subarray(0, start)]);
    if (start === bytes.length) continue;
    if (held.length > 0) yield held;
    // The last character may be cut, so it waits for the next chunk.
    let end = bytes.length;
    while (end > Math.max(start, bytes.length - LONGEST_CHARACTER) && bytes[end - 1] >= 0x80 && bytes[--end] < 0xc0);
    held = bytes.subarray(end);
    yield bytes.subarray(start, end);
  }
  yield held;
}

async function* transcoded(chunks: Chunks, encoding: string, advice: string, platform: Platform): Chunks {
  const decode = (await decoderOf(encoding, platform)) ?? fail("BAD_INPUT", `the encoding ${encoding} is not known`);
  const position = new LineCounter();
  const convert = (text: string): Uint8Array => {
    const fault = text.search(/\p{Cs}/u);
    const bytes = new TextEncoder().encode(fault < 0 ? text : text.slice(0, fault));
    position.pass(bytes);
    if (fault < 0) return bytes;
    const { line, column } = position;
    const message = `the character at line ${line}, column ${column} is not valid ${encoding}: ${advice}`;
    return fail("BAD_INPUT", message, { line, column });
  };
  // The first half of a surrogate pair waits for the second.
  let held = "";
  for await (const chunk of chunks) {
    const text = held + decode(chunk, false);
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield convert(text.slice(0, text.length - held.length));
  }
  yield convert(held + decode(new Uint8Array(), true));
}
