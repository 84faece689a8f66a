import { unlessCallback } from "./arguments.ts";
import type { LazyIterator } from "./iterator.ts";
import { type CompleteOptions, complete } from "./queries/complete.ts";
import { type FuzzyMatch, type FuzzyOptions, fuzzy } from "./queries/fuzzy.ts";
import { cursor, type KeyCursor } from "./queries/key-cursor.ts";
import { entries, keys, storedEntries, values } from "./queries/listings.ts";
import { lookup } from "./queries/lookup.ts";
import { match } from "./queries/match.ts";
import { ceiling, floor, floorIndex, idAt, indexOf, keyAt, keyOfId, size, valueAt } from "./queries/positions.ts";
import { longestPrefix, prefixesOf } from "./queries/prefixes.ts";
import { type PrintArguments, Printable, print } from "./queries/print.ts";
import { count, hasPrefix, type Range } from "./queries/ranges.ts";
import { scan } from "./queries/scan.ts";
import { type Automaton, select } from "./queries/select.ts";
import { forEachPrefix, indexOfSlice } from "./queries/slices.ts";
import type { FoldOptions } from "./text/fold.ts";
import type { ScanMatch, ScanOptions } from "./text/scan-match.ts";
import type { KeySpace, PrefixVisitor } from "./trie/key-space.ts";

/** Every query about keys as a method. Each only passes its arguments on to the function of its name. */
export class QueryMethods<K, V, Space extends KeySpace<K, V> = KeySpace<K, V>> extends Printable {
  /** @internal */
  readonly space: Space;

  /** @internal */
  constructor(space: Space) {
    super();
    this.space = space;
  }

  /** How many keys there are. */
  get size(): number {
    return size(this.space);
  }

  /** The key's position in key order, or -1. */
  indexOf(key: K): number {
    return indexOf(this.space, key);
  }

  /** The key at a position in key order. */
  keyAt(index: number): K | undefined {
    return keyAt(this.space, index);
  }

  /** The value at a position in key order. */
  valueAt(index: number): V | undefined {
    return valueAt(this.space, index);
  }

  /** The entry of the last key that is not after this one. */
  floor(key: K): [K, V] | undefined {
    return floor(this.space, key);
  }

  /** The entry of the first key that is not before this one. */
  ceiling(key: K): [K, V] | undefined {
    return ceiling(this.space, key);
  }

  /** The position of the last key that is not after this one, or -1. */
  floorIndex(key: K): number {
    return floorIndex(this.space, key);
  }

  /** `indexOf` of a part of a string or of bytes, which is not copied. A string stands for its UTF-8 bytes. */
  indexOfSlice(text: string | Uint8Array, start?: number, end?: number): number {
    return indexOfSlice(this.space, text, start, end);
  }

  /**
   * Calls `visit(end, index)` for each key that a string or bytes have at `start`, shortest first, with the index at which
   * it ends and its position. It decodes and allocates nothing, and `visit` may make other queries.
   */
  forEachPrefix(text: string | Uint8Array, start: number, visit: PrefixVisitor): void {
    forEachPrefix(this.space, text, start, visit);
  }

  /** The key's place in the order that `keepOrder: "all"` kept, or -1. Without one, and on a subtrie, it is `indexOf`. */
  idOf(key: K): number {
    return idAt(this.space, this.indexOf(key));
  }

  /** `idOf` of the key at a position, such as `indexOfSlice` gives, or -1. */
  idAt(index: number): number {
    return idAt(this.space, index);
  }

  /** The key that `idOf` gives this number for. */
  keyOfId(id: number): K | undefined {
    return keyOfId(this.space, id);
  }

  /** How many keys lie in a range. It visits none of them. */
  count(range?: Range<K>): number {
    return count(this.space, range);
  }

  /** Whether some key starts with `prefix`. */
  hasPrefix(prefix: K, options?: FoldOptions): boolean;
  /** The same, in the form that fits as the callback of an array's method. */
  hasPrefix(prefix: K): boolean;
  hasPrefix(prefix: K, options?: FoldOptions, array?: unknown): boolean {
    return hasPrefix(this.space, prefix, unlessCallback(options, array));
  }

