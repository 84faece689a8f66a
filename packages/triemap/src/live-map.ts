// The methods of a `Map`, over a tree of byte keys. `set("é", 5)` turns the key into the bytes c3 a9 and the value into
// one word, and puts those in the tree. Before any change it tells the map's `KeySpace`, which keeps queries sound.
import { fail, type KeyCodec, MAX_KEY_BYTES, writeText } from "@trpkit/format";
import { QueryMethods } from "@trpkit/query";
import { ValueWord } from "./arena.ts";
import { MapSpace, type TrieMapOptions } from "./map-space.ts";
import type { BurstTree } from "./tree.ts";

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/** The stored bytes of the key that was given last, so that a lookup allocates nothing. */
let stored: Uint8Array = NO_BYTES;
let text = NO_BYTES;

/** The part of `TrieMap` that is a `Map` with key queries, and whose iterators follow its changes. */
export abstract class LiveMap<K, V> extends QueryMethods<K, V, MapSpace<K, V>> {
  protected readonly tree: BurstTree;
  protected readonly options: TrieMapOptions<K, V>;
  protected readonly keyCodec: KeyCodec<K> | undefined;

  constructor(tree: BurstTree, options: TrieMapOptions<K, V>) {
    super(new MapSpace(tree, options));
    this.tree = tree;
    this.options = options;
    this.keyCodec = options.keyCodec;
  }

  /** How many keys there are. */
  override get size(): number {
    return this.tree.size;
  }

  /** Whether the key is there. */
  has(key: K): boolean {
    return this.find(key) !== ValueWord.Absent;
  }

  /** The value of a key, or `undefined` if the key is not there. */
  get(key: K): V | undefined {
    return this.tree.arena.valueFor(this.find(key)) as V | undefined;
  }

  /** Adds a key, or replaces its value. */
  set(key: K, value: V): this {
    const length = this.store(key);
    if (length < 0) fail("BAD_INPUT", `the key ${String(key)} is no string: other kinds of key need a keyCodec`);
    this.setStored(stored, length, value);
    return this;
  }

  /** Removes a key. Returns whether it was there. */
  delete(key: K): boolean {
    const length = this.store(key);
    return length >= 0 && this.deleteStored(stored, length);
  }

  /** Removes all keys. */
  clear(): void {
    this.changed();
    this.tree.clear();
  }

  protected setStored(key: Uint8Array, length: number, value: V): void {
    if (length > MAX_KEY_BYTES) fail("LIMIT", `a key has ${length} bytes; the most is ${MAX_KEY_BYTES}`);
    this.changed();
    this.tree.put(key, length, this.tree.arena.hold(value));
  }

  protected deleteStored(key: Uint8Array, length: number): boolean {
    if (this.tree.find(key, length) === ValueWord.Absent) return false;
    this.changed();
    this.tree.put(key, length, ValueWord.Absent);
    return true;
  }

  /** To be called before nodes change or move. */
  protected changed(): void {
    this.space.forget();
    this.tree.collect();
  }

  /** Puts a key's bytes in `stored`. Returns their length, or -1 for what can be no key. */
  private store(key: K): number {
    if (this.keyCodec) {
      stored = this.keyCodec.encode(key);
      return stored.length;
    }
    if (typeof key !== "string") return -1;
    if (text.length < 3 * key.length) text = new Uint8Array(3 * key.length + 64);
    stored = text;
    return writeText(key, text, 0);
  }

  private find(key: K): number {
    const length = this.store(key);
    return length < 0 ? ValueWord.Absent : this.tree.find(stored, length);
  }
}
