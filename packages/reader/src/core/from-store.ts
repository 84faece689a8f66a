// Makes a `LoadedFile` of a `Store`: for `open`, for a subtrie, and for a nested object.
import { fail, showPath, type Value } from "@trpkit/format";
import { Cursor, prefixBelow } from "@trpkit/query";
import { membersOf } from "../members.ts";
import { nativeStore } from "../native/store.ts";
import type { OpenOptions } from "../options.ts";
import type { Store } from "../store.ts";
import { ComposedRef, type Composition } from "./composed-ref.ts";
import { type AnyFile, LoadedFile } from "./loaded-file.ts";
import { refAt } from "./paths.ts";
import { StoreSpace, tunedLookup, WalkLookup } from "./store-space.ts";

/** The file of a store, or with `prefix` that of a subtrie. */
export function fileOf<K, V>(store: Store, options: OpenOptions<K, V>, prefix?: Uint8Array): LoadedFile<K, V> {
  const space = new StoreSpace(store, options, prefix);
  const isSubtrie = space.prefix.length > 0;
  const hasKeys = store.format !== "native" || store.members;
  const file = new LoadedFile(
    store,
    options,
    hasKeys ? (tunedLookup(space) ?? new WalkLookup(space)) : undefined,
    space,
  );
  if (isSubtrie || options.keyCodec) file.whole = new ComposedRef(file, compositionOf(space));
  return file;
}

/** A file as the queries take it. */
export function spaceOf<K, V>(file: LoadedFile<K, V>): StoreSpace<K, V> {
  const { content } = file;
  file.space ??= new StoreSpace("root" in content ? content : nativeStore(content), file.options);
  return file.space;
}

/** The keys that start with `prefix`, with the prefix cut off. Nothing is copied. */
export function subtrie<K, V>(file: LoadedFile<K, V>, prefix: K): LoadedFile<K, V> {
  const space = spaceOf(file);
  const below = fileOf(space.store, file.options, prefixBelow(space, prefix));
  file.lookup?.shareWith?.(below);
  return below;
}

/**
 * The nested object at a path, with every query, or `undefined` if there is nothing. Anything but an object is
 * `NOT_A_DICTIONARY`. `W` is your word for the type of its values, and is not checked.
 */
export function dictionaryAt<W = Value>(file: AnyFile, path: readonly unknown[]): LoadedFile<string, W> | undefined;
export function dictionaryAt(file: AnyFile, path: readonly unknown[]): AnyFile | undefined {
  const root = refAt(file, path);
  if (!root) return undefined;
  if (root.kind !== "object") {
    const steps = path.map((step) => (typeof step === "number" ? step : String(step)));
    fail("NOT_A_DICTIONARY", `the value at ${showPath(steps)} is no object`, { path: steps });
  }
  if (path.length === 0) return file;
  const { format } = spaceOf(file).store;
  const { maxUnpackedBytes } = file.options;
  return fileOf({ format, keyCodec: "text", root, members: membersOf(root) }, { maxUnpackedBytes });
}

function compositionOf(space: StoreSpace<unknown, unknown>): Composition {
  return {
    stored: () => space.store.root,
    eachKey(visit) {
      const cursor = new Cursor(space.trie, space.prefix);
      for (let { rank, count } = cursor.arc; count-- > 0; rank++) {
        cursor.seek(rank);
        visit(cursor.key.subarray(cursor.start, cursor.arc.end), rank);
      }
    },
    refAt: (rank) => space.trie.refAt(rank),
  };
}
