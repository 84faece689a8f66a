import { fail } from "@trpkit/format";
import { whole } from "../arguments.ts";
import { entriesAt, type KeySpace } from "../trie/key-space.ts";
import { heaviest } from "./heaviest.ts";

/** The options that choose one page of the results of `complete` or `fuzzy`. */
export interface PageOptions<K, V> {
  /** How many results to skip. */
  offset?: number;
  /**
   * Only entries that pass are results, and `limit` and `offset` count only those. It is asked best first, until the
   * page is full. On a remote file it may be asked about an entry more than once.
   */
  filter?(value: V, key: K): unknown;
}

/** Gathers one page of results, from one or more groups of keys that are each better than the next. */
export class BestEntries<K, V> {
  private readonly space: KeySpace<K, V>;
  private readonly filter: PageOptions<K, V>["filter"];
  private readonly offset: number;
  /** How many results it takes to fill the page, with those that are skipped. */
  private readonly end: number;
  /** The ranks of the results so far, with those that are skipped. */
  private ranks: number[] = [];
  /** Their entries, if the filter has had them decoded. */
  private readonly passed: [K, V][] = [];

  constructor(space: KeySpace<K, V>, limit: number, { offset = 0, filter }: PageOptions<K, V>) {
    if (filter !== undefined && typeof filter !== "function")
      fail("BAD_INPUT", `filter is a function of a value and its key, not ${typeof filter}`);
    this.space = space;
    this.filter = filter;
    this.offset = whole(offset, "offset");
    this.end = whole(limit, "limit") && offset + limit;
  }

  get isFull(): boolean {
    return this.ranks.length >= this.end;
  }

  /** Adds the heaviest keys of some spans, as far as there is room. Returns how many the page then holds. */
  add(spans: readonly number[]): number {
    const { space, filter, ranks } = this;
    const passes = (rank: number): boolean => {
      const [entry] = entriesAt(space, [rank]);
      return !!filter?.(entry[1], entry[0]) && this.passed.push(entry) > 0;
    };
    const more = heaviest(space.trie.weights, spans, this.end - ranks.length, filter && passes);
    this.ranks = ranks.length > 0 ? ranks.concat(more) : more;
    return Math.max(0, this.ranks.length - this.offset);
  }

  /** The page. Without a filter, skipped entries are never decoded. */
  entries(): [K, V][] {
    const { offset, ranks } = this;
    return this.filter ? this.passed.slice(offset) : entriesAt(this.space, offset ? ranks.slice(offset) : ranks);
  }
}
