import { type Builder, Id } from "@trpkit/encoder";
import { MAX_KEY_BYTES } from "@trpkit/format";
import { type Chunks, wholeLines } from "./chunks.ts";

const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

export function warnOfTrimmed(builder: Builder, count: number): void {
  if (count > 0) builder.options.onWarning?.(`spaces were trimmed around ${count} ${count > 1 ? "keys" : "key"}`);
}

/** Adds each line as a key with the same value. Any line end will do, and blank lines are passed over. */
export async function addWordList(builder: Builder, text: Chunks, value: number = Id.Null): Promise<void> {
  let trimmed = 0;
  let line = 1;
  const addLines = (bytes: Uint8Array): void => {
    for (let at = 0; at < bytes.length; at++, line++) {
      let start = at;
      while (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) at++;
      const length = at - start;
      let end = at;
      if (at + 1 < bytes.length && bytes[at] === 13 && bytes[at + 1] === 10) at++;
      while (start < end && isBlank(bytes[start])) start++;
      while (start < end && isBlank(bytes[end - 1])) end--;
      if (start === end) continue;
      if (end - start < length) trimmed++;
      builder.addParsedKey(bytes, start, end, line, 0, value);
    }
  };
  // A hashed key may be of any length.
  for await (const piece of wholeLines(text, builder.options.keyCodec ? Infinity : 256 * MAX_KEY_BYTES))
    addLines(new Uint8Array(piece.buffer, piece.byteOffset, piece.length));
  warnOfTrimmed(builder, trimmed);
}
