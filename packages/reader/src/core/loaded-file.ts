// What a program holds of an open file, and the lookups on it.
//
// A `LoadedFile` has no methods, so that a bundle holds only the functions that it calls. `load` gives one that knows just
// the start of the root. The functions that need more add it on first use: `wholeOf` the root's ref, and `spaceOf` what
// the queries take.
import type { KeyCodec, Value } from "@trpkit/format";
import type { Lookup } from "../lookup.ts";
import type { Root } from "../native/root.ts";
import { noKeys, type OpenOptions, storedKey } from "../options.ts";
import type { Ref, Store } from "../store.ts";
import type { StoreSpace } from "./store-space.ts";

/** The lookup that a file has. */
export interface FileLookup extends Lookup {
  /** Only on a lookup table: makes a subtrie of its file use it too. */
  shareWith?(subtrie: AnyFile): void;
}

/** An open file, a subtrie or a nested object, for the functions of `trpkit/core`. It has no methods of its own. */
export class LoadedFile<K = string, V = Value> {
  /** The options that it was opened with. */
  readonly options: OpenOptions<K, V>;
  /** @internal */
  readonly keyCodec: KeyCodec<K> | undefined;
  /** A `Root` if it comes from `load`, and else a `Store`. @internal */
  readonly content: Root | Store;
  /** Undefined if the root has no keys. It may be replaced by another that gives the same answers. @internal */
  lookup: FileLookup | undefined;
  /** See `wholeOf`. @internal */
  whole: Ref | undefined;
  /** See `spaceOf`. @internal */
  space: StoreSpace<K, V> | undefined;
  /** The view that was handed out last. @internal */
  viewed: { deref(): object | undefined } | undefined;

  /** @internal */
  constructor(content: Root | Store, options: OpenOptions<K, V>, lookup: Lookup | undefined, space?: StoreSpace<K, V>) {
    this.options = options;
    this.keyCodec = options.keyCodec;
    this.content = content;
    this.lookup = lookup;
    this.space = space;
  }
}

/** A file with any kind of key and value. */
export type AnyFile = LoadedFile<unknown, unknown>;

/** The lookup of a file. A root that has no keys is refused. @internal */
export function lookupOf({ lookup, content }: AnyFile): FileLookup {
  return lookup ?? noKeys("root" in content ? content.root.kind === "array" : content.isArray);
}

/** The key's rank, or -1. Unless `ranked`, any number from 0 up stands for a key that is there. */
export function rankOf(file: AnyFile, key: unknown, ranked: boolean): number {
  const lookup = lookupOf(file);
  const stored = storedKey(file.keyCodec, key);
  return stored === undefined ? -1 : lookup.rankOf(stored, 0, stored.length, ranked);
}

/** Whether the key is there. */
export function has<K, V>(file: LoadedFile<K, V>, key: K): boolean {
  return rankOf(file, key, false) >= 0;
}

/** The key's position in key order, or -1. */
export function indexOf<K, V>(file: LoadedFile<K, V>, key: K): number {
  const rank = rankOf(file, key, true);
  return rank < 0 ? -1 : rank - lookupOf(file).first;
}

/** How many keys there are. */
export function size<K, V>(file: LoadedFile<K, V>): number {
  return lookupOf(file).count;
}
