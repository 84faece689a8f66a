// A trie branches on bytes, so a path may end inside a character of UTF-8. What is known of that character so far is
// a "partial": one integer with the bits of the code point that have been read, each in its place, and below them the
// place of the next byte's six bits. It is 0 between characters.

/** The fields of a partial. */
export enum PartialField {
  /** How far left the next byte's bits go: 12, 6, or 0 for the last byte. */
  PlaceMask = 15,
  PointShift = 4,
}

/** In place of a code point where there is none: after the end of a text, or for a character that folds to nothing. */
export const NO_POINT = -1;

const LAST_POINT = 0x10_ffff;

/** The bytes of the character that starts with `lead`. */
export function characterLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The byte of a code point that comes after a partial. */
export function byteOf(point: number, partial: number): number {
  if (partial) return 0x80 | ((point >> (partial & PartialField.PlaceMask)) & 63);
  if (point < 0x800) return point < 0x80 ? point : 0xc0 | (point >> 6);
  return point < 0x1_0000 ? 0xe0 | (point >> 12) : 0xf0 | (point >> 18);
}

/** The string of a code point. The bytes of a damaged file may give one beyond Unicode. */
export function characterOf(point: number): string {
  return String.fromCodePoint(Math.min(point, LAST_POINT));
}

/** The code points of a text. */
export function codePointsOf(text: string): number[] {
  return [...text].map((character) => character.codePointAt(0) as number);
}

/** The UTF-16 units of the character at an index. */
export function widthAt(text: string, index: number): number {
  return (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
}

/** Whether the UTF-16 unit before an index is a high surrogate: the first half of a character beyond U+FFFF. */
export function endsInHalf(text: string, end: number): boolean {
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;
}
