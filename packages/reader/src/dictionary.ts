import type { KeyCodec, Value } from "@trpkit/format";
import { type PrintArguments, QueryMethods } from "@trpkit/query";
import { dictionaryAt, fileOf, spaceOf, subtrie } from "./core/from-store.ts";
import { get } from "./core/get.ts";
import { has, indexOf, type LoadedFile } from "./core/loaded-file.ts";
import { getIn, refAt, toJSON, view } from "./core/paths.ts";
import type { StoreSpace } from "./core/store-space.ts";
import type { OpenOptions } from "./options.ts";
import type { Ref, Store } from "./store.ts";

/**
 * A packed file, or an object in one, that answers queries where it lies. It is a `ReadonlyMap` in key order. Each method
 * does what the function of its name in `trpkit/core` does.
 */
export class Dictionary<K = string, V = Value> extends QueryMethods<K, V, StoreSpace<K, V>> {
  /** @internal */
  readonly file: LoadedFile<K, V>;

  /** Use `open` to get one. */
  constructor(file: LoadedFile<K, V>) {
    super(spaceOf(file));
    this.file = file;
  }

  /** For whoever copies its entries, so that hashed keys are not hashed again. @internal */
  get keyCodec(): KeyCodec<K> | undefined {
    return this.space.keyCodec;
  }

  /** Whether the key is there. */
  has(key: K): boolean {
    return has(this.file, key);
  }

  /** The value of a key, decoded anew, or `undefined` if the key is not there. */
  get(key: K): V | undefined {
    return get(this.file, key);
  }

  /** The key's position in key order, or -1. */
  override indexOf(key: K): number {
    return indexOf(this.file, key);
  }

  /**
   * The nested value at a path of names and positions, or `undefined`. Nothing else is decoded. `T` is your word for its
   * type, and is not checked.
   */
  getIn<T = Value>(path: readonly (K | string | number)[]): T | undefined;
  /** The same without a type of your own. */
  getIn(path: readonly (K | string | number)[]): Value | undefined;
  getIn(path: readonly unknown[]): Value | undefined {
    return getIn(this.file, path);
  }

  /** The nested object at a path as a dictionary, or `undefined` if there is nothing. */
  dictionaryAt<W = Value>(path: readonly (K | string | number)[]): Dictionary<string, W> | undefined;
  dictionaryAt(path: readonly unknown[]): Dictionary<unknown, unknown> | undefined {
    const nested = dictionaryAt(this.file, path);
    return path.length === 0 ? this : nested && new Dictionary(nested);
  }

  /** The keys that start with `prefix`, with the prefix cut off. Nothing is copied. */
  subtrie(prefix: K): Dictionary<K, V> {
    return new Dictionary(subtrie(this.file, prefix));
  }

  /** A read-only stand-in for the whole value, which decodes only the parts that are touched. */
  // biome-ignore lint/suspicious/noExplicitAny: like the result of `JSON.parse`, it has whatever shape the file has.
  view<T = any>(): T;
  view(): unknown {
    return view(this.file);
  }

  /** The whole value, decoded anew. Keys of a codec become the text that stands for them. */
  toJSON(): Value {
    return toJSON(this.file);
  }

  /** A root that is an array or a scalar has no entries to show. @internal */
  override print(...rest: PrintArguments): string {
    const { members, root } = this.space.store;
    return members ? super.print(...rest) : `Dictionary [${root.kind}]`;
  }

  /** The value at a path, not decoded. For the command, which prints numbers exactly as they are stored. @internal */
  refAt(path: readonly unknown[]): Ref | undefined {
    return path.length === 0 ? this.space.store.root : refAt(this.file, path);
  }
}

/** A `Dictionary` of a loaded file. It brings every query into a bundle, but not the reader of TriePack files. */
export function toDictionary<K, V>(file: LoadedFile<K, V>): Dictionary<K, V> {
  return new Dictionary(file);
}

/** A `Dictionary` of a store. */
export function dictionaryOf<K, V>(store: Store, options: OpenOptions<K, V>): Dictionary<K, V> {
  return new Dictionary(fileOf(store, options));
}
