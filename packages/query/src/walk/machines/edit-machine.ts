// Which keys are within k edits of a word? The edit table has a row for each character of a key and a column for each
// of the word, and keys with a common prefix share their first rows. Only the 2k + 1 cells around the diagonal can hold
// k or less, so a row is kept as k + 1 small bit sets: set e has the cells that hold e or less. A few shifts then give
// the next row (Wu and Manber's bit-parallel automaton, cut to Ukkonen's band). For the word "tea" and k = 1:
//
//   path   within 0 edits   within 1 edit
//   t      t                (empty), t, te
//   to                      t, te
//   toa                     tea
//
// After "to" no edit is left, so only "e" and "a" can follow, and the walk jumps to those.

import { NO_POINT, PartialField } from "../../text/characters.ts";
import { addWanted, type Folding } from "../../text/fold.ts";
import { type ByteSet, clearBytes, newByteSet, setLetters } from "../../trie/byte-set.ts";
import { hashAfter, LOOKAHEAD_DEPTH, slotOf } from "../memories/lookahead.ts";
import type { Machine } from "../walk.ts";

/** A row of the table. In row `i`, bit `b` of a set stands for the cell of the first `i - k + b` characters of the word. */
class EditRow {
  /** By edits, counting from 1: the cells that hold no more. The set at 0 stays empty. */
  readonly sets = [0, 0, 0, 0, 0, 0];
  /** The distance of the path from the word, or `k + 1`. With `partial`, the least of all its prefixes. */
  distance = 0;
  /** Whether all keys below have that distance too, because a prefix counts and no longer one can be nearer. */
  isSettled = false;
  /** The cells whose last character is the row's, or -1 if the row above has changed since this one was worked out. */
  equal = -1;
  /** Once no edit is left, the cells whose next character can follow. Until then -1. */
  wanted = -1;
  /** The bytes of those characters, and the cells that they were last gathered for. */
  readonly bytes = newByteSet();
  bytesFor = -1;
  /** A bit for each character in the band, by its low five bits. Most characters are ruled out by this alone. */
  near = 0;
  /** The path's hash in the lookahead table. */
  hash = 0;
  readonly index: number;
  readonly above: EditRow;
  below: EditRow | undefined = undefined;

  constructor(above: EditRow | undefined) {
    this.index = above ? above.index + 1 : 0;
    this.above = above ?? this;
  }
}

/** Works out the distance of each path from a word. A row is used again once the walk has backed up beyond it. */
export class EditMachine implements Machine<EditRow> {
  readonly start: EditRow;
  readonly most: number;
  /** The dictionary's table of letters that can fill a gap, if it has one yet. */
  lookahead: Int32Array | undefined = undefined;
  readonly folding: Folding | undefined;
  /** The word, with a margin on both sides so that the band never leaves it. */
  private readonly word: number[];
  private readonly length: number;
  /** All ones if a swap is one edit. */
  private readonly swaps: number;
  private readonly partial: boolean;

  constructor(word: number[], most: number, swaps: boolean, partial: boolean, folding: Folding | undefined) {
    const margin = (length: number): number[] => Array(length).fill(NO_POINT);
    this.word = [...margin(most), ...word, ...margin(2 * most + 2)];
    this.length = word.length;
    this.most = most;
    this.swaps = swaps ? -1 : 0;
    this.partial = partial;
    this.folding = folding;
    const row = this.newRow(undefined);
    for (let edits = 0; edits <= most; edits++) row.sets[edits + 1] = ((2 << Math.min(edits, word.length)) - 1) << most;
    row.distance = Math.min(word.length, most + 1);
    row.isSettled = partial && !word.length;
    row.equal = 0;
    row.wanted = most > 0 ? -1 : 1;
    this.start = row;
  }

  step(above: EditRow, point: number): EditRow | undefined {
    if (above.isSettled) return above;
    let equal = 0;
    if ((above.near >> point) & 1)
      for (let bit = 2 * this.most; bit >= 0; bit--)
        equal = (equal << 1) | Number(this.word[above.index + bit] === point);
    if (above.wanted >= 0 && (above.wanted & equal) === 0) return undefined;
    const row = this.rowBelow(above, equal);
    row.hash = hashAfter(above.hash, point);
    return row.wanted !== 0 || row.isSettled ? row : undefined;
  }

