import { fail, type KeyCodec, MAX_FUZZY_DISTANCE, readText, textToBytes, writeText } from "@trpkit/format";
import { characterLength } from "./characters.ts";
import { Cursor } from "./cursor.ts";
import { nearRanges } from "./fuzzy.ts";
import { heaviest } from "./heaviest.ts";
import { KeyCursor } from "./key-cursor.ts";
import { matches, parsePattern } from "./match.ts";
import type { Trie } from "./trie.ts";

/** Some keys: those that start with `prefix`, with `from` ≤ key < `to`. `offset` counts after `reverse`. */
export interface Range<K> {
  prefix?: K;
  from?: K;
  to?: K;
  reverse?: boolean;
  offset?: number;
  limit?: number;
}

export interface FuzzyOptions {
  /** The most edits, up to 4. By default 1. */
  distance?: number;
  /** Whether a swap of neighbours is one edit. By default it is. */
  transpositions?: boolean;
  /** Whether a key's best prefix counts, for search as you type. */
  partial?: boolean;
  limit?: number;
}

export interface FuzzyMatch<K, V> {
  key: K;
  value: V;
  distance: number;
}

/** Holds the bytes of a text for as long as one step of a query needs them. */
let scratch: Uint8Array | undefined;
/** Views of its start, by length: making one costs as much as a lookup. */
const scratchViews: Uint8Array[] = [];

function whole(value: number, name: string): number {
  return value >= 0 && Math.floor(value) === value
    ? value
    : fail("BAD_INPUT", `${name} is a whole number from 0 up, not ${value}`);
}

/** Every query about keys, over any trie. */
export abstract class KeyQueries<K, V> {
  protected readonly keyCodec: KeyCodec<K> | undefined;
  /** The keys of a subtrie are those of the trie that start with this. */
  protected readonly prefix: Uint8Array;
  protected reused: Cursor | undefined;

  constructor(keyCodec: KeyCodec<K> | undefined, prefix: Uint8Array) {
    this.keyCodec = keyCodec;
    this.prefix = prefix;
    this.reused = undefined;
  }

  protected abstract get trie(): Trie;

  /** The value of the key that a cursor is at. */
  protected abstract valueAt(cursor: Cursor): V;

  get size(): number {
    return this.path.arcs[0].count;
  }

  /** The key's position in key order, or -1. */
  indexOf(key: K): number {
    const { path } = this;
    if (!this.keyCodec && typeof key !== "string") return -1;
    const bytes = this.bytesOf(key);
    const rank = path.locate(bytes);
    return path.found && path.arc.final && path.arc.end === path.start + bytes.length ? rank - path.arcs[0].rank : -1;
  }

  /** The key at a position in key order. */
  keyAt(index: number): K | undefined {
    if (!Number.isInteger(index) || index < 0 || index >= this.size) return undefined;
    const { path } = this;
    path.seek(path.arcs[0].rank + index);
    return this.keyOf(path);
  }

  /** How many keys lie in a range. It visits none of them. */
  count(range?: Range<K>): number {
    return this.span(range)[1];
  }

  hasPrefix(prefix: K): boolean {
    return this.count({ prefix }) > 0;
  }

  keys(range?: Range<K>): IterableIterator<K> {
    return this.iterate(range, (cursor) => this.keyOf(cursor));
  }

  values(range?: Range<K>): IterableIterator<V> {
    return this.iterate(range, (cursor) => this.valueAt(cursor));
  }

  entries(range?: Range<K>): IterableIterator<[K, V]> {
    return this.iterate(range, (cursor) => this.entryOf(cursor));
  }

