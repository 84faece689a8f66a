// The public class. `LiveMap` has the methods of a `Map` and the queries; this adds those that derive, compare and pack
// whole maps. They copy keys as their stored bytes, so a key is not encoded again and a hashed one keeps its digest. Those
// that start from the same keys start from a clone: `with` is `clone().set(…)`, which copies one path of nodes.
import { type EncodeOptions, Encoder } from "@trpkit/encoder";
import { compareBytes, fail, type KeyCodec } from "@trpkit/format";
import {
  bytesOf,
  type KeyCursor,
  needPrefixes,
  optionsOf,
  type PrintArguments,
  print,
  type QueryMethods,
  unlessCallback,
} from "@trpkit/query";
import { ValueWord } from "./arena.ts";
import { isSame } from "./is-same.ts";
import { LiveMap } from "./live-map.ts";
import type { TrieMapOptions } from "./map-space.ts";
import { BurstTree } from "./tree.ts";

/** One difference between two maps. */
export interface Change<K, V> {
  /** Whether only the second map has the key, or only the first, or both with different values. */
  kind: "added" | "removed" | "changed";
  /** The key at which they differ. */
  key: K;
  /** The value in the first map. */
  before: V | undefined;
  /** The value in the second map. */
  after: V | undefined;
}

type Resolve<K, V> = (mine: V, theirs: V, key: K) => V;
type Same<V> = (a: V, b: V) => boolean;

/** The maps that `console.log` is in the middle of. */
const printing = /* @__PURE__ */ new Set<object>();

