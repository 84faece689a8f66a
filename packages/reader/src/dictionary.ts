import { fail, type Path, readText, showPath, Unpacked, type Value } from "@trpkit/format";
import { type Cursor, KeyQueries } from "@trpkit/query";
import { limitOf, type OpenOptions } from "./options.ts";
import { checkUnpacked, type Members, type Ref, type Store, setMember } from "./store.ts";
import { step, viewOf } from "./view.ts";

/** A packed file, or an object in one, that answers queries where it lies. It is a `ReadonlyMap` in key order. */
export class Dictionary<K = string, V = Value> extends KeyQueries<K, V> {
  private readonly store: Pick<Store, "root" | "members">;
  private readonly options: OpenOptions<K, V>;
  private members: Members | undefined;

  /** Use `open` to get one. */
  constructor(
    store: Pick<Store, "root" | "members">,
    options: OpenOptions<K, V>,
    prefix: Uint8Array = new Uint8Array(),
  ) {
    super(options.keyCodec, prefix);
    this.store = store;
    this.options = options;
    this.members = undefined;
  }

  protected get trie(): Members {
    this.members ??=
      this.store.members ??
      fail(
        "NOT_A_DICTIONARY",
        `the root is ${this.store.root.kind === "array" ? "an array" : "a scalar"}, so it has no keys`,
      );
    return this.members;
  }

  has(key: K): boolean {
    return this.rankOf(key, false) >= 0;
  }

  get(key: K): V | undefined {
    const rank = this.rankOf(key, true);
    return rank < 0 ? undefined : this.convert(this.trie.valueAt(rank));
  }

  override indexOf(key: K): number {
    return this.prefix.length > 0 ? super.indexOf(key) : this.rankOf(key, true);
  }

  /** The nested value at a path, or `undefined`. Nothing else is decoded. */
  getIn(path: readonly (K | string | number)[]): Value | undefined {
    return path.length > 0 ? this.refAt(path)?.value() : this.toJSON();
  }

  /** The nested object at a path as a dictionary, or `undefined` if there is nothing. */
  dictionaryAt<W = Value>(path: readonly (K | string | number)[]): Dictionary<string, W> | undefined {
    const ref = this.refAt(path);
    if (ref && ref.kind !== "object") fail("NOT_A_DICTIONARY", `the value at ${showPath(path as Path)} is no object`);
    if (path.length === 0) return this as unknown as Dictionary<string, W>;
    return (
      ref && new Dictionary({ root: ref, members: ref.members() }, { maxUnpackedBytes: this.options.maxUnpackedBytes })
    );
  }

  /** The keys that start with `prefix`, with the prefix cut off. Nothing is copied. */
  subtrie(prefix: K): Dictionary<K, V> {
    return new Dictionary(this.store, this.options, this.prefixBelow(prefix));
  }

  /** A read-only stand-in for the decoded value, which decodes only what is touched. */
  // biome-ignore lint/suspicious/noExplicitAny: like the result of `JSON.parse`, it has whatever shape the file has.
  view<T = any>(): T {
    return viewOf(this.isWhole ? this.store.root : this.asRef()) as T;
  }

  /** The whole value. Keys of a codec become the text that stands for them. */
  toJSON(): Value {
    if (this.isWhole) return this.store.root.value();
    if (this.prefix.length === 0) this.store.root.unpackedBound();
    const object: Record<string, Value> = {};
    const limit = limitOf(this.options);
    let size = 0;
    for (const [name, ref] of this.asRef().entries()) {
      setMember(object, name as string, ref.value(size > 0));
      size = checkUnpacked(size + 2 * Unpacked.Scalar + name.length, limit, 0);
    }
    return object;
  }

  /** The value at a path, not decoded. For the command, which prints numbers exactly as they are stored. @internal */
  refAt(path: readonly unknown[]): Ref | undefined {
    if (!Array.isArray(path)) fail("BAD_INPUT", 'a path is an array, such as ["a", 0, "b"]');
    let ref: Ref | undefined = this.store.root;
    for (const [index, name] of path.entries()) {
      if (index > 0 || this.isWhole) ref = ref && step(ref, name);
      else {
        const rank = this.rankOf(this.keyCodec ? name : String(name), true);
        ref = rank < 0 ? undefined : this.trie.refAt(rank);
      }
    }
    return ref;
  }

  protected valueAt(cursor: Cursor): V {
    return this.convert(this.trie.valueAt(cursor.arc.rank));
  }

  /** Whether the root's own names are this dictionary's keys. */
  private get isWhole(): boolean {
    return !this.keyCodec && this.prefix.length === 0;
  }

  private convert(value: Value): V {
    const { valueCodec } = this.options;
    return valueCodec ? valueCodec.decode(value) : (value as V);
  }

  /** The key's rank in the whole trie, or -1. Unless `ranked`, any number from 0 up stands for a key that is there. */
  private rankOf(key: K, ranked: boolean): number {
    const { trie, keyCodec } = this;
    if (trie.find && this.prefix.length === 0) {
      if (keyCodec) return trie.find(keyCodec.encode(key), ranked);
      return typeof key === "string" ? trie.find(key, ranked) : -1;
    }
    return super.indexOf(key) < 0 ? -1 : this.path.arc.rank;
  }

  /** A subtrie, or keys of a codec, as an object whose names are text. */
  private asRef(): Pick<Ref, "kind" | "length" | "member" | "entries"> {
    const { keyCodec, trie } = this;
    const entries = (): Iterable<[string, Ref]> =>
      this.iterate(undefined, ({ key, start, arc }) => [
        keyCodec ? keyCodec.print(key.subarray(start, arc.end)) : readText(key, start, arc.end),
        trie.refAt(arc.rank),
      ]);
    let byName: Map<string, Ref> | undefined;
    const member = (name: string): Ref | undefined => {
      if (!keyCodec) return this.refAt([name]);
      byName ??= new Map(entries());
      return byName.get(name);
    };
    return { kind: "object", length: 0, member, entries };
  }
}
