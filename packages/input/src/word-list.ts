import { type AddedKeys, type Builder, Id } from "@trpkit/encoder";
import { MAX_KEY_BYTES } from "@trpkit/format";
import { Byte, type Chunks, isBlank, lineEnd, nextLine, wholeLines } from "./chunks.ts";
import { Comments } from "./comments.ts";
import { checkLongKey } from "./long-key.ts";
import type { InputOptions } from "./options.ts";
import { counted } from "./wording.ts";

export function warnOfTrimmed({ onWarning }: InputOptions, count: number): void {
  if (count > 0) onWarning?.(`spaces were trimmed around ${counted(count, "key")}`);
}

/** Adds each line as a key with a null value. Any line end will do, and blank lines are passed over. */
export async function addWordList(
  builder: Builder,
  text: Chunks,
  comment: string | undefined,
  options: InputOptions,
): Promise<void> {
  const { keys } = builder;
  const comments = new Comments(comment);
  let trimmed = 0;
  let line = 1;
  const addLine = (bytes: Uint8Array, at: number, stop: number): void => {
    if (comments.takes(bytes, at, line)) return;
    let start = at;
    let end = stop;
    while (start < end && isBlank(bytes[start])) start++;
    while (start < end && isBlank(bytes[end - 1])) end--;
    if (start === end) return;
    if (end - start < stop - at) trimmed++;
    builder.addParsedKey(bytes, start, end, line, 0, Id.Null);
  };
  const onLong = (start: Uint8Array): void => {
    // A hashed key may be of any length.
    if (!options.keyCodec && !comments.opens(start, 0)) checkLongKey(start, line);
  };
  for await (const bytes of wholeLines(text, onLong)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length; line++) {
      if (builder.takesPlainKeys) {
        const { count } = keys;
        at = copyPlainLines(keys, view, at, comments.firstByte);
        if (keys.count > count) builder.places.note(count, line, 0);
        line += keys.count - count;
        if (at === bytes.length) break;
      }
      const end = lineEnd(bytes, at);
      addLine(bytes, at, end);
      at = nextLine(bytes, end);
    }
  }
  comments.report(options);
  warnOfTrimmed(options, trimmed);
}

/**
 * Copies lines straight into the keys for as long as they are keys as they stand, and returns where it stopped. This is
 * most of the time of reading a list, so it moves four bytes at once. Subtracting 14 from each of them borrows first at
 * a byte below 14, as a line end is: the "has less" trick of Sean Anderson's Bit Twiddling Hacks.
 */
function copyPlainLines(keys: AddedKeys, source: DataView, at: number, commentByte: number): number {
  const last = source.byteLength - 4;
  keys.reserve(1, source.byteLength - at);
  const { starts, view: target } = keys;
  let { count } = keys;
  while (at < last && count + 1 < starts.length) {
    const first = source.getUint8(at);
    if (first <= Byte.Space || first === commentByte) break;
    const shift = starts[count] - at;
    let end = at;
    let low = 0;
    for (; end < last; end += 4) {
      const word = source.getInt32(end, true);
      target.setInt32(end + shift, word, true);
      low = (word - 0x0e0e_0e0e) & ~word & 0x8080_8080;
      if (low !== 0) break;
    }
    if (low === 0) break;
    end += (31 - Math.clz32(low & -low)) >> 3;
    const stop = source.getUint8(end);
    const isCrLf = stop === Byte.Return && source.getUint8(end + 1) === Byte.LineFeed;
    if (!(stop === Byte.LineFeed || isCrLf) || source.getUint8(end - 1) === Byte.Space || end - at > MAX_KEY_BYTES)
      break;
    starts[++count] = end + shift;
    at = end + (isCrLf ? 2 : 1);
  }
  keys.count = count;
  return at;
}