  /** The entries behind their keys' stored bytes. @internal */
  storedEntries(range?: Range<K>): IterableIterator<[Uint8Array, K, V]> {
    return this.iterate(range, (cursor) => [cursor.key.slice(cursor.start, cursor.arc.end), ...this.entryOf(cursor)]);
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  forEach(callback: (value: V, key: K, dictionary: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  /** The entries whose keys start `text` at index `start`, shortest first. */
  prefixesOf(text: K, start = 0): [K, V][] {
    return this.entriesAt(this.prefixRanks(text, start));
  }

  /** The entry with the longest key that starts `text` at index `start`. */
  longestPrefix(text: K, start = 0): [K, V] | undefined {
    return this.entriesAt(this.prefixRanks(text, start).slice(-1))[0];
  }

  /** A cursor at the root. */
  cursor(): KeyCursor<K, V> {
    this.needPrefixes();
    const { keyCodec } = this;
    return new KeyCursor<K, V>({
      newCursor: () => new Cursor(this.trie, this.prefix),
      encode: (step) => {
        if (typeof step !== "number" || !keyCodec) return this.bytesOf(step as K);
        return keyCodec.encode((keyCodec.name === "bytes" ? Uint8Array.of(step) : [step]) as K);
      },
      decode: (bytes, start, end) => this.decode(bytes, start, end),
      elementLength: keyCodec?.elementLength ?? characterLength,
      value: (cursor) => this.valueAt(cursor),
    });
  }

  /** The heaviest entries that start with `prefix`. Ties, and files without weights, go in key order. */
  complete(prefix: K, { limit = 10 }: { limit?: number } = {}): [K, V][] {
    const [first, count] = this.span({ prefix });
    return this.entriesAt(heaviest(this.trie.weights, [first, first + count], whole(limit, "limit")));
  }

  /** The entries within some edits of `word`, by distance, then weight, then key. Edits count code points. */
  fuzzy(word: string, options: FuzzyOptions = {}): FuzzyMatch<K, V>[] {
    const { distance = 1, transpositions = true, partial = false, limit = Infinity } = options;
    this.needText(word);
    if (whole(distance, "distance") > MAX_FUZZY_DISTANCE)
      fail("LIMIT", `the distance is at most ${MAX_FUZZY_DISTANCE}, not ${distance}`);
    let left = whole(limit, "limit");
    return nearRanges(this.path, word, distance, transpositions, partial).flatMap((ranges, distance) => {
      const entries = this.entriesAt(heaviest(this.trie.weights, ranges, left));
      left -= entries.length;
      return entries.map(([key, value]) => ({ key, value, distance }));
    });
  }

  /** The entries whose keys fit a pattern of `?`, `*`, `[a-c]`, `[!a-c]` and `\` escapes. */
  match(pattern: string): IterableIterator<[K, V]> {
    return this.matchFrom(pattern, 0);
  }

  /** `match` among the keys from a position on, to take up a search that was cut off. @internal */
  matchFrom(pattern: string, index: number): IterableIterator<[K, V]> {
    this.needText(pattern);
    const cursor = new Cursor(this.trie, this.prefix);
    return matches(cursor, parsePattern(pattern), cursor.arc.rank + index, () => this.entryOf(cursor));
  }

  /** The cursor of the queries that are done when they return. */
  protected get path(): Cursor {
    this.reused ??= new Cursor(this.trie, this.prefix);
    return this.reused;
  }

  /** The `prefix` of a subtrie. One byte more than the longest key is enough to match none. */
  protected prefixBelow(prefix: K): Uint8Array {
    this.needPrefixes();
    return Uint8Array.from([...this.prefix, ...this.bytesOf(prefix)].slice(0, this.trie.longestKey + 1));
  }

  /** A key's bytes, valid until the next call. */
  protected bytesOf(key: K): Uint8Array {
    if (this.keyCodec) return this.keyCodec.encode(key);
    this.needText(key);
    const text = key as string;
    if (text.length > 64) return textToBytes(text);
    scratch ??= new Uint8Array(3 * 64);
    const length = writeText(text, scratch, 0);
    scratchViews[length] ??= scratch.subarray(0, length);
    return scratchViews[length];
  }

  private decode(bytes: Uint8Array, start: number, end: number): K {
    return this.keyCodec ? this.keyCodec.decode(bytes.subarray(start, end)) : (readText(bytes, start, end) as K);
  }

  private keyOf(cursor: Cursor): K {
    return this.decode(cursor.key, cursor.start, cursor.arc.end);
  }

  protected entryOf(cursor: Cursor): [K, V] {
    return [this.keyOf(cursor), this.valueAt(cursor)];
  }

  private entriesAt(ranks: number[]): [K, V][] {
    const { path } = this;
    return ranks.map((rank) => {
      path.seek(rank);
      return this.entryOf(path);
    });
  }

  private needText(text: unknown): void {
    if (this.keyCodec) fail("KEY_CODEC", `this query needs text keys, not ${this.keyCodec.name} keys`);
    if (typeof text !== "string") fail("BAD_INPUT", `expected a string, not ${typeof text}`);
  }

  protected needPrefixes(): void {
    if (this.keyCodec && !this.keyCodec.elementLength) fail("KEY_CODEC", `${this.keyCodec.name} keys have no prefixes`);
  }

  /** The lowest rank of a range, and its number of keys. */
  protected span({ prefix, from, to, reverse, offset = 0, limit = Infinity }: Range<K> = {}): [number, number] {
    const { path } = this;
    let first = path.arcs[0].rank;
    let end = first + path.arcs[0].count;
    if (prefix !== undefined) {
      this.needPrefixes();
      first = path.locate(this.bytesOf(prefix));
      end = path.found ? first + path.arc.count : first;
    }
    if ((from ?? to) !== undefined && this.keyCodec?.unordered)
      fail("KEY_CODEC", `${this.keyCodec.name} keys have no ranges`);
    if (from !== undefined) first = Math.max(first, path.locate(this.bytesOf(from)));
    if (to !== undefined) end = Math.min(end, path.locate(this.bytesOf(to)));
    const count = Math.max(0, Math.min(whole(limit, "limit"), end - first - whole(offset, "offset")));
    return [count && (reverse ? end - offset - count : first + offset), count];
  }

  /** A step that throws can be tried again. */
  protected iterate<T>(range: Range<K> | undefined, current: (cursor: Cursor) => T): IterableIterator<T> {
    const [first, count] = this.span(range);
    const reverse = range?.reverse;
    const cursor = new Cursor(this.trie, this.prefix);
    if (range) cursor.copy(this.path);
    let done = 0;
    return {
      next(): IteratorResult<T> {
        if (done === count) return { done: true, value: undefined };
        cursor.seek(reverse ? first + count - 1 - done : first + done);
        const value = current(cursor);
        done++;
        return { done: false, value };
      },
      [Symbol.iterator](): IterableIterator<T> {
        return this;
      },
    };
  }

  /** The ranks of the keys that start `text`. It takes the text in growing pieces, so its length does not matter. */
  private prefixRanks(text: K, start: number): number[] {
    this.needPrefixes();
    if (!this.keyCodec) this.needText(text);
    whole(start, "start");
    const { path } = this;
    const all = text as string;
    for (let length = 16; ; length *= 4) {
      // A piece ends with no half of a character.
      const end = start + length + (!this.keyCodec && (all.codePointAt(start + length - 1) as number) > 0xffff ? 1 : 0);
      const bytes = this.bytesOf(all.slice(start, end) as K);
      path.locate(bytes);
      if (path.found && end < all.length) continue;
      // Every arc above the last matches in full.
      const { key, arc } = path;
      let matched = 0;
      while (matched < bytes.length && path.start + matched < arc.end && key[path.start + matched] === bytes[matched])
        matched++;
      const arcs = path.arcs.slice(0, path.depth + 1);
      return arcs.filter(({ final, end }) => final && end <= path.start + matched).map(({ rank }) => rank);
    }
  }
}
