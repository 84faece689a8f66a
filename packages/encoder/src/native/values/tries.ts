// Sorts the names of nested dictionaries into the keys of a trie, once for all objects that have the same names.
//
//   {"c": 1, "a": 2, "b": 3}      keys: a, b, c      order, which is the rank of each member: 2, 0, 1
import type { SortedKeys } from "../../content/content.ts";
import type { ValuePool } from "../../content/pool.ts";
import { sortNames } from "../../content/sort-keys.ts";

/** What is known of the names of a shape. */
enum NameOrder {
  Unknown,
  Sorted,
  Unsorted,
}

/** The sorted names of the shapes that the pool has now. A shape is the id of an array of names. */
export class Tries {
  private readonly pool: ValuePool;
  /** By shape, a `NameOrder`. */
  private readonly orders: Uint8Array;
  /**
   * Each shape has the same range of these as of the pool's `items`. Arrays of its own would take a kilobyte, and what is
   * never written here takes no memory.
   */
  private readonly ranks: Int32Array;
  private readonly keyStarts: Int32Array;
  private readonly keyLengths: Uint16Array;
  private readonly keys = new Map<number, SortedKeys>();

  constructor(pool: ValuePool) {
    this.pool = pool;
    this.orders = new Uint8Array(pool.count);
    this.ranks = new Int32Array(pool.itemCount);
    this.keyStarts = new Int32Array(pool.itemCount);
    this.keyLengths = new Uint16Array(pool.itemCount);
  }

  /** By member, its rank. Undefined if the members are in key order. */
  orderOf(shape: number): Int32Array | undefined {
    const { pool, orders, ranks } = this;
    const start = pool.starts[shape];
    if (orders[shape] === NameOrder.Unknown) {
      const members = sortNames(pool, pool.itemsOf(shape));
      const isSorted = members.every((member, rank) => member === rank);
      orders[shape] = isSorted ? NameOrder.Sorted : NameOrder.Unsorted;
      if (!isSorted) for (let rank = 0; rank < members.length; rank++) ranks[start + members[rank]] = rank;
    }
    return orders[shape] === NameOrder.Sorted ? undefined : ranks.subarray(start, start + pool.lengths[shape]);
  }

  /** The names as keys. A shape always gives the same object. */
  keysOf(shape: number): SortedKeys {
    const known = this.keys.get(shape);
    if (known) return known;
    const { pool } = this;
    const start = pool.starts[shape];
    const count = pool.lengths[shape];
    const order = this.orderOf(shape);
    const starts = this.keyStarts.subarray(start, start + count);
    const lengths = this.keyLengths.subarray(start, start + count);
    for (let member = 0; member < count; member++) {
      const rank = order ? order[member] : member;
      starts[rank] = pool.starts[pool.items[start + member]];
      lengths[rank] = pool.lengths[pool.items[start + member]];
    }
    const keys = { count, bytes: pool.bytes, starts, lengths };
    this.keys.set(shape, keys);
    return keys;
  }
}
