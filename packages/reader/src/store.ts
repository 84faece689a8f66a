// What each format provides, so that paths, views, the queries and the command work on both: a `Store` for a file, a `Ref`
// for a value in it, and `Members` for the keys of an object.
import type { KeyCodecName, Value } from "@trpkit/format";
import type { KeptOrder, Trie } from "@trpkit/query";
import type { Lookup } from "./lookup.ts";
import type { Body } from "./native/body.ts";

/** The content of an open file, or of an object in one. */
export interface Store {
  readonly format: "native" | "triepack";
  readonly keyCodec: KeyCodecName;
  readonly root: Ref;
  /** Undefined if the root has no keys to list, being an array or a scalar. */
  readonly members: Members | undefined;
  /** The sections, if it is a whole native file. */
  readonly body?: Body | undefined;
  /** Set in the stand-in for a remote file that looks ahead for pages. */
  readonly scouting?: Scouting;
}

/** What a search needs to look ahead for the pages of a remote file. See paged/scout.ts. */
export interface Scouting {
  /** Makes some reads, and says whether all their pages were there. */
  succeeds(read: () => unknown): boolean;
  /** A stand-in for a trie, in which a branch whose page is missing has nothing below it. */
  trie(real: Trie): Trie;
  /** Reads the item or the entry at a position of the root, and says whether all its pages were there. */
  record(position: number): boolean;
  /** Reads the offsets that lead to the root's items, where about `count` of those would take as many pages anyway. */
  offsets(count: number): void;
  /** Says how many pages to fetch from each one that is missed from now on. Without a number, as for any query. */
  readAhead(pages?: number): void;
}

/** A value that is found but not decoded. Making one decodes nothing below it, and it never changes. */
export interface Ref {
  readonly kind: "scalar" | "array" | "object";
  /** The number of items of an array, else 0. */
  readonly length: number;
  /** Its unpacked size, which may be left at 0 if it is below `DECLARED_FROM`. A value of that size is better read in parts. */
  readonly size: number;
  /** The names of an object, where they are known without a look at its values. A record may lack some of them. */
  readonly names?: readonly string[] | undefined;
  /** Decodes the whole value anew, and adds its size to `total`. Throws `LIMIT` if it is larger than `maxUnpackedBytes`. */
  value(total?: RunningSize): Value;
  /** Throws `LIMIT` if the file declares this value larger than `maxUnpackedBytes`. Else gives a bound on its unpacked size. */
  unpackedBound(): number;
  /** For a number whose JSON text is not what `String(value())` gives, such as `1.0` or `1e400`: that text. */
  numeral(): string | undefined;
  /** An item of an array, for `index` from 0 below `length`. */
  item(index: number): Ref;
  /** A member of an object, or the item of an array that `name` spells the position of. */
  member(name: string): Ref | undefined;
  /** The value that the steps of `path` lead to, from step `from` on. */
  at(path: readonly unknown[], from: number): Ref | undefined;
  /** The names of an object's members, in their stored order. */
  keys(): string[];
}

/** The keys of one object as a trie, with their values by rank. `membersOf` gives them for a `Ref`. */
export interface Members extends Trie {
  /** A lookup that is quicker than a walk of the trie, where there is one. */
  readonly lookup?: Lookup;
  /** The rank of the member that comes `index`th, where members may have an order of their own. */
  rankOf?(index: number): number;
  /** That order both ways, where one was kept. */
  readonly keptOrder?: KeptOrder | undefined;
  /** The value at a rank, decoded anew. */
  valueAt(rank: number): Value;
  /** The value at a rank, not decoded. */
  refAt(rank: number): Ref;
}

/** The unpacked size so far of a result that is put together from several values. */
export interface RunningSize {
  size: number;
}

/** The position in an array of `length` items that a step of a path names, as a number or in digits. Else -1. */
export function positionOf(name: unknown, length: number): number {
  const index = typeof name === "number" ? name : /^(0|[1-9]\d*)$/.test(String(name)) ? Number(name) : -1;
  return index >= 0 && index < length && index % 1 === 0 ? index : -1;
}
