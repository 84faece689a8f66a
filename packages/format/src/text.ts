// Text is stored as UTF-8 in which a lone surrogate takes the three bytes of its code point (WTF-8).
import { fail } from "./errors.ts";
import { LONGEST_STRING } from "./limits.ts";

/** Writes `text`, or a slice of it, at `at`, where `bytes` has room for three bytes a UTF-16 unit. Returns the end. */
export function writeText(text: string, bytes: Uint8Array, at: number, start = 0, end = text.length): number {
  for (let i = start; i < end; i++) {
    let point = text.charCodeAt(i);
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    if (point < 0x800) bytes[at++] = 0xc0 | (point >> 6);
    else {
      if (i + 1 < end) point = text.codePointAt(i) as number;
      if (point > 0xffff) {
        i++;
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 63);
      } else bytes[at++] = 0xe0 | (point >> 12);
      bytes[at++] = 0x80 | ((point >> 6) & 63);
    }
    bytes[at++] = 0x80 | (point & 63);
  }
  return at;
}

/** The stored bytes of `text`. */
export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.subarray(0, writeText(text, bytes, 0));
}

/** One reused array of each short length: spreading an exact array is the quickest way to a flat string. */
const unitArrays: number[][] = [];
let decoder: TextDecoder | undefined;

enum Length {
  /** From this many bytes the runtime's own decoder is quicker, though each call of it is dear. */
  Native = 64,
  /** Few enough UTF-16 units to pass as the arguments of one call. */
  Piece = 1024,
}

/** The text in `bytes` from `at` up to `end`. Malformed bytes give some text and no error. */
export function readText(bytes: Uint8Array, at: number, end: number): string {
  const length = end - at;
  if (length >= Length.Native) {
    try {
      decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
      return decoder.decode(bytes.subarray(at, end));
    } catch {
      // It refuses lone surrogates, and in some runtimes shared memory. Others do not have it.
    }
  } else if (bytes[at] < 0x80) {
    // Most texts are short and ASCII, and have a unit for each byte.
    unitArrays[length] ??= Array(length).fill(0);
    const units = unitArrays[length];
    let all = 0;
    for (let i = 0; i < length; i++) {
      units[i] = bytes[at + i];
      all |= bytes[at + i];
    }
    if (all < 0x80) return String.fromCharCode.apply(null, units);
  }
  return readPieces(bytes, at, end);
}

function readPieces(bytes: Uint8Array, at: number, end: number): string {
  let text = "";
  while (at < end) {
    const units: number[] = [];
    while (at < end && units.length < Length.Piece) {
      let point = bytes[at++];
      if (point >= 0xf0) {
        point = ((point & 7) << 18) | ((bytes[at++] & 63) << 12) | ((bytes[at++] & 63) << 6) | (bytes[at++] & 63);
        units.push(0xd7c0 + (point >> 10));
        point = 0xdc00 | (point & 1023);
      } else if (point >= 0xe0) point = ((point & 15) << 12) | ((bytes[at++] & 63) << 6) | (bytes[at++] & 63);
      else if (point >= 0x80) point = ((point & 31) << 6) | (bytes[at++] & 63);
      units.push(point);
    }
    if (text.length + units.length > LONGEST_STRING) fail("LIMIT", "a string is too long for JavaScript");
    text += String.fromCharCode.apply(null, units);
  }
  return text;
}

/** Orders two byte strings: negative, zero or positive. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Whether stored text holds a lone surrogate, which plain UTF-8 cannot. */
export function hasLoneSurrogate(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, at + 1)) if (bytes[at + 1] > 0x9f) return true;
  return false;
}

/** Bytes as pairs of hex digits. */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
