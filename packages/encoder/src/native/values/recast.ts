// Decides which arrays become columns and which objects dictionaries, and adds those to the pool.
//
// A value in its place takes a code, so a byte at least. In a column (as in Parquet or Dremel) like values lie together,
// and a flag or a rising number takes a few bits:
//
//   [{"id": 7, "ok": true}, {"id": 8, "ok": false}, ...]      records of    id: 7 8 ...    ok: 0 1 ... of [true, false]
//
// `columns/` finds the best column for some items, and estimates its bytes. An item of a column takes longer to reach, so
// it has to save a good part of them. Where the estimate is close to that and the array is large, both ways are encoded.
import { bitWidth, DECLARED_FROM, MAX_DEPTH } from "@trpkit/format";
import { DictionaryItem, Id, Kind, type ValuePool } from "../../content/pool.ts";
import { Census } from "./census.ts";
import { LEAST_ITEMS, offsetBytes } from "./columns/plan.ts";
import { ColumnPlanner } from "./columns/planner.ts";
import type { Tries } from "./tries.ts";
import type { StoredDictionary } from "./value-layout.ts";

/**
 * The part of the bytes that a column has to save. It is more in a dictionary, whose values are mostly read one by one, and
 * most if those are containers, since each of their members then lies in a place of its own.
 */
const GAIN = { array: 0.1, dictionary: 0.25, dictionaryOfContainers: 0.33 };
/** It also has to save this many bytes, for the time that it takes to open. */
const OPENING_BYTES = 12;
/** No column has fewer bytes, so small containers need no plan to see that they stay. */
const SMALLEST_COLUMN = 9;

/**
 * A member is found by comparing names, unless the object has a trie. It gets one above this many members: sooner if no other
 * object has its names, since a reader keeps those of a shared shape.
 */
const TRIE_FROM_LONE = 128;
const TRIE_FROM = 1024;
/**
 * A smaller object gets a trie only so that its values can be a column. That is tried from this many members, since most
 * small objects are records of unlike values. Arrays and objects of numbers and constants alone are tried sooner.
 */
const LEAST_MEMBERS = 32;
const LEAST_NUMBERS = 4;
/** What a dictionary's count and address take, and about what a name takes more in a trie than in a shape. */
const DICTIONARY_BYTES = 4;
const KEY_BYTES = 1.5;

/** Each level of a value can become this many in a column: gaps, records, their object, absent members, and two more. */
const LEVELS_PER_LEVEL = 6;

/** An estimate is close if it differs by less than this part of the bytes from what a column has to save. */
const CLOSE = 0.15;
/** An array is large from this many bytes, if they are also this part of the file. */
const LARGE_BYTES = 4096;
const LARGE_PART = 0.1;
/** A trial encodes items of about this unpacked size, in so many stretches from all over the array. */
const TRIAL_UNPACKED = 300_000;
const TRIAL_STRETCHES = 8;

export class Recaster {
  private readonly pool: ValuePool;
  private readonly names: Tries;
  readonly census: Census;
  private readonly planner: ColumnPlanner;
  private readonly realBytes: (id: number) => number;
  /** By id, whether a container has been looked at, and what it became if it changed, or else 0. */
  private readonly isDone: Uint8Array;
  private readonly changed: Int32Array;
  /** Values with more levels than this get no column, so that the file stays within its depth. */
  private readonly mostHeight: number;
  private readonly largeBytes: number;
  private isInTrial = false;

  /** `realBytes` encodes a value on its own, and gives its size. */
  constructor(pool: ValuePool, names: Tries, roots: Int32Array, realBytes: (id: number) => number) {
    this.pool = pool;
    this.names = names;
    this.realBytes = realBytes;
    this.census = new Census(pool, [roots], { inOrder: false });
    this.planner = new ColumnPlanner(pool, this.census, roots, (ids) => this.plainArray(ids));
    this.isDone = new Uint8Array(pool.count);
    this.changed = new Int32Array(pool.count);
    let height = 0;
    for (let i = 0; i < roots.length; i++) height = Math.max(height, this.census.heights[roots[i]]);
    this.mostHeight = (MAX_DEPTH - 1 - height) / LEVELS_PER_LEVEL - 2;
    this.largeBytes = Math.max(LARGE_BYTES, LARGE_PART * this.planner.bytesInPlace(roots));
  }

  /** The same value with its arrays and objects recast. */
  value(id: number): number {
    const { pool } = this;
    const kind = pool.kinds[id];
    if (kind < Kind.Array) return id;
    if (this.isDone[id]) return this.changed[id] || id;
    this.isDone[id] = 1;
    let recast: number = Id.Null;
    if (mayBecomeColumn(pool, id))
      recast = kind === Kind.Array ? this.column(pool.itemsOf(id), GAIN.array, 0) : this.dictionary(pool.itemsOf(id));
    recast ||= this.withItemsRecast(id, kind);
    if (recast !== id) this.changed[id] = recast;
    return recast;
  }

  /** The values of a dictionary, as a column if that pays. */
  dictionaryValues(ids: Int32Array): Pick<StoredDictionary, "values" | "column"> {
    const column = this.column(ids, this.dictionaryGain(ids), 0);
    return { column, values: column ? undefined : (this.values(ids, 0, ids.length, 0) ?? ids) };
  }

  /** The `count` ids from `start` with all but the `first` few recast, or undefined if none changes. */
  private values(ids: Int32Array, start: number, count: number, first: number): Int32Array | undefined {
    let values: Int32Array | undefined;
    for (let i = first; i < count; i++) {
      const value = this.value(ids[start + i]);
      if (value === ids[start + i]) continue;
      values ??= ids.slice(start, start + count);
      values[i] = value;
    }
    return values;
  }

