import type { Builder } from "@trpkit/encoder";
import { markLength } from "@trpkit/encoder";

const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

/** Adds each line of valid UTF-8 as a key. Any line end will do, and blank lines are passed over. */
export function addWordList(builder: Builder, bytes: Uint8Array): void {
  let trimmed = 0;
  let reported = 0;
  for (let at = markLength(bytes); at < bytes.length; at++) {
    let start = at;
    while (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) at++;
    const length = at - start;
    let end = at;
    while (start < end && isBlank(bytes[start])) start++;
    while (start < end && isBlank(bytes[end - 1])) end--;
    if (start === end) continue;
    if (end - start < length) trimmed++;
    builder.addParsedKey(bytes, start, end, 0);
    if (at - reported > 1 << 20) {
      reported = at;
      builder.options.onProgress?.({ phase: "read", fraction: at / bytes.length });
    }
  }
  if (trimmed > 0) builder.options.onWarning?.(`spaces were trimmed around ${trimmed} ${trimmed > 1 ? "keys" : "key"}`);
}

/** The line of the key that `addWordList` added `index`th. */
export function lineOfKey(bytes: Uint8Array, index: number): number {
  let line = 1;
  let blank = true;
  for (let at = markLength(bytes); at < bytes.length; at++) {
    if (bytes[at] === 10 || bytes[at] === 13) {
      blank = true;
      if (bytes[at] === 10 || bytes[at + 1] !== 10) line++;
    } else if (blank && !isBlank(bytes[at])) {
      blank = false;
      if (index-- === 0) break;
    }
  }
  return line;
}