/** A `Map` in key order that is a compact trie. It has every key query of a `Dictionary`, and its clones share structure. */
export class TrieMap<K = string, V = unknown> extends LiveMap<K, V> {
  /** A map of some `[key, value]`. A `Dictionary` or a `TrieMap` brings its key codec along. */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: TrieMapOptions<K, V>);
  /** @internal */
  constructor(entries: undefined, options: TrieMapOptions<K, V>, tree: BurstTree);
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options: TrieMapOptions<K, V> = {},
    tree: BurstTree = new BurstTree(),
  ) {
    const source = packedOrMap(entries);
    const inherited = source?.space.keyCodec;
    optionsOf(options, "keyCodec: intKeys");
    super(tree, inherited ? { keyCodec: inherited, ...options } : options);
    if (!entries) return;
    if (source && sharesBytes(inherited, this.keyCodec))
      for (const [bytes, , value] of source.storedEntries()) this.setStored(bytes, bytes.length, value);
    else
      for (const entry of iterable(entries, "entries, such as Object.entries(object)")) {
        if (typeof entry !== "object" || !entry)
          fail("BAD_INPUT", `expected [key, value], not ${String(entry)}: for keys alone use TrieMap.fromKeys`);
        const [key, value] = entry;
        this.set(key, value);
      }
  }

  /** A map of keys whose values are null. */
  static fromKeys<K = string>(keys: Iterable<K>, options?: TrieMapOptions<K, null>): TrieMap<K, null>;
  static fromKeys<K>(keys: Iterable<K>, options?: TrieMapOptions<K, null>, array?: unknown): TrieMap<K, null> {
    const map = new TrieMap<K, null>(undefined, unlessCallback(options, array));
    for (const key of iterable(keys, "keys")) map.set(key, null);
    return map;
  }

  /** The name that `Object.prototype.toString` gives, by which `encode` knows a `TrieMap`. */
  get [Symbol.toStringTag](): string {
    return "TrieMap";
  }

  /** What `console.log` shows. Unlike a file, a map may hold itself. @internal */
  override print(...rest: PrintArguments): string {
    if (printing.has(this)) return "[Circular]";
    printing.add(this);
    try {
      return print(this.space, "TrieMap", ...rest);
    } finally {
      printing.delete(this);
    }
  }

  /** A copy, in constant time. */
  clone(): TrieMap<K, V> {
    if (this.tree.isMostlyGarbage) this.changed();
    return new TrieMap(undefined, this.options, this.tree.share());
  }

  /** A cursor over the map as it is now. */
  override cursor(): KeyCursor<K, V> {
    return super.cursor.call(this.clone());
  }

  /** Sets a key to what `change` makes of its value, or of `undefined`. */
  update(key: K, change: (value: V | undefined, key: K) => V): this {
    return this.set(key, change(this.get(key), key));
  }

  /** Deletes the keys that start so, and returns how many there were. */
  deletePrefix(prefix: K): number {
    const keys = Array.from(this.storedEntries({ prefix }), ([bytes]) => bytes);
    for (const bytes of keys) this.deleteStored(bytes, bytes.length);
    return keys.length;
  }

  /** A copy with a key set. This map stays as it is. */
  with(key: K, value: V): TrieMap<K, V> {
    return this.clone().set(key, value);
  }

  /** A copy without a key. This map stays as it is. */
  without(key: K): TrieMap<K, V> {
    const map = this.clone();
    map.delete(key);
    return map;
  }

  /** The entries of those of `keys` that are there. */
  pick(keys: Iterable<K>): TrieMap<K, V> {
    const map = this.empty();
    for (const key of iterable(keys, "keys")) if (this.has(key)) map.set(key, this.get(key) as V);
    return map;
  }

  /** The entries that pass a test. */
  filter(test: (value: V, key: K) => unknown): TrieMap<K, V> {
    const map = this.empty();
    for (const [bytes, key, value] of this.storedEntries())
      if (test(value, key)) map.setStored(bytes, bytes.length, value);
    return map;
  }

  /** The entries that pass a test, and the others. */
  partition(test: (value: V, key: K) => unknown): [TrieMap<K, V>, TrieMap<K, V>] {
    const maps: [TrieMap<K, V>, TrieMap<K, V>] = [this.empty(), this.empty()];
    for (const [bytes, key, value] of this.storedEntries())
      maps[test(value, key) ? 0 : 1].setStored(bytes, bytes.length, value);
    return maps;
  }

  /** A map of the same keys with changed values. It has no weights, since its values are of another kind. */
  mapValues<W>(change: (value: V, key: K) => W): TrieMap<K, W> {
    const map = new TrieMap<K, W>(undefined, { keyCodec: this.keyCodec });
    for (const [bytes, key, value] of this.storedEntries()) map.setStored(bytes, bytes.length, change(value, key));
    return map;
  }

  /** `mapValues`, without the keys that get `undefined`. */
  filterMap<W>(change: (value: V, key: K) => W | undefined): TrieMap<K, W> {
    return this.mapValues(change).filter((value) => value !== undefined) as TrieMap<K, W>;
  }

  /**
   * A map with changed keys. Where two become one, `resolve` gets the earlier value and the later. By default the later
   * wins. A hashed key comes as its digest: give that back to keep the key, or else a text to be hashed.
   */
  mapKeys(change: (key: K, value: V) => K, resolve?: Resolve<K, V>): TrieMap<K, V> {
    const map = this.empty();
    for (const [bytes, old, value] of this.storedEntries()) {
      const key = change(old, value);
      // An array or bytes may have been changed in place.
      if (typeof key === "string" && key === old) map.combine(bytes, key, value, resolve);
      else map.combine(bytesOf(this.space, key).slice(), key, value, resolve);
    }
    return map;
  }

  /** A map with `prefix` before each key. */
  addPrefix(prefix: K): TrieMap<K, V> {
    return this.joinKeys(prefix, (key) => [prefix, key]);
  }

  /** A map with `suffix` after each key. */
  addSuffix(suffix: K): TrieMap<K, V> {
    return this.joinKeys(suffix, (key) => [key, suffix]);
  }

  /** The entries of both. Where both have a key, `resolve` decides. By default theirs wins. */
  merge(other: Iterable<readonly [K, V]>, resolve?: Resolve<K, V>): TrieMap<K, V> {
    const map = this.clone();
    for (const [bytes, key, theirs] of this.alike(other).storedEntries()) map.combine(bytes, key, theirs, resolve);
    return map;
  }

  /** The keys that start with `prefix`, with the prefix cut off. */
  subtrie(prefix: K): TrieMap<K, V> {
    const { length } = bytesOf(this.space, prefix);
    const map = this.empty();
    for (const [bytes, , value] of this.storedEntries({ prefix }))
      map.setStored(bytes.subarray(length), bytes.length - length, value);
    return map;
  }

  /** Whether both have the same keys with the same values: unless `same` says otherwise, deeply equal ones. Members of a `Set` and keys of a `Map` go by identity. */
  equals(other: Iterable<readonly [K, V]>, same?: Same<V>): boolean {
    return this.diff(other, same).next().done === true;
  }

  /** What turns this map into the other, lazily and in key order. */
  diff(other: Iterable<readonly [K, V]>, same: Same<V> = isSame): IterableIterator<Change<K, V>> {
    return changes(this.clone().storedEntries(), this.alike(other).storedEntries(), same);
  }

  /** The bytes that `encode` gives for the same content, with this map's codec and weights. */
  pack(options: Omit<EncodeOptions<K, V>, "keyCodec"> = {}): Uint8Array<ArrayBuffer> {
    const settings = { ...this.options, ...options };
    const encoder = new Encoder<K, V>(settings);
    const sameKind = sharesBytes(this.keyCodec, settings.keyCodec);
    for (const [bytes, key, value] of this.storedEntries()) {
      if (sameKind) encoder.addStored(bytes, key, value === undefined ? (null as V) : value);
      else encoder.add(key, value);
    }
    return encoder.finish();
  }

  /** Gives back the memory of deleted keys and of older versions, and stops sharing with clones. */
  compact(): this {
    this.changed();
    this.tree.compact();
    return this;
  }

  /** `bytes` is the storage that the map holds on to, shared or spare, with 8 for each slot of a value. */
  stats(): { keys: number; nodes: number; bytes: number } {
    const { size, nodeCount, arena } = this.tree;
    return { keys: size, nodes: nodeCount, bytes: arena.bytes.length + 8 * arena.values.length };
  }

  private empty(): TrieMap<K, V> {
    return new TrieMap(undefined, this.options);
  }

  /** Sets a key, where `resolve` decides if it is there already. */
  private combine(bytes: Uint8Array, key: K, theirs: V, resolve: Resolve<K, V> | undefined): void {
    const mine = resolve ? this.tree.find(bytes, bytes.length) : ValueWord.Absent;
    const value =
      resolve && mine !== ValueWord.Absent ? resolve(this.tree.arena.valueFor(mine) as V, theirs, key) : theirs;
    this.setStored(bytes, bytes.length, value);
  }

  /** Other entries in key order, as they are now. */
  private alike(other: Iterable<readonly [K, V]>): QueryMethods<K, V> {
    const source = packedOrMap(other);
    if (!source) return new TrieMap(iterable(other, "entries, such as Object.entries(object)"), this.options);
    const [mine, theirs] = [this.keyCodec?.name ?? "text", source.space.keyCodec?.name ?? "text"];
    if (mine !== theirs) fail("KEY_CODEC", `one map has ${mine} keys, and the other ${theirs} keys`);
    return (source as Partial<TrieMap<K, V>>).clone?.() ?? source;
  }

  private joinKeys(part: K, parts: (key: K) => [K, K]): TrieMap<K, V> {
    const { keyCodec } = this;
    needPrefixes(this.space);
    bytesOf(this.space, part);
    return this.mapKeys((key) => {
      const [start, end] = parts(key);
      // Text is joined as text, since two halves of a character make one.
      return keyCodec
        ? keyCodec.decode(Uint8Array.from([...keyCodec.encode(start), ...keyCodec.encode(end)]))
        : (`${start}${end}` as K);
    });
  }
}