  /** The keys of a range, lazily and in key order. */
  keys(range?: Range<K>): LazyIterator<K> {
    return keys(this.space, range);
  }

  /** The values of a range, lazily and in key order. */
  values(range?: Range<K>): LazyIterator<V> {
    return values(this.space, range);
  }

  /** The `[key, value]` of a range, lazily and in key order. */
  entries(range?: Range<K>): LazyIterator<[K, V]> {
    return entries(this.space, range);
  }

  /** The entries behind their keys' stored bytes. @internal */
  storedEntries(range?: Range<K>): LazyIterator<[Uint8Array, K, V]> {
    return storedEntries(this.space, range);
  }

  /** The entries whose keys start `text` at index `start`, shortest first. */
  prefixesOf(text: K, start?: number): [K, V][] {
    return prefixesOf(this.space, text, start);
  }

  /** The entry with the longest key that starts `text` at index `start`. */
  longestPrefix(text: K, start?: number): [K, V] | undefined {
    return longestPrefix(this.space, text, start);
  }

  /** A cursor at the root. */
  cursor(): KeyCursor<K, V> {
    return cursor(this.space);
  }

  /** The heaviest entries that start with `prefix`. Ties, and files without weights, go in key order. */
  complete(prefix: K, options?: CompleteOptions<K, V>): [K, V][];
  complete(prefix: K, options?: CompleteOptions<K, V>, array?: unknown): [K, V][] {
    return complete(this.space, prefix, unlessCallback(options, array));
  }

  /** The entries within some edits of `word`, by distance, then weight, then key. Edits count code points. */
  fuzzy(word: string, options?: FuzzyOptions<K, V>): FuzzyMatch<K, V>[];
  fuzzy(word: string, options?: FuzzyOptions<K, V>, array?: unknown): FuzzyMatch<K, V>[] {
    return fuzzy(this.space, word, unlessCallback(options, array));
  }

  /**
   * The entries whose keys equal `word` when both are folded: an exact match first, then by weight, then by key.
   * By default it ignores case and marks.
   */
  lookup(word: string, options?: FoldOptions): [K, V][];
  lookup(word: string, options?: FoldOptions, array?: unknown): [K, V][] {
    return lookup(this.space, word, unlessCallback(options, array));
  }

  /** The keys that occur in a text, lazily and from left to right. The empty key never matches. */
  scan(text: string, options?: ScanOptions): LazyIterator<ScanMatch<K, V>>;
  scan(text: string, options?: ScanOptions, array?: unknown): LazyIterator<ScanMatch<K, V>> {
    return scan(this.space, text, unlessCallback(options, array));
  }

  /** The entries whose keys an automaton accepts, lazily and in key order. */
  select<S>(automaton: Automaton<S>): LazyIterator<[K, V]> {
    return select(this.space, automaton);
  }

  /**
   * The entries whose keys fit a pattern, lazily and in key order. `?` is one code point and `*` any run of them.
   * `[a-c]` is one of a set, `[!a-c]` or `[^a-c]` is one outside it, and `\` makes the next character plain.
   */
  match(pattern: string, options?: FoldOptions): LazyIterator<[K, V]>;
  /** The same, in the form that fits as the callback of an array's method. */
  match(pattern: string): LazyIterator<[K, V]>;
  match(pattern: string, options?: FoldOptions, array?: unknown): LazyIterator<[K, V]> {
    return match(this.space, pattern, unlessCallback(options, array));
  }

  /** What `console.log` shows. @internal */
  print(...rest: PrintArguments): string {
    return print(this.space, "Dictionary", ...rest);
  }

  /** All entries, in key order. */
  [Symbol.iterator](): LazyIterator<[K, V]> {
    return this.entries();
  }

  /** Calls back for each entry, in key order, as a `Map` does. */
  forEach(callback: (value: V, key: K, dictionary: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }
}
