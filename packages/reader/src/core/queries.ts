// The queries about keys as functions of a file. Each is written once, in the query package.
import type {
  Automaton,
  CompleteOptions,
  FoldOptions,
  FuzzyMatch,
  FuzzyOptions,
  KeyCursor,
  LazyIterator,
  PrefixVisitor,
  Range,
  ScanMatch,
  ScanOptions,
} from "@trpkit/query";
import * as query from "@trpkit/query";
import { spaceOf } from "./from-store.ts";
import { indexOf, type LoadedFile } from "./loaded-file.ts";

/** The key at a position in key order, or `undefined`. */
export function keyAt<K, V>(file: LoadedFile<K, V>, index: number): K | undefined {
  return query.keyAt(spaceOf(file), index);
}

/** The value at a position in key order, or `undefined`. */
export function valueAt<K, V>(file: LoadedFile<K, V>, index: number): V | undefined {
  return query.valueAt(spaceOf(file), index);
}

/** The entry of the last key that is not after this one, or `undefined`. */
export function floor<K, V>(file: LoadedFile<K, V>, key: K): [K, V] | undefined {
  return query.floor(spaceOf(file), key);
}

/** The entry of the first key that is not before this one, or `undefined`. */
export function ceiling<K, V>(file: LoadedFile<K, V>, key: K): [K, V] | undefined {
  return query.ceiling(spaceOf(file), key);
}

/** The position of the last key that is not after this one, or -1. */
export function floorIndex<K, V>(file: LoadedFile<K, V>, key: K): number {
  return query.floorIndex(spaceOf(file), key);
}

/** `indexOf` of a part of a string or of bytes, which is not copied. A string stands for its UTF-8 bytes. */
export function indexOfSlice<K, V>(
  file: LoadedFile<K, V>,
  text: string | Uint8Array,
  start?: number,
  end?: number,
): number {
  return query.indexOfSlice(spaceOf(file), text, start, end);
}

/**
 * Calls `visit(end, index)` for each key that a string or bytes have at `start`, shortest first, with the index at which it
 * ends and its position. It decodes and allocates nothing, and `visit` may make other queries.
 */
export function forEachPrefix<K, V>(
  file: LoadedFile<K, V>,
  text: string | Uint8Array,
  start: number,
  visit: PrefixVisitor,
): void {
  query.forEachPrefix(spaceOf(file), text, start, visit);
}

/** The key's place in the order that `keepOrder: "all"` kept, or -1. Without one, and on a subtrie, it is `indexOf`. */
export function idOf<K, V>(file: LoadedFile<K, V>, key: K): number {
  return idAt(file, indexOf(file, key));
}

/** `idOf` of the key at a position, such as `indexOfSlice` gives, or -1. */
export function idAt<K, V>(file: LoadedFile<K, V>, index: number): number {
  return query.idAt(spaceOf(file), index);
}

/** The key that `idOf` gives this number for, or `undefined`. */
export function keyOfId<K, V>(file: LoadedFile<K, V>, id: number): K | undefined {
  return query.keyOfId(spaceOf(file), id);
}

/** How many keys lie in a range. It visits none of them. */
export function count<K, V>(file: LoadedFile<K, V>, range?: Range<K>): number {
  return query.count(spaceOf(file), range);
}

/** Whether some key starts with `prefix`. */
export function hasPrefix<K, V>(file: LoadedFile<K, V>, prefix: K, options?: FoldOptions): boolean {
  return query.hasPrefix(spaceOf(file), prefix, options);
}

/** The keys of a range, lazily and in key order. */
export function keys<K, V>(file: LoadedFile<K, V>, range?: Range<K>): LazyIterator<K> {
  return query.keys(spaceOf(file), range);
}

/** The values of a range, lazily and in key order. */
export function values<K, V>(file: LoadedFile<K, V>, range?: Range<K>): LazyIterator<V> {
  return query.values(spaceOf(file), range);
}

/** The `[key, value]` of a range, lazily and in key order. */
export function entries<K, V>(file: LoadedFile<K, V>, range?: Range<K>): LazyIterator<[K, V]> {
  return query.entries(spaceOf(file), range);
}

/** Calls back for each entry, in key order, as a `Map` does. */
export function forEach<K, V>(
  file: LoadedFile<K, V>,
  callback: (value: V, key: K, file: LoadedFile<K, V>) => void,
  thisArg?: unknown,
): void {
  for (const [key, value] of entries(file)) callback.call(thisArg, value, key, file);
}

/** The entries whose keys start `text` at index `start`, shortest first. */
export function prefixesOf<K, V>(file: LoadedFile<K, V>, text: K, start?: number): [K, V][] {
  return query.prefixesOf(spaceOf(file), text, start);
}

/** The entry with the longest key that starts `text` at index `start`. */
export function longestPrefix<K, V>(file: LoadedFile<K, V>, text: K, start?: number): [K, V] | undefined {
  return query.longestPrefix(spaceOf(file), text, start);
}

/** A cursor at the root, which moves through the keys a character at a time. */
export function cursor<K, V>(file: LoadedFile<K, V>): KeyCursor<K, V> {
  return query.cursor(spaceOf(file));
}

/** The heaviest entries that start with `prefix`. Ties, and files without weights, go in key order. */
export function complete<K, V>(file: LoadedFile<K, V>, prefix: K, options?: CompleteOptions<K, V>): [K, V][] {
  return query.complete(spaceOf(file), prefix, options);
}

/** The entries within some edits of `word`, by distance, then weight, then key. */
export function fuzzy<K, V>(file: LoadedFile<K, V>, word: string, options?: FuzzyOptions<K, V>): FuzzyMatch<K, V>[] {
  return query.fuzzy(spaceOf(file), word, options);
}

/** The entries whose keys fit a pattern of `?`, `*`, `[a-c]`, `[!a-c]` and `\` escapes, lazily and in key order. */
export function match<K, V>(file: LoadedFile<K, V>, pattern: string, options?: FoldOptions): LazyIterator<[K, V]> {
  return query.match(spaceOf(file), pattern, options);
}

/** The entries that equal `word` when case and marks are ignored: an exact match first, then by weight, then by key. */
export function lookup<K, V>(file: LoadedFile<K, V>, word: string, options?: FoldOptions): [K, V][] {
  return query.lookup(spaceOf(file), word, options);
}

/** The keys that occur in `text`, lazily, each with its place. */
export function scan<K, V>(file: LoadedFile<K, V>, text: string, options?: ScanOptions): LazyIterator<ScanMatch<K, V>> {
  return query.scan(spaceOf(file), text, options);
}

/** The entries whose keys an automaton accepts, lazily and in key order. */
export function select<K, V, State>(file: LoadedFile<K, V>, automaton: Automaton<State>): LazyIterator<[K, V]> {
  return query.select(spaceOf(file), automaton);
}
