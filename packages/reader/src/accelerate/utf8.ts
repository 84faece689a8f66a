// Reads and writes one character of stored text, in which a lone surrogate takes three bytes.

/** What `pointAt` gives for bytes that are no character. */
export const MALFORMED = -1;

/** The bytes of the character that starts with `byte`. */
export function widthOfLead(byte: number): number {
  return byte < 0xc0 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

/** The bytes that a code point takes. */
export function widthOfPoint(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x1_0000 ? 3 : 4;
}

/** The code point in the `width` bytes at `at`. Only its shortest form counts, so no two spellings give the same. */
export function pointAt(bytes: Uint8Array, at: number, width: number): number {
  let point = bytes[at];
  if (width === 1) return point < 0x80 ? point : MALFORMED;
  point &= 0xff >> width;
  for (let index = 1; index < width; index++) {
    if ((bytes[at + index] & 0xc0) !== 0x80) return MALFORMED;
    point = (point << 6) | (bytes[at + index] & 63);
  }
  return point <= 0x10_ffff && widthOfPoint(point) === width ? point : MALFORMED;
}

/** Byte `index` of a code point that takes `width` bytes, 2 or more. */
export function byteOfPoint(point: number, width: number, index: number): number {
  const bits = point >> (6 * (width - 1 - index));
  return index === 0 ? ((0xff00 >> width) & 0xff) | bits : 0x80 | (bits & 63);
}