  want(row: EditRow, partial: number): ByteSet | undefined {
    const { wanted } = row;
    if (wanted < 0) return this.lookAhead(row, partial);
    // The row keeps one set of bytes. Inside a character, a folding's bytes depend on the partial, so they get their own.
    const isKept = partial === 0 || !this.folding;
    if (isKept && row.bytesFor === wanted) return row.bytes;
    const bytes = isKept ? row.bytes : newByteSet();
    clearBytes(bytes);
    for (let cells = wanted, { index } = row; cells > 0; cells >>= 1, index++)
      if (cells & 1 && !addWanted(bytes, this.folding, this.word[index], partial)) return undefined;
    if (isKept) row.bytesFor = wanted;
    return bytes;
  }

  /**
   * The bytes worth a look while an edit is left. Any character can follow then, but one that uses up the last edit is
   * of use only if some key goes on after it as the word does. The lookahead table knows which those are.
   */
  private lookAhead(row: EditRow, partial: number): ByteSet | undefined {
    const { lookahead, word, most } = this;
    if (!lookahead || row.index >= LOOKAHEAD_DEPTH || partial & PartialField.PlaceMask) return undefined;
    const { wanted, distance, index } = this.rowBelow(row, 0);
    if (wanted < 0 || distance <= most) return undefined;
    let letters = this.lettersOf(row.index, row.sets[most + 1]);
    for (let cells = wanted, at = index; cells > 0; cells >>= 1, at++) {
      if (!(cells & 1)) continue;
      // If a prefix counts, anything may follow the word's last character.
      if (this.partial && word[at + 1] === NO_POINT) return undefined;
      letters |= lookahead[slotOf(lookahead, row.hash, word[at], word[at + 1])];
    }
    row.bytesFor = -1;
    return setLetters(row.bytes, letters);
  }

  /** The characters that follow some cells, as a bit for the low five bits of each. */
  private lettersOf(index: number, cells: number): number {
    let letters = 0;
    for (; cells > 0; cells >>= 1, index++) letters |= (cells & 1) << this.word[index];
    return letters;
  }

  private rowBelow(above: EditRow, equal: number): EditRow {
    above.below ??= this.newRow(above);
    // Most siblings start with a character that the word does not have nearby, and these all get the same row.
    if (above.below.equal !== equal) this.fill(above.below, equal);
    return above.below;
  }

  private newRow(above: EditRow | undefined): EditRow {
    const row = new EditRow(above);
    row.near = this.lettersOf(row.index, (2 << (2 * this.most)) - 1);
    return row;
  }

  private fill(row: EditRow, equal: number): void {
    const { most, swaps } = this;
    const { above } = row;
    const one = above.sets;
    const two = above.above.sets;
    // The cell of the whole word, which may lie beyond the band, and all cells up to it.
    const last = Math.min(this.length + most - row.index, 2 * most + 1);
    const inWord = (1 << (last + 1)) - 1;
    const swapped = (equal << 1) & (above.equal >> 1) & swaps;
    let distance = most + 1;
    let set = 0;
    for (let edits = 0; edits <= most; edits++) {
      const fewer = one[edits];
      // A match, a changed character, one too many, one too few, and a swap.
      set = ((one[edits + 1] & equal) | fewer | (fewer >> 1) | (set << 1) | (two[edits] & swapped)) & inWord;
      row.sets[edits + 1] = set;
      distance -= (set >> last) & 1;
    }
    const halfSwapped = (one[most] & (equal >> 1) & swaps) >> 1;
    row.distance = this.partial ? Math.min(distance, above.distance) : distance;
    row.isSettled = this.partial && row.distance <= most && row.sets[row.distance] === 0;
    row.equal = equal;
    row.wanted = row.sets[most] === 0 ? set | halfSwapped : -1;
    if (row.below) row.below.equal = -1;
  }
}
