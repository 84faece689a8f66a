// Joins a `Store` to the query package, which knows only a trie, a key codec and a prefix.
import { type KeyCodec, textToBytes } from "@trpkit/format";
import { bytesOf, type Cursor, type KeptOrder, type KeyFinder, type KeySpace, pathOf, size } from "@trpkit/query";
import type { Lookup } from "../lookup.ts";
import { convert, noKeys, type OpenOptions } from "../options.ts";
import type { Members, Store } from "../store.ts";

/** The keys of a store that start with a prefix, as the record that every query takes. */
export class StoreSpace<K, V> implements KeySpace<K, V> {
  readonly store: Store;
  readonly keyCodec: KeyCodec<K> | undefined;
  readonly prefix: Uint8Array;
  reused: Cursor | undefined = undefined;
  /** `accelerate` puts its table here. */
  finder: KeyFinder | undefined;
  private readonly options: OpenOptions<K, V>;
  /** Asking a TriePack file for its members builds its index, so that waits for the first query. */
  private members: Members | undefined = undefined;

  constructor(store: Store, options: OpenOptions<K, V>, prefix: Uint8Array = new Uint8Array()) {
    this.store = store;
    this.options = options;
    this.keyCodec = options.keyCodec;
    this.prefix = prefix;
    const tuned = tunedLookup(this);
    // In a whole trie, a rank is a position.
    this.finder = tuned && { indexOfSlice: (text, start, end) => tuned.rankOf(text, start, end, true) };
  }

  get trie(): Members {
    this.members ??= this.store.members ?? noKeys(this.store.root.kind === "array");
    return this.members;
  }

  get keptOrder(): KeptOrder | undefined {
    return this.prefix.length > 0 ? undefined : this.trie.keptOrder;
  }

  valueAt(cursor: Pick<Cursor, "arc">): V {
    return this.valueOfRank(cursor.arc.rank);
  }

  valueOfRank(rank: number): V {
    return convert(this.options, this.trie.valueAt(rank));
  }
}

/** The lookup that is quicker than a walk, if a space has one. */
export function tunedLookup({
  store,
  prefix,
}: Pick<StoreSpace<unknown, unknown>, "store" | "prefix">): Lookup | undefined {
  // A TriePack file has none, and asking for its members would build its index.
  return store.format === "native" && prefix.length === 0 ? store.members?.lookup : undefined;
}

/** The lookup that works on any trie, by walking it: for a subtrie, a TriePack file, or an object that has no trie. */
export class WalkLookup implements Lookup {
  private readonly space: KeySpace<unknown, unknown>;

  constructor(space: KeySpace<unknown, unknown>) {
    this.space = space;
  }

  get first(): number {
    return pathOf(this.space).arcs[0].rank;
  }

  get count(): number {
    return size(this.space);
  }

  rankOf(text: string | Uint8Array, start: number, end: number): number {
    const { space } = this;
    const path = pathOf(space);
    const key = end - start < text.length ? text.slice(start, end) : text;
    // `bytesOf` allocates nothing for a short text, but would give a string to the codec if there is one.
    const bytes = typeof key !== "string" ? key : space.keyCodec ? textToBytes(key) : bytesOf(space, key);
    const rank = path.locate(bytes);
    return path.found && path.arc.final && path.arc.end === path.start + bytes.length ? rank : -1;
  }
}
