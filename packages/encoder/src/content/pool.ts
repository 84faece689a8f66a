// Holds each distinct value once, and names it by a small integer, its id. This is hash consing: a container is stored as
// the ids of its items, so two values of any size are equal exactly if their ids are.
//
//   [[1, "a"], [1, "a"]]      3: 1      4: "a"      5: [3, 4]      6: [5, 5]
import { grow } from "./grow.ts";

/** What a value in the pool is. The kinds from `Numeral` to `Blob` hold bytes, and those from `Array` up hold items. */
export enum Kind {
  /** Null, false or true. */
  Constant,
  /** A double, whose JSON text is JavaScript's own. */
  Number,
  /** The ASCII text of any other JSON number that is not a `BigInt`, such as `1.0` or `1e400`. */
  Numeral,
  /** Decimal digits, after a minus sign if negative. */
  BigInt,
  String,
  Blob,
  Array,
  /** The first item is the array of its names, which are distinct strings. The members follow in that order. */
  Object,
  /** An array that the native writer stores as a column. See `ColumnItem`. */
  Column,
  /** An object that the native writer stores with a trie. See `DictionaryItem`. */
  Dictionary,
}

/** The items of a column: two numbers, a blob, and a value. The last two may be null. */
export enum ColumnItem {
  Argument,
  Count,
  Integers,
  Part,
}

/** The items of a dictionary: the array of its names, a column of its values or null, then any values by rank. */
export enum DictionaryItem {
  Names,
  Column,
  Values,
}

/** The ids of the constants, in every pool. */
export enum Id {
  Null,
  False,
  True,
}

/** Up to this many bytes or items are copied more quickly by a loop than through a view. */
const COPIED_BY_HAND = 64;
/** Larger arrays only double, since some systems do charge for unused room. */
const FOURFOLD_BELOW = 2 ** 23;
/** An index touches all its room, so it grows fourfold only while it is small. */
const FOURFOLD_SLOTS_BELOW = 2 ** 19;
/** A value of this many bytes or items keeps its hash, so that a growing index does not read it again and again. */
const LONG_FROM = 128;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/**
 * The values lie in typed arrays, outside the JavaScript heap. A container's id is larger than those of its items.
 * Ids depend on the order of the input, so no choice that shows in a file may go by them.
 */
export class ValuePool {
  count = 3;
  kinds = new Uint8Array(256);
  /** Where a value's bytes or items start, and how many there are. A number keeps its two halves here instead. */
  starts = new Int32Array(256);
  lengths = new Int32Array(256);
  bytes = new Uint8Array(1024);
  items = new Int32Array(256);
  itemCount = 0;
  private byteCount = 0;
  /**
   * The index: a hash table with open addressing. A slot has an id in the bits that a position in the table needs, and
   * the same bits as the value's hash above those. So most other values are passed over without a look at them.
   */
  private slots = new Int32Array(512);
  /** The hashes of the long values, in the order of their ids. Those of the others are worked out again when needed. */
  private readonly longHashes: number[] = [];

  addNumber(value: number): number {
    double[0] = value;
    // NaN has many bit patterns, and the bytes of a file must not depend on which one came in.
    const low = Number.isNaN(value) ? 0 : halves[0];
    const high = Number.isNaN(value) ? 0x7ff8_0000 : halves[1];
    const hash = hashNumber(low, high);
    const slots = this.index();
    let slot = this.candidate(hash, hash, Kind.Number, high);
    for (; slots[slot] !== 0; slot = this.candidate(slot + 1, hash, Kind.Number, high)) {
      const id = slots[slot] & (slots.length - 1);
      if (this.starts[id] === low) return id;
    }
    return this.insert(slot, hash, Kind.Number, low, high);
  }

  /** Adds a numeral, bigint, string or blob. The bytes are copied. */
  addBytes(kind: Kind, source: Uint8Array, start: number, end: number): number {
    const length = end - start;
    const hash = hashBytes(kind, source, start, end);
    const slots = this.index();
    const { bytes } = this;
    let slot = this.candidate(hash, hash, kind, length);
    for (; slots[slot] !== 0; slot = this.candidate(slot + 1, hash, kind, length)) {
      const id = slots[slot] & (slots.length - 1);
      let i = start;
      for (let at = this.starts[id]; i < end && bytes[at] === source[i]; at++) i++;
      if (i === end) return id;
    }
    const at = this.byteCount;
    if (at + length > bytes.length) this.bytes = withRoom(bytes, at + length);
    const target = this.bytes;
    if (length > COPIED_BY_HAND) target.set(source.subarray(start, end), at);
    else for (let i = 0; i < length; i++) target[at + i] = source[start + i];
    this.byteCount += length;
    return this.insert(slot, hash, kind, at, length);
  }

