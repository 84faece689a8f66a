// What a format provides, so that `Dictionary` and the command work on it.
import { compareBytes, corrupt, fail, type KeyCodecName, textToBytes, Unpacked, type Value } from "@trpkit/format";
import { SortedKeysTrie, type Trie } from "@trpkit/query";

/** The keys of one object in a file, with their values by rank. */
export interface Members extends Trie {
  /**
   * A tuned lookup, where there is one: the rank of the key, or -1. A string stands for its stored bytes.
   * With `ranked` false it is quicker, and gives any number from 0 up for a key that is there.
   */
  find?(key: string | Uint8Array, ranked: boolean): number;
  /** The rank of the member that comes `index`th, where members may have an order of their own. */
  rankOf?(index: number): number;
  /** The value at a rank, decoded anew. */
  valueAt(rank: number): Value;
  /** The value at a rank, not decoded. */
  refAt(rank: number): Ref;
}

/** A value where it lies in a file. Making one decodes nothing below it. */
export interface Ref {
  readonly kind: "scalar" | "array" | "object";
  /**
   * Decodes the whole value anew. Throws `LIMIT` if it is larger than `maxUnpackedBytes`.
   * With `within`, it counts towards the result that was decoded last.
   */
  value(within?: boolean): Value;
  /** Throws `LIMIT` if the file declares this value larger than `maxUnpackedBytes`. Else gives a bound on its unpacked size. */
  unpackedBound(): number;
  /** For a number whose JSON text is not what `String(value())` gives, such as `1.0` or `1e400`: that text. */
  numeral(): string | undefined;
  /** The number of items of an array. */
  readonly length: number;
  /** An item of an array, for `index` from 0 below `length`. */
  item(index: number): Ref;
  /** A member of an object. */
  member(name: string): Ref | undefined;
  /** The members of an object, lazily, in the order that `value` gives them. Keys of a codec come as their bytes. */
  entries(): Iterable<[name: string | Uint8Array, value: Ref]>;
  /** The members of an object as a trie. */
  members(): Members;
}

/** An open file. */
export interface Store {
  readonly format: "native" | "triepack";
  readonly keyCodec: KeyCodecName;
  readonly root: Ref;
  /** What the file's `Dictionary` lists. Undefined if the root has no keys to list, being an array or a scalar. */
  readonly members: Members | undefined;
}

/** Gives `size` back, or refuses the value at byte `at` if that is over the limit. */
export function checkUnpacked(size: number, limit: number, at: number): number {
  return size > limit
    ? fail("LIMIT", `the value at byte ${at} unpacks to over ${limit} bytes: raise maxUnpackedBytes`)
    : size;
}

/** A scalar of `length` bytes that needs no place in a file. */
export function scalarRef(value: () => Value, length: number, limit: number, numeral?: string): Ref {
  const unpackedBound = (): number => checkUnpacked(Unpacked.Scalar + length, limit, 0);
  return { kind: "scalar", value: () => unpackedBound() && value(), unpackedBound, numeral: () => numeral } as Ref;
}

export const NULL_REF: Ref = /* @__PURE__ */ scalarRef(() => null, 0, Infinity);

/** The members of the object at byte `at` as a trie, from their names in any order. */
export function membersOf(names: readonly string[], member: (index: number) => Ref, at: number): Members {
  const keys = names.map(textToBytes);
  const order = keys.map((_, index) => index).sort((a, b) => compareBytes(keys[a], keys[b]));
  const sorted = order.map((index) => keys[index]);
  if (sorted.some((key, rank) => rank && !compareBytes(key, sorted[rank - 1]))) corrupt("shape", at);
  const refAt = (rank: number): Ref => member(order[rank]);
  return Object.assign(new SortedKeysTrie(sorted), { refAt, valueAt: (rank: number) => refAt(rank).value() });
}

/** A container that lies nowhere in the file, but is put together from values that do. */
export abstract class ComposedRef implements Ref {
  readonly kind: Ref["kind"];
  length: number;

  constructor(kind: Ref["kind"], length: number) {
    this.kind = kind;
    this.length = length;
  }

  abstract unpackedBound(): number;
  abstract item(index: number): Ref;
  abstract member(name: string): Ref | undefined;
  abstract entries(): Iterable<[string, Ref]>;
  /** Holds the container to the limit, as `value` is about to decode it. */
  protected abstract charge(within?: boolean): void;

  value(within?: boolean): Value {
    this.charge(within);
    const items: Value[] = [];
    for (let index = 0; index < this.length; index++) items.push(this.item(index).value(true));
    if (this.kind === "array") return items;
    const object: Record<string, Value> = {};
    for (const [name, ref] of this.entries()) setMember(object, name, ref.value(true));
    return object;
  }

  numeral(): undefined {}

  members(): Members {
    const entries = [...this.entries()];
    return membersOf(
      entries.map(([name]) => name),
      (index) => entries[index][1],
      0,
    );
  }
}

/** Sets a member, also one named `__proto__`. */
export function setMember(object: Record<string, Value>, name: string, value: Value): void {
  if (name === "__proto__")
    Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
  else object[name] = value;
}
