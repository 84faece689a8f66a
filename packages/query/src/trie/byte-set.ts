/**
 * A set of bytes: a word of 32 bits for each 32 bytes, as in the table of a wide node, so that a trie can intersect the
 * two a word at a time. A ninth word holds one more than the greatest member, or 0.
 */
export type ByteSet = Int32Array;

/** Where a `ByteSet` holds the first byte from which on it has no members. */
export const SET_END = 8;

/** An empty set. */
export function newByteSet(): ByteSet {
  return new Int32Array(SET_END + 1);
}

export function addByte(set: ByteSet, byte: number): void {
  set[byte >> 5] |= 1 << byte;
  set[SET_END] = Math.max(set[SET_END], byte + 1);
}

export function addBytes(set: ByteSet, more: ByteSet): void {
  for (let word = 0; word < SET_END; word++) set[word] |= more[word];
  set[SET_END] = Math.max(set[SET_END], more[SET_END]);
}

/** Whether a byte is a member. */
export function hasByte(set: ByteSet, byte: number): boolean {
  return ((set[byte >> 5] >> byte) & 1) === 1;
}

/** Empties a set. A loop or `fill` would take as long as reading an arc. */
export function clearBytes(set: ByteSet): void {
  set[0] = set[1] = set[2] = set[3] = set[4] = set[5] = set[6] = set[7] = set[SET_END] = 0;
}

/** Makes a set hold the bytes whose low five bits are among `letters`, and all first bytes of longer characters. */
export function setLetters(set: ByteSet, letters: number): ByteSet {
  set[0] = set[1] = set[2] = set[3] = set[4] = set[5] = letters;
  set[6] = set[7] = -1;
  set[SET_END] = 256;
  return set;
}