/** The entries if they are a `Dictionary` or a `TrieMap`, which may come from another copy of this library. */
function packedOrMap<K, V>(entries: Iterable<readonly [K, V]> | null | undefined): QueryMethods<K, V> | undefined {
  return (entries as Partial<QueryMethods<K, V>> | undefined)?.storedEntries
    ? (entries as QueryMethods<K, V>)
    : undefined;
}

/** Whether keys of one kind can be copied to another as their stored bytes. A digest cannot be hashed in another way. */
function sharesBytes<K>(from: KeyCodec<K> | undefined, to: KeyCodec<K> | undefined): boolean {
  const isSameKind = from?.name === to?.name;
  if (!isSameKind && from?.unordered && to?.unordered)
    fail("KEY_CODEC", `${from.name} keys cannot become ${to.name} keys, since their texts are gone`);
  return isSameKind;
}

function iterable<T>(items: Iterable<T>, what: string): Iterable<T> {
  return typeof items?.[Symbol.iterator] === "function" ? items : fail("BAD_INPUT", `expected an iterable of ${what}`);
}

function* changes<K, V>(
  mine: Iterator<[Uint8Array, K, V]>,
  theirs: Iterator<[Uint8Array, K, V]>,
  same: Same<V>,
): Generator<Change<K, V>> {
  for (let a = mine.next(), b = theirs.next(); !a.done || !b.done; ) {
    const order = a.done ? 1 : b.done ? -1 : compareBytes(a.value[0], b.value[0]);
    if (order < 0) yield { kind: "removed", key: a.value[1], before: a.value[2], after: undefined };
    else if (order > 0) yield { kind: "added", key: b.value[1], before: undefined, after: b.value[2] };
    else if (!same(a.value[2], b.value[2]))
      yield { kind: "changed", key: a.value[1], before: a.value[2], after: b.value[2] };
    if (order <= 0) a = mine.next();
    if (order >= 0) b = theirs.next();
  }
}
