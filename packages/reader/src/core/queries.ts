// The queries about keys as functions of a file. Each is written once, in the query package.
import type {
  Automaton,
  CompleteOptions,
  FoldOptions,
  FuzzyMatch,
  FuzzyOptions,
  KeyCursor,
  LazyIterator,
  Range,
  ScanMatch,
  ScanOptions,
} from "@trpkit/query";
import * as query from "@trpkit/query";
import { spaceOf } from "./from-store.ts";
import type { LoadedFile } from "./loaded-file.ts";

/** The key at a position in key order, or `undefined`. */
export function keyAt<K, V>(file: LoadedFile<K, V>, index: number): K | undefined {
  return query.keyAt(spaceOf(file), index);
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
