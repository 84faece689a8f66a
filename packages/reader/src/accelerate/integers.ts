// Growing lists and a hash table of integers. They are typed arrays, since a graph may have tens of millions of arcs.

/** `list`, or a longer copy if it has fewer than `length` items. */
export function withRoom(list: Int32Array, length: number): Int32Array {
  if (length <= list.length) return list;
  const longer = new Int32Array(Math.max(length, 2 * list.length));
  longer.set(list);
  return longer;
}

/** Adds an integer to a hash. The factor is an arbitrary odd number that spreads the bits. */
export function mix(hash: number, integer: number): number {
  const product = Math.imul(hash ^ integer, 0x9e37_79b1);
  return product ^ (product >>> 15);
}

/** The words of an entry of a `PairMap`. */
enum Entry {
  First,
  Second,
  Value,
  Words,
}

/** A map from two integers to a third that is not 0. An entry lies at its hash, or at the next free place. */
export class PairMap {
  private entries = new Int32Array(Entry.Words * 64);
  private mask = 63;
  private size = 0;

  /** The value of a pair, or 0. */
  get(first: number, second: number): number {
    return this.entries[this.find(first, second) + Entry.Value];
  }

  set(first: number, second: number, value: number): void {
    if (4 * ++this.size > 3 * this.mask) this.grow();
    this.put(first, second, value);
  }

  private put(first: number, second: number, value: number): void {
    const { entries } = this;
    const at = this.find(first, second);
    entries[at + Entry.First] = first;
    entries[at + Entry.Second] = second;
    entries[at + Entry.Value] = value;
  }

  private find(first: number, second: number): number {
    const { entries, mask } = this;
    for (let index = mix(mix(0, first), second); ; index++) {
      const at = Entry.Words * (index & mask);
      if (entries[at + Entry.Value] === 0) return at;
      if (entries[at + Entry.First] === first && entries[at + Entry.Second] === second) return at;
    }
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    for (let at = 0; at < old.length; at += Entry.Words)
      if (old[at + Entry.Value] !== 0) this.put(old[at + Entry.First], old[at + Entry.Second], old[at + Entry.Value]);
  }
}
