import { ELLIPSIS, type Value } from "@trpkit/format";
import type {
  Automaton,
  CompleteOptions,
  FoldOptions,
  FuzzyMatch,
  FuzzyOptions,
  PageOptions,
  Range,
  ScanMatch,
  ScanOptions,
} from "@trpkit/query";
import { Printable, snapshotKey, snapshotOptions, unlessCallback } from "@trpkit/query";
import { rankOf } from "../core/loaded-file.ts";
import type { Dictionary } from "../dictionary.ts";
import type { RemoteFile } from "./remote-file.ts";
import type { HasEnough } from "./remote-pages.ts";
import { scoutListing, scoutOf, scoutSearch, scoutValue } from "./scout.ts";

/** The scout of an iterator that has given `given` results, of which `last` was the last. */
type IteratorScout<T> = (hasEnough: HasEnough, given: number, last: T | undefined) => void;

/**
 * A `Dictionary` whose bytes are fetched as it needs them, from `openUrl` or `openSource`. Each method gives what the
 * one of its name gives there, as a promise or an async iterator. Any number of queries may run at once.
 * Each takes its arguments at the call, so a path, a key or a range may be changed and used again straight away.
 */
export class AsyncDictionary<K = string, V = Value> extends Printable {
  private readonly inner: Dictionary<K, V>;
  private readonly file: RemoteFile;

  /** @internal */
  constructor(inner: Dictionary<K, V>, file: RemoteFile) {
    super();
    this.inner = inner;
    this.file = file;
  }

  /** How many keys there are. This needs no request. */
  get size(): number {
    return this.inner.size;
  }

  /** Whether the key is there. */
  has(key: K): Promise<boolean> {
    const kept = this.keepKey(key);
    return this.file.run(() => this.inner.has(kept));
  }

  /** The key's value, or `undefined`. */
  get(key: K): Promise<V | undefined> {
    const kept = this.keepKey(key);
    return this.ask((dictionary) => dictionary.get(kept));
  }

  /** The nested value at a path, or `undefined`. `T` is the type that you know it to have, and is not checked. */
  getIn<T = Value>(path: readonly (K | string | number)[]): Promise<T | undefined>;
  /** The same without a type of your own. */
  getIn(path: readonly (K | string | number)[]): Promise<Value | undefined>;
  getIn(path: readonly (K | string | number)[]): Promise<Value | undefined> {
    const { inner } = this;
    if (Array.isArray(path) && path.length === 0) return this.toJSON();
    const kept = this.keepKey(path);
    return this.file.run(
      () => inner.getIn(kept),
      (hasEnough) => scoutValue(() => inner.refAt(kept), hasEnough),
    );
  }

  /** The nested object at a path as a dictionary that shares this one's cache, or `undefined` if there is nothing. */
  dictionaryAt<W = Value>(path: readonly (K | string | number)[]): Promise<AsyncDictionary<string, W> | undefined> {
    const kept = this.keepKey(path);
    return this.file.run(() => {
      const nested = this.inner.dictionaryAt<W>(kept);
      return nested && new AsyncDictionary(nested, this.file);
    });
  }

  /** The keys that start with `prefix`, with the prefix cut off. It shares this dictionary's cache. */
  subtrie(prefix: K): Promise<AsyncDictionary<K, V>> {
    const kept = this.keepKey(prefix);
    return this.file.run(() => {
      const below = this.inner.subtrie(kept);
      // It keeps the way down, so `size` then needs no page.
      below.count();
      return new AsyncDictionary(below, this.file);
    });
  }

  /** The whole value. For the top of a file this fetches all of it. */
  toJSON(): Promise<Value> {
    const { inner } = this;
    const { store, source, run } = this.file;
    return run(
      () => inner.toJSON(),
      (hasEnough) => {
        if (inner.space.prefix.length > 0) scoutListing(inner, { limit: inner.size }, 0, true, hasEnough);
        else if (inner.space.store.root === store.root) source.expect?.(0, source.size);
        else scoutValue(() => inner.space.store.root, hasEnough);
      },
    );
  }

  /** How many keys lie in a range. It visits none of them. */
  count(range?: Range<K>): Promise<number> {
    const kept = this.keepOptions(range);
    return this.ask((dictionary) => dictionary.count(kept));
  }

  /** Whether some key starts with `prefix`. */
  hasPrefix(prefix: K, options?: FoldOptions): Promise<boolean>;
  hasPrefix(prefix: K, options?: FoldOptions, array?: unknown): Promise<boolean> {
    const [keptPrefix, keptOptions] = [this.keepKey(prefix), this.keepOptions(unlessCallback(options, array))];
    return this.ask((dictionary) => dictionary.hasPrefix(keptPrefix, keptOptions));
  }

  /** The key's position in key order, or -1. */
  indexOf(key: K): Promise<number> {
    const kept = this.keepKey(key);
    return this.file.run(() => this.inner.indexOf(kept));
  }

  /** The key at a position in key order. */
  keyAt(index: number): Promise<K | undefined> {
    return this.file.run(() => this.inner.keyAt(index));
  }

