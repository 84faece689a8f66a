// A map as the queries see it. They are written for keys that hold still, but a query may call the user's code, such as a
// `fold`, a `filter` or a `weight`, and that may change the map. So each query, and each step of an iterator, gets a frozen
// view. A change that comes while one is in use first makes all nodes shared, as `clone` does. It then copies the nodes on
// its way, and the view's stay as they were. At any other time a change is made in place, and only drops the view.
import { fail, type KeyCodec, WEIGHT_BLOCK } from "@trpkit/format";
import { Cursor, entryOf, type KeySpace, snapshotOptions, type Weights } from "@trpkit/query";
import type { BurstTree } from "./tree.ts";
import { TreeTrie } from "./tree-trie.ts";

/** How a `TrieMap` stores and ranks its keys. */
export interface TrieMapOptions<K, V> {
  /** The kind of key, from `trpkit/keys`. Text by default. */
  keyCodec?: KeyCodec<K>;
  /** A finite weight for each key, by which `complete`, `fuzzy` and `lookup` rank it. */
  weight?(value: V, key: K): number;
}

const NO_PREFIX = /* @__PURE__ */ new Uint8Array();

/** The keys of a map as they are at any moment. After each change it gives a new trie, by which iterators notice. */
export class MapSpace<K, V> implements KeySpace<K, V> {
  readonly keyCodec: KeyCodec<K> | undefined;
  readonly prefix: Uint8Array = NO_PREFIX;
  reused: Cursor | undefined = undefined;
  private readonly tree: BurstTree;
  private readonly options: TrieMapOptions<K, V>;
  private frozen: FrozenSpace<K, V> | undefined = undefined;
  /** How many queries are under way, one inside the callback of another. */
  private running = 0;

  constructor(tree: BurstTree, options: TrieMapOptions<K, V>) {
    this.keyCodec = options.keyCodec;
    this.tree = tree;
    this.options = options;
  }

  get trie(): TreeTrie {
    return this.freeze().trie;
  }

  valueAt(cursor: Pick<Cursor, "arc">): V {
    return this.freeze().valueAt(cursor);
  }

  keepRange<R>(range: R): R {
    return snapshotOptions(range, this.keyCodec);
  }

  whileFrozen<T>(query: (frozen: KeySpace<K, V>) => T): T {
    this.running++;
    try {
      return query(this.freeze());
    } finally {
      this.running--;
    }
  }

  /** To be called before nodes change or move. Drops all that was worked out from them. */
  forget(): void {
    if (this.running > 0 && this.frozen) this.tree.disown();
    this.frozen = undefined;
    this.reused = undefined;
  }

  private freeze(): FrozenSpace<K, V> {
    this.frozen ??= new FrozenSpace(this.tree, this.options);
    return this.frozen;
  }
}

/** The keys of a map between two changes. */
class FrozenSpace<K, V> implements KeySpace<K, V> {
  readonly trie: TreeTrie;
  readonly keyCodec: KeyCodec<K> | undefined;
  readonly prefix: Uint8Array = NO_PREFIX;
  reused: Cursor | undefined = undefined;

  constructor(tree: BurstTree, options: TrieMapOptions<K, V>) {
    this.keyCodec = options.keyCodec;
    this.trie = new TreeTrie(tree);
    if (options.weight) this.trie.weights = weightsOf(this, tree.size, options);
  }

  valueAt({ arc }: Pick<Cursor, "arc">): V {
    return this.trie.valueAt(arc) as V;
  }
}

/** A key's weight is worked out each time that a query needs it. Only the maxima over blocks of keys are kept. */
function weightsOf<K, V>(space: FrozenSpace<K, V>, size: number, options: TrieMapOptions<K, V>): Weights {
  const maxima = [new Map<number, number>()];
  for (let count = size; count > WEIGHT_BLOCK; count /= WEIGHT_BLOCK) maxima.push(new Map());
  let cursor: Cursor | undefined;
  const at = (level: number, index: number): number => {
    if (level === 0) {
      cursor ??= new Cursor(space.trie, NO_PREFIX);
      cursor.seek(index);
      const [key, value] = entryOf(space, cursor);
      const weight = options.weight?.(value, key) as number;
      return Number.isFinite(weight)
        ? weight
        : fail("BAD_INPUT", `the weight of ${String(key)} is not a finite number`);
    }
    let most = maxima[level].get(index);
    if (most === undefined) {
      most = -Infinity;
      for (let i = 0; i < WEIGHT_BLOCK; i++) most = Math.max(most, at(level - 1, index * WEIGHT_BLOCK + i));
      maxima[level].set(index, most);
    }
    return most;
  };
  return { levels: maxima.length, at };
}
