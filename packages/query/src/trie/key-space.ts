import { fail, type KeyCodec, readText, textToBytes, writeText } from "@trpkit/format";
import type { LazyIterator } from "../iterator.ts";
import type { Folding } from "../text/fold.ts";
import type { ScanMatch, ScanOptions } from "../text/scan-match.ts";
import { Cursor } from "./cursor.ts";
import type { Trie } from "./trie.ts";

/** The keys of a file, a subtrie or a map, with their values: the record that every query takes first. */
export interface KeySpace<K, V> {
  /** It may be a getter. A store that changes gives a new trie afterwards, by which iterators notice the change. */
  readonly trie: Trie;
  /** Undefined for text keys. */
  readonly keyCodec: KeyCodec<K> | undefined;
  /** The keys of a subtrie are those of the trie that start with these bytes. */
  readonly prefix: Uint8Array;
  /** The value of the key that a cursor is at. */
  valueAt(cursor: Pick<Cursor, "arc">): V;
  /** Where `pathOf` keeps its cursor. Start with undefined, and set it so again when the trie changes. */
  reused: Cursor | undefined;
  /** A quicker way to find keys than arc by arc, where the store has one. */
  readonly finder?: KeyFinder | undefined;
  /** The order that was kept when packing. Undefined where there is none, and on a subtrie. */
  readonly keptOrder?: KeptOrder | undefined;
  /** The value of a rank in the whole trie, where the store needs no cursor to find it. */
  valueOfRank?(rank: number): V;
  /** Only on a store that can change: a copy of a range, for a listing that reads it again after each change. */
  keepRange?<R>(range: R): R;
  /** Only on a store that can change: runs a query on its keys as they are now, whatever the query's callbacks do to it. */
  whileFrozen?<T>(query: (frozen: KeySpace<K, V>) => T): T;
}

/** Gets a key that starts a text: the index in the text at which it ends, and its position. */
export type PrefixVisitor = (end: number, index: number) => void;

/**
 * Finds text keys or byte keys in a part of a text, and gives their positions within the space. A string stands for the
 * stored bytes of that part. The limits have been checked: they are integers, and 0 <= start <= end <= length.
 */
export interface KeyFinder {
  /** The position of the key from `start` up to `end`, or -1. */
  indexOfSlice(text: string | Uint8Array, start: number, end: number): number;
  /** Visits the keys at `start`, shortest first, except one that ends inside a character. `visit` may call it again. */
  forEachPrefix?(text: string | Uint8Array, start: number, visit: PrefixVisitor): void;
  /** `scan` of a space of text keys, without folding. */
  scan?<K, V>(space: KeySpace<K, V>, text: string, options: ScanOptions): LazyIterator<ScanMatch<K, V>>;
}

/** Translates between a key's position in key order and its id, its place in a kept order. Both are given in range. */
export interface KeptOrder {
  idAt(index: number): number;
  indexOfId(id: number): number;
}

/** Runs a query that calls the user's code, which might change the store. */
export function whileFrozen<K, V, T>(space: KeySpace<K, V>, query: (frozen: KeySpace<K, V>) => T): T {
  return space.whileFrozen ? space.whileFrozen(query) : query(space);
}

/** The step of an iterator, each run of which sees the keys as they are when it starts. */
export function frozenStep<K, V, T>(space: KeySpace<K, V>, step: (frozen: KeySpace<K, V>) => T): () => T {
  return space.whileFrozen ? () => whileFrozen(space, step) : () => step(space);
}

/** Longer texts are rare as keys, and get bytes of their own. */
const SHORT_TEXT = 64;
/** Holds the bytes of a text for as long as one step of a query needs them. */
let scratch: Uint8Array | undefined;
/** Views of its start, by length: making one costs as much as a lookup. */
const scratchViews: Uint8Array[] = [];

/** The shared cursor of the queries that are done when they return. */
export function pathOf<K, V>(space: KeySpace<K, V>): Cursor {
  space.reused ??= newCursor(space);
  return space.reused;
}

/** A cursor of its own, for a query that pauses. */
export function newCursor<K, V>(space: KeySpace<K, V>): Cursor {
  return new Cursor(space.trie, space.prefix);
}

/** The cursor for a walk that folds. A user's rule may itself ask the dictionary, which would move the shared one. */
export function cursorFor<K, V>(space: KeySpace<K, V>, folding: Folding | undefined): Cursor {
  return folding?.isBuiltIn === false ? newCursor(space) : pathOf(space);
}

/** A key's bytes, valid until the next call. */
export function bytesOf<K, V>(space: KeySpace<K, V>, key: K): Uint8Array {
  if (space.keyCodec) return space.keyCodec.encode(key);
  needText(space, key);
  if (key.length > SHORT_TEXT) return textToBytes(key);
  scratch ??= new Uint8Array(3 * SHORT_TEXT);
  const length = writeText(key, scratch, 0);
  scratchViews[length] ??= scratch.subarray(0, length);
  return scratchViews[length];
}

/** The `prefix` of a subtrie. */
export function prefixBelow<K, V>(space: KeySpace<K, V>, prefix: K): Uint8Array {
  needPrefixes(space);
  const more = bytesOf(space, prefix);
  const bytes = new Uint8Array(space.prefix.length + more.length);
  bytes.set(space.prefix);
  bytes.set(more, space.prefix.length);
  return bytes;
}

/** The key that some bytes stand for. */
export function decodeKey<K, V>({ keyCodec }: KeySpace<K, V>, bytes: Uint8Array, start: number, end: number): K {
  return keyCodec ? keyCodec.decode(bytes.subarray(start, end)) : (readText(bytes, start, end) as K);
}

/** The key that a cursor is at. */
export function keyOf<K, V>(space: KeySpace<K, V>, cursor: Cursor): K {
  return decodeKey(space, cursor.key, space.prefix.length, cursor.arc.end);
}

/** The key that a cursor is at, and its value. */
export function entryOf<K, V>(space: KeySpace<K, V>, cursor: Cursor): [K, V] {
  return [keyOf(space, cursor), space.valueAt(cursor)];
}

/** The entries of some ranks. */
export function entriesAt<K, V>(space: KeySpace<K, V>, ranks: number[]): [K, V][] {
  const path = pathOf(space);
  path.trie.expect?.(ranks);
  return ranks.map((rank) => {
    path.seek(rank);
    return entryOf(space, path);
  });
}

/** Refuses keys of a codec, and an argument that is no string. */
export function needText<K, V>({ keyCodec }: KeySpace<K, V>, text: unknown): asserts text is string {
  if (keyCodec) fail("KEY_CODEC", `this query needs text keys, not ${keyCodec.name} keys`);
  if (typeof text !== "string") fail("BAD_INPUT", `expected a string, not ${typeof text}`);
}

/** Refuses keys that are no runs of elements, such as numbers and hashes. */
export function needPrefixes<K, V>({ keyCodec }: KeySpace<K, V>): void {
  if (keyCodec && !keyCodec.elementLength) fail("KEY_CODEC", `${keyCodec.name} keys have no prefixes`);
}

/** Refuses keys whose bytes do not sort as the keys do, such as hashes. */
export function needOrder<K, V>({ keyCodec }: KeySpace<K, V>): void {
  if (keyCodec?.unordered) fail("KEY_CODEC", `${keyCodec.name} keys have no ranges`);
}