  /** The value at a position in key order. */
  valueAt(index: number): Promise<V | undefined> {
    return this.ask((dictionary) => dictionary.valueAt(index));
  }

  /** The entry of the last key that is not after this one. */
  floor(key: K): Promise<[K, V] | undefined> {
    const kept = this.keepKey(key);
    return this.ask((dictionary) => dictionary.floor(kept));
  }

  /** The entry of the first key that is not before this one. */
  ceiling(key: K): Promise<[K, V] | undefined> {
    const kept = this.keepKey(key);
    return this.ask((dictionary) => dictionary.ceiling(kept));
  }

  /** The position of the last key that is not after this one, or -1. */
  floorIndex(key: K): Promise<number> {
    const kept = this.keepKey(key);
    return this.file.run(() => this.inner.floorIndex(kept));
  }

  /** `indexOf` of a part of a string or of bytes. A string stands for its UTF-8 bytes. */
  indexOfSlice(text: string | Uint8Array, start?: number, end?: number): Promise<number> {
    return this.askAboutText(text, (dictionary, kept) => dictionary.indexOfSlice(kept, start, end));
  }

  /** The key's place in the order that `keepOrder: "all"` kept, or -1. The first call fetches all of that order. */
  idOf(key: K): Promise<number> {
    const kept = this.keepKey(key);
    return this.file.run(() => this.inner.idOf(kept));
  }

  /** `idOf` of the key at a position, or -1. */
  idAt(index: number): Promise<number> {
    return this.file.run(() => this.inner.idAt(index));
  }

  /** The key that `idOf` gives this number for. */
  keyOfId(id: number): Promise<K | undefined> {
    return this.file.run(() => this.inner.keyOfId(id));
  }

  /** The entries whose keys start `text` at index `start`, shortest first. */
  prefixesOf(text: K, start?: number): Promise<[K, V][]> {
    return this.askAboutText(text, (dictionary, kept) => dictionary.prefixesOf(kept, start));
  }

  /** The entry with the longest key that starts `text` at index `start`. */
  longestPrefix(text: K, start?: number): Promise<[K, V] | undefined> {
    return this.askAboutText(text, (dictionary, kept) => dictionary.longestPrefix(kept, start));
  }

  /** The heaviest entries that start with `prefix`. Ties, and files without weights, go in key order. */
  complete(prefix: K, options?: CompleteOptions<K, V>): Promise<[K, V][]>;
  complete(prefix: K, options?: CompleteOptions<K, V>, array?: unknown): Promise<[K, V][]> {
    const [keptPrefix, keptOptions] = [this.keepKey(prefix), this.keepOptions(unlessCallback(options, array))];
    return this.askForPage(keptOptions, (dictionary, page) => dictionary.complete(keptPrefix, page));
  }

  /** The entries within some edits of `word`, by distance, then weight, then key. */
  fuzzy(word: string, options?: FuzzyOptions<K, V>): Promise<FuzzyMatch<K, V>[]>;
  fuzzy(word: string, options?: FuzzyOptions<K, V>, array?: unknown): Promise<FuzzyMatch<K, V>[]> {
    const kept = this.keepOptions(unlessCallback(options, array));
    return this.askForPage(kept, (dictionary, page) => dictionary.fuzzy(word, page));
  }

  /** The entries whose keys equal `word` when case and marks are ignored: an exact match first, then by weight. */
  lookup(word: string, options?: FoldOptions): Promise<[K, V][]>;
  lookup(word: string, options?: FoldOptions, array?: unknown): Promise<[K, V][]> {
    const kept = this.keepOptions(unlessCallback(options, array));
    return this.ask((dictionary) => dictionary.lookup(word, kept));
  }

  /** The keys of a range, lazily and in key order. */
  keys(range?: Range<K>): AsyncIterableIterator<K> {
    return this.list(range, false, (kept) => this.inner.keys(kept));
  }

  /** The values of a range, lazily and in key order. */
  values(range?: Range<K>): AsyncIterableIterator<V> {
    return this.list(range, true, (kept) => this.inner.values(kept));
  }

  /** The `[key, value]` of a range, lazily and in key order. */
  entries(range?: Range<K>): AsyncIterableIterator<[K, V]> {
    return this.list(range, true, (kept) => this.inner.entries(kept));
  }

  /** All entries, in key order. */
  [Symbol.asyncIterator](): AsyncIterableIterator<[K, V]> {
    return this.entries();
  }

  /** Calls back for each entry in key order, and waits for what the callback returns. */
  async forEach(callback: (value: V, key: K, dictionary: this) => unknown, thisArg?: unknown): Promise<void> {
    for await (const [key, value] of this.entries()) await callback.call(thisArg, value, key, this);
  }

  /** The entries whose keys fit a pattern of `?`, `*` and `[a-c]`, lazily and in key order. */
  match(pattern: string, options?: FoldOptions): AsyncIterableIterator<[K, V]>;
  match(pattern: string, options?: FoldOptions, array?: unknown): AsyncIterableIterator<[K, V]> {
    const kept = this.keepOptions(unlessCallback(options, array));
    return this.search((dictionary) => dictionary.match(pattern, kept));
  }

