// Adds nested objects to the pool. An object is stored as its shape, which is the array of its names, and then its
// values: {"x":1,"y":2} is the items (["x","y"], 1, 2). JavaScript engines call the same idea a hidden class.
//
// A shape must have no name twice, and with `keepOrder: "none"` it must be sorted. Documents repeat a few shapes many
// times, so a shape that has passed that check goes into a small cache, and the next object like it only compares ids.
import { type ErrorPlace, fail, MAX_KEY_BYTES, readText } from "@trpkit/format";
import type { Duplicates } from "./duplicates.ts";
import { type Mention, quote, showPlace } from "./places.ts";
import { Kind, mix, type ValuePool } from "./pool.ts";
import { sortNames } from "./sort-keys.ts";

/** The cache holds 2 to the power of this many shapes: 16 KB, which stay in the processor's fastest memory. */
const CACHE_BITS = 12;

/** Makes objects of names and values. */
export class Objects {
  private readonly pool: ValuePool;
  private readonly duplicates: Duplicates;
  private readonly sortsNames: boolean;
  /** By a hash of its names, the id of a shape that needs no tidying, or 0. */
  private readonly shapes = new Int32Array(1 << CACHE_BITS);
  private items = new Int32Array(64);
  /** The names and values of the object that is being tidied, and a hash table by name of where each value is among them. */
  private pairs = new Int32Array(256);
  private positions = new Int32Array(256);

  constructor(pool: ValuePool, duplicates: Duplicates, sortsNames: boolean) {
    this.pool = pool;
    this.duplicates = duplicates;
    this.sortsNames = sortsNames;
  }

  /** Adds an object from the ids of its names and values, which alternate in `ids` from `start` up to `end`. */
  add(ids: Int32Array, start: number, end: number, place: () => ErrorPlace): number {
    const { pool } = this;
    const count = (end - start) >> 1;
    if (this.items.length <= count) this.items = new Int32Array(2 * count + 1);
    const { items } = this;
    let hash = count;
    for (let at = start; at < end; at += 2) hash = Math.imul(hash ^ ids[at], 0x9e37_79b1);
    const slot = hash >>> (32 - CACHE_BITS);
    if (!this.isShapeOf(this.shapes[slot], ids, start, count)) {
      const tidy = this.tidy(ids, start, end, place);
      if (tidy) return this.add(tidy, 0, tidy.length, place);
      for (let i = 0; i < count; i++) items[i] = ids[start + 2 * i];
      this.shapes[slot] = pool.addItems(Kind.Array, items, 0, count);
    }
    items[0] = this.shapes[slot];
    for (let i = 0; i < count; i++) items[i + 1] = ids[start + 2 * i + 1];
    return pool.addItems(Kind.Object, items, 0, count + 1);
  }

  /** Lets go of the working arrays, which are as large as the largest object was. */
  shrink(): void {
    this.items = new Int32Array();
    this.pairs = new Int32Array();
    this.positions = new Int32Array();
  }

  private isShapeOf(shape: number, ids: Int32Array, start: number, count: number): boolean {
    const { items, starts, lengths } = this.pool;
    if (shape === 0 || lengths[shape] !== count) return false;
    for (let i = 0, at = starts[shape]; i < count; i++) if (items[at + i] !== ids[start + 2 * i]) return false;
    return true;
  }

  /** The pairs without repeated names, and sorted if that is asked for. Undefined if they are so already. */
  private tidy(ids: Int32Array, start: number, end: number, place: () => ErrorPlace): Int32Array | undefined {
    const length = this.settleNames(ids, start, end, place);
    const { pairs } = this;
    if (this.sortsNames) {
      const names = new Int32Array(length / 2).map((_, index) => pairs[2 * index]);
      const order = sortNames(this.pool, names);
      if (order.some((from, to) => from !== to))
        return new Int32Array(length).map((_, i) => pairs[2 * order[i >> 1] + (i & 1)]);
    }
    return length < end - start ? pairs.slice(0, length) : undefined;
  }

  /** Copies the names and values to `pairs`, each name once. Returns how many ids that makes. */
  private settleNames(ids: Int32Array, start: number, end: number, place: () => ErrorPlace): number {
    // The table has a power of two of slots, and stays at most half full.
    const size = 1 << (32 - Math.clz32(Math.max(1, end - start - 1)));
    if (this.positions.length < size) {
      this.positions = new Int32Array(size);
      this.pairs = new Int32Array(size);
    }
    const { pool, pairs, positions } = this;
    positions.fill(0, 0, size);
    let length = 0;
    for (let at = start; at < end; at += 2) {
      const name = ids[at];
      if (pool.lengths[name] > MAX_KEY_BYTES) {
        const bytes = `${pool.lengths[name]} bytes; the most is ${MAX_KEY_BYTES}`;
        fail("LIMIT", `a name in the object ${showPlace(place())} has ${bytes}`, place());
      }
      let slot = mix(0, name) & (size - 1);
      while (positions[slot] && pairs[positions[slot] - 1] !== name) slot = (slot + 1) & (size - 1);
      const position = positions[slot];
      if (position) pairs[position] = this.settle(name, pairs[position], ids[at + 1], place);
      else {
        pairs[length++] = name;
        positions[slot] = length;
        pairs[length++] = ids[at + 1];
      }
    }
    return length;
  }

  private settle(name: number, earlier: number, later: number, place: () => ErrorPlace): number {
    return this.duplicates.settle(earlier, later, () => this.mention(name, place()));
  }

  private mention(name: number, object: ErrorPlace): Mention {
    const bytes = this.pool.bytesOf(name);
    const member = object.path && { path: [...object.path, readText(bytes, 0, bytes.length)] };
    return { words: `${quote(bytes)} in the object ${showPlace(object)}`, place: { ...object, ...member } };
  }
}