  /** Adds an array or an object from the ids of its items, which are copied. It mirrors `addBytes`: one loop for both kinds of array is slower. */
  addItems(kind: Kind, source: Int32Array, start: number, end: number): number {
    const length = end - start;
    const hash = hashItems(kind, source, start, end);
    const slots = this.index();
    const { items } = this;
    let slot = this.candidate(hash, hash, kind, length);
    for (; slots[slot] !== 0; slot = this.candidate(slot + 1, hash, kind, length)) {
      const id = slots[slot] & (slots.length - 1);
      let i = start;
      for (let at = this.starts[id]; i < end && items[at] === source[i]; at++) i++;
      if (i === end) return id;
    }
    const at = this.itemCount;
    if (at + length > items.length) this.items = withRoom(items, at + length);
    const target = this.items;
    if (length > COPIED_BY_HAND) target.set(source.subarray(start, end), at);
    else for (let i = 0; i < length; i++) target[at + i] = source[start + i];
    this.itemCount += length;
    return this.insert(slot, hash, kind, at, length);
  }

  /** Frees the memory that only adding needs. If another value is added after all, the index is made again. */
  dropIndex(): void {
    this.slots = new Int32Array();
  }

  numberOf(id: number): number {
    halves[0] = this.starts[id];
    halves[1] = this.lengths[id];
    return double[0];
  }

  bytesOf(id: number): Uint8Array {
    return this.bytes.subarray(this.starts[id], this.starts[id] + this.lengths[id]);
  }

  itemsOf(id: number): Int32Array {
    return this.items.subarray(this.starts[id], this.starts[id] + this.lengths[id]);
  }

  /** The index, with room for one more value. Beyond two thirds of the slots, searches get long. */
  private index(): Int32Array {
    if (this.count * 3 > this.slots.length * 2) this.buildIndex();
    return this.slots;
  }

  private buildIndex(): void {
    const { kinds, starts, lengths, bytes, items, count } = this;
    let size = 512;
    while (count * 3 > size * 2) size *= size < FOURFOLD_SLOTS_BELOW ? 4 : 2;
    const slots = new Int32Array(size);
    for (let id = Id.True + 1, long = 0; id < count; id++) {
      const kind = kinds[id];
      const start = starts[id];
      let hash: number;
      if (kind === Kind.Number) hash = hashNumber(start, lengths[id]);
      else if (lengths[id] >= LONG_FROM) hash = this.longHashes[long++];
      else if (kind < Kind.Array) hash = hashBytes(kind, bytes, start, start + lengths[id]);
      else hash = hashItems(kind, items, start, start + lengths[id]);
      let slot = hash & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = (hash & -size) | id;
    }
    this.slots = slots;
  }

  /** The first slot from `from` on that is empty, or holds a value that may have this hash, and has this kind and length. */
  private candidate(from: number, hash: number, kind: Kind, length: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = from & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot];
      if (held === 0) return slot;
      if (((held ^ hash) & ~mask) === 0 && this.kinds[held & mask] === kind && this.lengths[held & mask] === length)
        return slot;
    }
  }

  private insert(slot: number, hash: number, kind: Kind, start: number, length: number): number {
    const id = this.count++;
    if (id === this.kinds.length) {
      this.kinds = withRoom(this.kinds, id + 1);
      this.starts = withRoom(this.starts, id + 1);
      this.lengths = withRoom(this.lengths, id + 1);
    }
    this.kinds[id] = kind;
    this.starts[id] = start;
    this.lengths[id] = length;
    if (kind !== Kind.Number && length >= LONG_FROM) this.longHashes.push(hash);
    this.slots[slot] = (hash & -this.slots.length) | id;
    return id;
  }
}

/** Folds `value` into `hash` so that every bit of both reaches the low bits. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value ^ (value >>> 16), 0x9e37_79b1);
  return Math.imul(product ^ (product >>> 15), 0x85eb_ca6b) ^ (product >>> 17);
}

/** A quicker step than `mix`, for the words before the last. */
function absorb(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e37_79b1);
  return product ^ (product >>> 15);
}

function hashNumber(low: number, high: number): number {
  return mix(mix(Kind.Number, low), high);
}

function hashItems(hash: number, items: Int32Array, start: number, end: number): number {
  for (let at = start; at < end; at++) hash = absorb(hash, items[at]);
  return mix(hash, end - start);
}

function hashBytes(hash: number, bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (; at + 4 <= end; at += 4)
    hash = absorb(hash, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  let rest = 0;
  for (; at < end; at++) rest = (rest << 8) | bytes[at];
  return mix(absorb(hash, rest), end - start);
}

/** Grows an array fourfold while it is small. Each copy touches fresh memory, which is slow, and room that is not used is free. */
function withRoom<T extends Uint8Array | Int32Array>(array: T, length: number): T {
  return grow(array, array.length < FOURFOLD_BELOW ? Math.max(length, 4 * array.length) : length);
}