  private withItemsRecast(id: number, kind: Kind): number {
    const { pool } = this;
    const items = this.values(pool.items, pool.starts[id], pool.lengths[id], kind === Kind.Object ? 1 : 0);
    return items ? pool.addItems(kind, items, 0, items.length) : id;
  }

  private plainArray(ids: Int32Array): number {
    return this.pool.addItems(Kind.Array, this.values(ids, 0, ids.length, 0) ?? ids, 0, ids.length);
  }

  /** The id of a dictionary for an object with these names and members, or null if it is better off without a trie. */
  private dictionary(object: Int32Array): number {
    const count = object.length - 1;
    const objects = this.census.objects.get(object[0]);
    const needsTrie = count > (objects > 1 ? TRIE_FROM : TRIE_FROM_LONE);
    const trieBytes = DICTIONARY_BYTES + (KEY_BYTES * count) / objects;
    const members = object.subarray(1);
    // Most small objects end here, before their names are sorted.
    if (!needsTrie && this.areTooSmall(members, GAIN.dictionary, trieBytes)) return Id.Null;
    const order = this.names.orderOf(object[0]);
    const ids = order ? inKeyOrder(members, order) : members;
    if (!needsTrie) {
      const orderBytes = order ? (count * bitWidth(count - 1)) / 8 : 0;
      const column = this.column(ids, this.dictionaryGain(ids), trieBytes + orderBytes);
      return column && this.addDictionary(object[0], column, undefined);
    }
    if (ids.every((value) => value === Id.Null)) return this.addDictionary(object[0], Id.Null, undefined);
    const { column, values } = this.dictionaryValues(ids);
    return this.addDictionary(object[0], column, values);
  }

  private dictionaryGain(ids: Int32Array): number {
    const { kinds } = this.pool;
    const first = ids.find((id) => id !== Id.Null) ?? Id.Null;
    return kinds[first] < Kind.Array ? GAIN.dictionary : GAIN.dictionaryOfContainers;
  }

  private addDictionary(names: number, column: number, values: Int32Array | undefined): number {
    const items = new Int32Array(DictionaryItem.Values + (values?.length ?? 0));
    items[DictionaryItem.Names] = names;
    items[DictionaryItem.Column] = column;
    if (values) items.set(values, DictionaryItem.Values);
    return this.pool.addItems(Kind.Dictionary, items, 0, items.length);
  }

  /** Whether even the smallest column could not save enough. */
  private areTooSmall(ids: Int32Array, gain: number, extra: number): boolean {
    const least = SMALLEST_COLUMN + OPENING_BYTES + extra;
    return ids.length < least && (1 - gain) * this.planner.bytesInPlace(ids) < least;
  }

  /** The id of a column of the items, or null unless that saves the part `gain` of their bytes, and `extra` bytes more. */
  private column(ids: Int32Array, gain: number, extra: number): number {
    if (this.areTooSmall(ids, gain, extra)) return Id.Null;
    const { unpacked, heights } = this.census;
    let size = 0;
    for (let i = 0; i < ids.length; i++) {
      // The format keeps large values out of columns, since an item there cannot declare its size.
      if (unpacked.get(ids[i]) >= DECLARED_FROM || heights[ids[i]] > this.mostHeight) return Id.Null;
      size += unpacked.get(ids[i]);
    }
    const { column, inPlace } = this.planner.plan(ids);
    if (!column) return Id.Null;
    const asRun = inPlace + offsetBytes(ids.length);
    let ratio = column.bytes / asRun;
    const breakEven = 1 - gain - (OPENING_BYTES + extra) / asRun;
    if (Math.abs(ratio - breakEven) < CLOSE && asRun >= this.largeBytes && !this.isInTrial)
      ratio = this.realRatio(stretchesOf(ids, TRIAL_UNPACKED / size));
    return ratio < breakEven ? column.build() : Id.Null;
  }

  /** The real bytes of the items as a column, divided by those in place. */
  private realRatio(ids: Int32Array): number {
    this.isInTrial = true;
    const column = this.planner.plan(ids).column?.build();
    const ratio = column ? this.realBytes(column) / this.realBytes(this.plainArray(ids)) : 1;
    this.isInTrial = false;
    return ratio;
  }
}

/** The members of an object by the ranks of their names. */
function inKeyOrder(members: Int32Array, ranks: Int32Array): Int32Array {
  const ids = new Int32Array(members.length);
  for (let i = 0; i < members.length; i++) ids[ranks[i]] = members[i];
  return ids;
}

/** Whether the items or members of a container are worth planning. Every object that needs a trie is. */
function mayBecomeColumn({ kinds, starts, lengths, items }: ValuePool, id: number): boolean {
  const first = kinds[id] === Kind.Object ? 1 : 0;
  const count = lengths[id] - first;
  if (count >= (first ? LEAST_MEMBERS : LEAST_ITEMS)) return true;
  for (let i = first; i < lengths[id]; i++) if (kinds[items[starts[id] + i]] > Kind.Numeral) return false;
  return count >= LEAST_NUMBERS;
}

/** About the part `share` of the ids. Neighbours stay together, since a column gains by their likeness. */
function stretchesOf(ids: Int32Array, share: number): Int32Array {
  const length = Math.ceil((share * ids.length) / TRIAL_STRETCHES);
  const stride = Math.floor(ids.length / TRIAL_STRETCHES);
  if (length >= stride) return ids;
  const sample = new Int32Array(length * TRIAL_STRETCHES);
  for (let i = 0; i < TRIAL_STRETCHES; i++) sample.set(ids.subarray(i * stride, i * stride + length), i * length);
  return sample;
}
