import type { KeyCodecName, Value } from "@trpkit/format";
import type { Trie } from "@trpkit/query";

/** The keys of one object in a file, with their values by rank. */
export interface Members extends Trie {
  /**
   * A tuned lookup, where there is one: the rank of the key, or -1. A string stands for its stored bytes.
   * With `ranked` false it is quicker, and gives any number from 0 up for a key that is there.
   */
  find?(key: string | Uint8Array, ranked: boolean): number;
  /** The value at a rank, decoded anew. */
  valueAt(rank: number): Value;
  /** The value at a rank, not decoded. */
  refAt(rank: number): Ref;
}

/** A value where it lies in a file. Making one decodes nothing below it. */
export interface Ref {
  readonly kind: "scalar" | "array" | "object";
  /** Decodes the whole value anew. Throws `LIMIT` if it is larger than `maxUnpackedBytes`. */
  value(): Value;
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
  readonly format: "native";
  readonly version: number;
  readonly keyCodec: KeyCodecName;
  readonly root: Ref;
  /** What the file's `Dictionary` lists. Undefined if the root has no keys to list, being an array or a scalar. */
  readonly members: Members | undefined;
}
