import { PAGE_BYTES, TrpError } from "@trpkit/format";
import { Pages } from "./pages.ts";

/** Gives exactly the bytes that are asked for. */
export type Read = (offset: number, length: number) => Promise<Uint8Array>;

/** Runs a query to its end, fetching what it needs. The steps of one iterator share a `Streak`. */
export type Run = <T>(query: () => T, streak?: Streak) => Promise<T>;

/** How often a query has missed. The more, the larger its requests. */
export interface Streak {
  misses: number;
}

/** The pages of a request, by number. One that did not match its checksum is left out. */
type Fetched = Map<number, Uint8Array>;

/** Every address leads forward, so the pages after a missing one are likely to be needed next. */
const READ_AHEAD = 8;
/** A lookup stays below this many misses. Beyond it, every second miss doubles the request. */
const PATIENCE = 6;
const MOST_STREAMING_PAGES = 256;

/** Ends a query that needs a page that is not here. It passes through code that lets only a `TrpError` pass. */
class Missing extends TrpError {
  readonly first: number;
  readonly last: number;

  constructor(first: number, last: number) {
    super("IO", "a page is not fetched yet");
    this.first = first;
    this.last = last;
  }
}

/** Lets the synchronous queries run over asynchronous storage: a query that misses a page is run again once it has come. */
export class RemotePages extends Pages {
  private readonly read: Read;
  private readonly pending = new Map<number, Promise<Fetched>>();
  /** The pages that were fetched for the running query. They stay until it ends, however small the cache. */
  private pinned: Fetched | undefined;
  private missed: Missing | undefined;

  constructor(head: Uint8Array, size: number, capacity: number, read: Read) {
    super(head, size, capacity);
    this.read = read;
    this.acceptAll(0, head.subarray(this.offsetOf(0)));
  }

  readonly run: Run = async (query, streak) => {
    const pinned: Fetched = new Map();
    const streaming = Math.min(
      MOST_STREAMING_PAGES,
      this.capacity >> 2,
      2 ** (((streak?.misses ?? 0) - PATIENCE) >> 1) * READ_AHEAD,
    );
    for (let misses = 0; ; misses++) {
      this.pinned = pinned;
      try {
        return query();
      } catch (error) {
        if (error !== this.missed) throw error;
      } finally {
        this.pinned = undefined;
      }
      const { first, last } = this.missed as Missing;
      if (streak) streak.misses++;
      const ahead = Math.max(streaming, READ_AHEAD * 2 ** Math.max(0, (misses - PATIENCE) >> 1));
      for (const [page, bytes] of await this.request(first, Math.max(last + 1, first + ahead))) pinned.set(page, bytes);
      if (!pinned.has(first)) this.refuse(first, await this.read(this.entryOf(first), 4));
    }
  };

  /** Fetches the bytes from `start` up to `end` in one request, if the cache can hold them. */
  async prefetch(start: number, end: number): Promise<void> {
    let first = this.pageOf(start);
    while (first <= this.pageOf(end) && this.places[first]) first++;
    if (first <= this.pageOf(end) && this.pageOf(end) - first < this.capacity)
      await this.request(first, this.pageOf(end) + 1);
  }

  protected load(page: number, last: number): Uint8Array {
    const pinned = this.pinned?.get(page);
    if (pinned) return pinned;
    this.missed = new Missing(page, last);
    throw this.missed;
  }

  /** Joins the request that brings page `first`, or starts one that stops before `end` or a page that is on its way. */
  private request(first: number, end: number): Promise<Fetched> {
    const { pending } = this;
    const joined = pending.get(first);
    if (joined) return joined;
    let stop = first + 1;
    while (stop < Math.min(end, this.frame.pages) && !pending.has(stop)) stop++;
    while (stop > first + 1 && this.places[stop - 1]) stop--;
    const request = this.read(this.offsetOf(first), this.offsetOf(stop) - this.offsetOf(first))
      .then((bytes) => this.acceptAll(first, bytes))
      .finally(() => {
        for (let page = first; page < stop; page++) pending.delete(page);
      });
    for (let page = first; page < stop; page++) pending.set(page, request);
    return request;
  }

  private acceptAll(first: number, bytes: Uint8Array): Fetched {
    const fetched: Fetched = new Map();
    for (let at = 0, page = first; at < bytes.length && page < this.frame.pages; at += PAGE_BYTES, page++) {
      // The storage may use its buffer again.
      const copy = bytes.slice(at, at + this.offsetOf(page + 1) - this.offsetOf(page));
      if (!this.matches(page, copy)) continue;
      this.keep(page, copy);
      fetched.set(page, copy);
    }
    return fetched;
  }
}
