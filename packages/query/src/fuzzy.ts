import { characterLength, codePointIn, codePointsOf, leadOf } from "./characters.ts";
import type { Cursor } from "./cursor.ts";

/**
 * For each distance up to `most`, the keys that are just that far from `text`, as pairs of first rank and end.
 * It keeps one row of the edit table for each character of the path, and of each row only the band that can be near enough.
 */
export function nearRanges(cursor: Cursor, text: string, most: number, swaps: boolean, partial: boolean): number[][] {
  const { key, arcs } = cursor;
  const word = codePointsOf(text);
  const leads = word.map(leadOf);
  const { length } = word;
  const far = most + 1;
  // Row `i` has column `j` at `i * width + j - i + far`, between two cells that stay too far.
  const width = 2 * far + 1;
  const table = new Uint8Array((length + far + 2) * width).fill(far);
  for (let j = 0; j <= most && j <= length; j++) table[far + j] = j;
  const ranges = Array.from({ length: far }, (): number[] => []);
  // By row: its character, its least distance, and the least distance of the whole word from a prefix so far.
  const points = [-1];
  const least = [0];
  const best = [Math.min(length, far)];
  // By depth: the row and the byte that the path has reached before that arc.
  const rows = [0];
  const starts = [cursor.start];

  // The least byte from `byte` up that can go on from a row, or 256. With no edit left, that is a letter of the word.
  const nextByte = (depth: number, byte: number): number => {
    const i = rows[depth];
    if (least[i] < most || starts[depth] < arcs[depth - 1].end || (partial && best[i] < far)) return byte;
    let found = 256;
    for (let j = Math.max(0, i - most); j <= i + most && j <= length; j++) {
      if (table[i * width + j - i + far] > most) continue;
      if (j < length && leads[j] >= byte && leads[j] < found) found = leads[j];
      if (swaps && j > 0 && j < length && word[j] === points[i] && leads[j - 1] >= byte && leads[j - 1] < found)
        found = leads[j - 1];
    }
    return found;
  };

  for (cursor.depth = 0; cursor.arc.count > 0; ) {
    const { arc, depth } = cursor;
    let i = rows[depth];
    let at = starts[depth];
    let settled = least[i] >= (partial ? best[i] : far);
    while (!settled && at < arc.end) {
      const size = characterLength(key[at]);
      if (at + size > arc.end) break;
      const point = codePointIn(key, at, size);
      at += size;
      points[++i] = point;
      let lowest = far;
      let whole = far;
      for (let j = Math.max(0, i - most), cell = i * width + j - i + far; j <= i + most && j <= length; j++, cell++) {
        let cost = Math.min(table[cell - width + 1], table[cell - 1]) + 1;
        if (j > 0) cost = Math.min(cost, table[cell - width] + (word[j - 1] === point ? 0 : 1));
        if (swaps && j > 1 && word[j - 2] === point && word[j - 1] === points[i - 1])
          cost = Math.min(cost, table[cell - 2 * width] + 1);
        table[cell] = Math.min(cost, far);
        lowest = Math.min(lowest, cost);
        if (j === length) whole = Math.min(cost, far);
      }
      least[i] = lowest;
      best[i] = partial ? Math.min(best[i - 1], whole) : whole;
      settled = lowest >= (partial ? best[i] : far);
    }
    if (best[i] < far && (settled || arc.final)) ranges[best[i]].push(arc.rank, arc.rank + (settled ? arc.count : 1));
    if (!settled && arc.count > arc.final) {
      rows[depth + 1] = i;
      starts[depth + 1] = at;
      const byte = nextByte(depth + 1, 0);
      if (byte < 256 && cursor.down(byte)) continue;
    }
    for (; cursor.depth > 0; cursor.depth--) {
      const byte = nextByte(cursor.depth, key[arcs[cursor.depth - 1].end] + 1);
      if (byte < 256 && cursor.next(byte)) break;
    }
    if (cursor.depth === 0) break;
  }
  return ranges;
}
