// A packed file as the rest of the worker sees it, whatever its format. `reader-access.ts` provides it.
import type { KeyCodec, Value } from "@trpkit/format";
import type { QueryMethods } from "@trpkit/query";
import type { Search, Summary } from "../protocol.ts";

/** A value where it lies in the file. Nothing below it is read until it is asked for. */
export interface Item {
  readonly kind: "scalar" | "array" | "object";
  /** The number of members or items. */
  readonly count: number;
  /** Set for an object. */
  readonly keys?: Keys;
  /** Set by `word-list.ts` for such a list, and for each word of it. */
  readonly isWordList?: boolean;
  readonly word?: string;
  scalar(): Value;
  /** A number's own spelling, where JavaScript would print it otherwise. */
  numeral(): string | undefined;
  /** The child that comes `index`th in the document's order. */
  child(index: number): [name: string | number, item: Item];
  /** The index of the child with a name or a number, or -1. */
  find(name: string): number;
}

/** The keys of an object. A key's rank is its place in key order, which need not be the document's. */
export interface Keys {
  /** Undefined for text keys. */
  readonly codec: KeyCodec<unknown> | undefined;
  /** Gives each key's rank as its value, since a real value may be most of the file. */
  readonly queries: QueryMethods<unknown, number>;
  /** The key that a text stands for. */
  parse(text: string): unknown;
  /** The text that stands for a key from a listing. */
  print(key: unknown): string;
  /** The rank of the key that a text stands for, or -1. */
  rankOf(text: string): number;
  /** The index among the children of the key with a rank. */
  indexAt(rank: number): number;
  weightAt(rank: number): number | undefined;
  /** `run` for a query: the pages of all its branches are fetched together. `reading` may be tried on made-up keys. */
  gather<T>(reading: (keys: Keys) => T): Promise<T>;
}

/** A key or a record that a search has found. */
export interface Match {
  /** A key's rank, or an item's position. */
  rank: number;
  /** The number of typing errors. */
  distance?: number;
}

export interface BrowsedFile {
  readonly root: Item;
  readonly facts: Pick<Summary, "format" | "keyCodec" | "isWeighted" | "searchFields" | "packedBytes" | "sections">;
  /** Every read goes inside `run`. Over a URL it fetches each page that the reading misses, and starts that again. */
  run<T>(reading: () => T): Promise<T>;
  /** Asks the search index for children of the root. */
  findRecords(text: string, options: Partial<Pick<Search, "distance" | "limit">>): Promise<Match[]>;
}
