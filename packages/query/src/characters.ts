/** The bytes of the character that starts with `lead`. */
export function characterLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point in the `length` bytes at `at`. */
export function codePointIn(bytes: Uint8Array, at: number, length: number): number {
  let point = length > 1 ? bytes[at] & (0x7f >> length) : bytes[at];
  for (let i = 1; i < length; i++) point = (point << 6) | (bytes[at + i] & 63);
  return point;
}

/** The first byte of a code point. */
export function leadOf(point: number): number {
  if (point < 0x800) return point < 0x80 ? point : 0xc0 | (point >> 6);
  return point < 0x1_0000 ? 0xe0 | (point >> 12) : 0xf0 | (point >> 18);
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}
