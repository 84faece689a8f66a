import type { Value } from "@trpkit/format";
import type { FuzzyMatch, FuzzyOptions, Range } from "@trpkit/query";
import type { Dictionary } from "../dictionary.ts";
import type { Run } from "./remote-pages.ts";

/** A `Dictionary` whose bytes are fetched as it needs them. Each method is the one of that name there. */
export class AsyncDictionary<K = string, V = Value> {
  private readonly inner: Dictionary<K, V>;
  private readonly run: Run;

  /** Use `openUrl` or `openSource` to get one. */
  constructor(inner: Dictionary<K, V>, run: Run) {
    this.inner = inner;
    this.run = run;
  }

  get size(): number {
    return this.inner.size;
  }

  has(key: K): Promise<boolean> {
    return this.run(() => this.inner.has(key));
  }

  get(key: K): Promise<V | undefined> {
    return this.run(() => this.inner.get(key));
  }

  getIn(path: readonly (K | string | number)[]): Promise<Value | undefined> {
    return this.run(() => this.inner.getIn(path));
  }

  dictionaryAt<W = Value>(path: readonly (K | string | number)[]): Promise<AsyncDictionary<string, W> | undefined> {
    return this.run(() => {
      const nested = this.inner.dictionaryAt<W>(path);
      return nested && new AsyncDictionary(nested, this.run);
    });
  }

  subtrie(prefix: K): Promise<AsyncDictionary<K, V>> {
    return this.run(() => {
      const below = this.inner.subtrie(prefix);
      // It keeps the way down, so `size` then needs no page.
      below.count();
      return new AsyncDictionary(below, this.run);
    });
  }

  toJSON(): Promise<Value> {
    return this.run(() => this.inner.toJSON());
  }

  count(range?: Range<K>): Promise<number> {
    return this.run(() => this.inner.count(range));
  }

  hasPrefix(prefix: K): Promise<boolean> {
    return this.run(() => this.inner.hasPrefix(prefix));
  }

  indexOf(key: K): Promise<number> {
    return this.run(() => this.inner.indexOf(key));
  }

  keyAt(index: number): Promise<K | undefined> {
    return this.run(() => this.inner.keyAt(index));
  }

  prefixesOf(text: K, start?: number): Promise<[K, V][]> {
    return this.run(() => this.inner.prefixesOf(text, start));
  }

  longestPrefix(text: K, start?: number): Promise<[K, V] | undefined> {
    return this.run(() => this.inner.longestPrefix(text, start));
  }

  complete(prefix: K, options?: { limit?: number }): Promise<[K, V][]> {
    return this.run(() => this.inner.complete(prefix, options));
  }

  fuzzy(word: string, options?: FuzzyOptions): Promise<FuzzyMatch<K, V>[]> {
    return this.run(() => this.inner.fuzzy(word, options));
  }

  keys(range?: Range<K>): AsyncIterableIterator<K> {
    return this.iterate(() => this.inner.keys(range));
  }

  values(range?: Range<K>): AsyncIterableIterator<V> {
    return this.iterate(() => this.inner.values(range));
  }

  entries(range?: Range<K>): AsyncIterableIterator<[K, V]> {
    return this.iterate(() => this.inner.entries(range));
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<[K, V]> {
    return this.entries();
  }

  async forEach(callback: (value: V, key: K, dictionary: this) => unknown, thisArg?: unknown): Promise<void> {
    for await (const [key, value] of this) await callback.call(thisArg, value, key, this);
  }

  match(pattern: string): AsyncIterableIterator<[K, V]> {
    const { inner } = this;
    let search: Iterator<[K, V]> | undefined;
    let last: K | undefined;
    // A search that misses a page is over, so a new one goes on after the last key.
    const next = (): IteratorResult<[K, V]> => {
      const current = search ?? inner.matchFrom(pattern, last === undefined ? 0 : inner.indexOf(last) + 1);
      search = undefined;
      const step = current.next();
      search = current;
      last = step.value?.[0];
      return step;
    };
    return this.iterate(() => ({ next }));
  }

  private async *iterate<T>(start: () => Iterator<T>): AsyncIterableIterator<T> {
    const streak = { misses: 0 };
    const iterator = await this.run(start);
    const next = (): IteratorResult<T> => iterator.next();
    for (let step = await this.run(next, streak); !step.done; step = await this.run(next, streak)) yield step.value;
  }
}
