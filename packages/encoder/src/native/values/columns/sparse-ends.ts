/**
 * The integers of a sparse column: for each row, how many items are present up to and with it. They are worked out when
 * they are needed, since records with many rare members would take an integer for every member that they lack.
 *
 *   of 5 rows, 1 and 4 have an item      ends: 0 1 1 1 2
 */
export class SparseEnds {
  readonly length: number;
  private readonly rows: Int32Array;

  /** `rows` has those of the `length` rows that have an item, in rising order. */
  constructor(rows: Int32Array, length: number) {
    this.rows = rows;
    this.length = length;
  }

  /** Puts the ends of `count` rows, from the row `from` on, at the start of `target`. */
  copy(from: number, count: number, target: Float64Array): void {
    const { rows } = this;
    let end = 0;
    for (let high = rows.length; end < high; ) {
      const middle = (end + high) >>> 1;
      if (rows[middle] < from) end = middle + 1;
      else high = middle;
    }
    for (let i = 0; i < count; i++) {
      if (end < rows.length && rows[end] === from + i) end++;
      target[i] = end;
    }
  }
}