  /** The entries whose keys an automaton accepts, lazily and in key order. It may be asked about a key many times. */
  select<S>(automaton: Automaton<S>): AsyncIterableIterator<[K, V]> {
    return this.search((dictionary) => dictionary.select(automaton));
  }

  /** The keys that occur in a text, lazily and from left to right. */
  scan(text: string, options?: ScanOptions): AsyncIterableIterator<ScanMatch<K, V>>;
  scan(text: string, options?: ScanOptions, array?: unknown): AsyncIterableIterator<ScanMatch<K, V>> {
    const { inner } = this;
    const kept = this.keepOptions(unlessCallback(options, array));
    return this.iterate(
      () => inner.scan(text, kept),
      (hasEnough, given, last) =>
        scoutSearch(scoutOf(inner, hasEnough).scan(text.slice(last?.start), kept), given, hasEnough),
    );
  }

  /** What `console.log` shows. The entries would need requests. @internal */
  print(): string {
    return `AsyncDictionary${this.inner.space.store.members ? `(${this.size})` : ""} { ${ELLIPSIS} }`;
  }

  /** Runs a query of the dictionary, and fetches the pages that it needs together. @internal */
  ask<T>(query: (dictionary: Dictionary<K, V>) => T): Promise<T> {
    return this.file.gather((standIn) => query(standIn(this.inner)));
  }

  /**
   * A scout's values are made up, so the user's filter must not see them. In its place the scout turns down twice as many
   * entries as the filter has, and so looks further ahead on each trip. Where one of 30 entries passed in a file of
   * 12 MB, that took 7 trips and a seventh of the file, against 28 trips and all of it.
   */
  private askForPage<Options extends PageOptions<K, V>, T>(
    options: Options | undefined,
    query: (dictionary: Dictionary<K, V>, options: Options | undefined) => T,
  ): Promise<T> {
    const filter = options?.filter;
    if (!options || typeof filter !== "function") return this.ask((dictionary) => query(dictionary, options));
    let refused = 0;
    const counting = (value: V, key: K): boolean => {
      const passes = !!filter(value, key);
      if (!passes) refused++;
      return passes;
    };
    return this.ask((dictionary) => {
      let toRefuse = 2 * refused;
      refused = 0;
      return query(dictionary, { ...options, filter: dictionary === this.inner ? counting : () => toRefuse-- <= 0 });
    });
  }

  /** A tokenizer asks at each place of one long text. So the text is copied only if the first try lacked a page. */
  private askAboutText<Text, T>(text: Text, query: (dictionary: Dictionary<K, V>, text: Text) => T): Promise<T> {
    let kept = text;
    let isAnswered = false;
    const answer = this.ask((dictionary) => {
      const result = query(dictionary, kept);
      isAnswered = dictionary === this.inner;
      return result;
    });
    if (!isAnswered) kept = this.keepKey(text);
    return answer;
  }

  private keepKey<T>(key: T): T {
    return snapshotKey(key, this.inner.space.keyCodec);
  }

  private keepOptions<T>(options: T): T {
    return snapshotOptions(options, this.inner.space.keyCodec);
  }

  private list<T>(
    range: Range<K> | undefined,
    withValues: boolean,
    start: (range: Range<K> | undefined) => Iterator<T>,
  ): AsyncIterableIterator<T> {
    const kept = this.keepOptions(range);
    const scout: IteratorScout<T> = (hasEnough, given) => scoutListing(this.inner, kept, given, withValues, hasEnough);
    return this.iterate(() => start(kept), scout, kept?.reverse);
  }

  private search(start: (dictionary: Dictionary<K, V>) => Iterator<[K, V]>): AsyncIterableIterator<[K, V]> {
    const { inner } = this;
    const rankAfter = (key: K): number => rankOf(inner.file, key, true) + 1;
    return this.iterate(
      () => start(inner),
      (hasEnough, given, last) =>
        scoutSearch(start(scoutOf(inner, hasEnough, last && rankAfter(last[0]))), given, hasEnough),
    );
  }

  /** Every iterator of a `Dictionary` can take a step again after it has thrown, so one serves to the end. */
  private async *iterate<T>(
    start: () => Iterator<T>,
    scoutOn: IteratorScout<T>,
    isReverse = false,
  ): AsyncIterableIterator<T> {
    const { run } = this.file;
    const stream = { trips: 0, isReverse, pinned: new Map() };
    let iterator: Iterator<T> | undefined;
    let given = 0;
    let last: T | undefined;
    const next = (): IteratorResult<T> => {
      iterator ??= start();
      return iterator.next();
    };
    const scout = (hasEnough: HasEnough): void => scoutOn(hasEnough, given, last);
    for (let step = await run(next, scout, stream); !step.done; step = await run(next, scout, stream)) {
      given++;
      last = step.value;
      yield last;
    }
  }
}
