/** Stands in the array for a number that is kept in the map. */
const LARGE = 0xffff;

/** A whole number for each of millions of ids, nearly all of them small. Those take two bytes, and the others go to a map. */
export class SmallNumbers {
  private readonly small: Uint16Array;
  private readonly large = new Map<number, number>();

  /** All start as 0. */
  constructor(length: number) {
    this.small = new Uint16Array(length);
  }

  get(id: number): number {
    const small = this.small[id];
    return small < LARGE ? small : (this.large.get(id) as number);
  }

  set(id: number, value: number): void {
    this.small[id] = Math.min(value, LARGE);
    if (value >= LARGE) this.large.set(id, value);
  }

  /** Sets the numbers of the ids below `end` back to 0. */
  clear(end: number): this {
    this.small.fill(0, 0, end);
    this.large.clear();
    return this;
  }
}
