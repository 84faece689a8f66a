// Lets the synchronous queries run over asynchronous storage. A read of a page that is not here notes the page and
// throws. A scout (see scout.ts) then notes what else the query is going to lack, all of it is fetched in one round
// trip, and the query runs again from its start. Running it again costs microseconds, and a trip milliseconds.
import { PAGE_BYTES, TrpError } from "@trpkit/format";
import { Pages } from "./pages.ts";
import {
  type CacheState,
  lacking,
  MOST_STREAM_PAGES,
  mostToScout,
  type PageRange,
  planRequests,
  type QueryState,
  type Stream,
} from "./request-plan.ts";
import { awaitShared, SHARED_MILLISECONDS } from "./shared-request.ts";

/** Gives exactly the bytes that are asked for. */
export type Read = (offset: number, length: number) => Promise<Uint8Array>;

/** Whether as many missing pages have been found as one round trip should fetch. */
export type HasEnough = () => boolean;

/** Reads what a query will read, and goes on past missing pages. */
export type Scout = (hasEnough: HasEnough) => unknown;

/** Runs a query to its end, fetching what it needs. The query may run many times, so it must have no other effect. */
export type RunQuery = <T>(query: () => T, scout?: Scout, stream?: Stream) => Promise<T>;

/** Checked pages, by number. */
type Fetched = Map<number, Uint8Array>;

/** A request for some pages that is on its way. */
interface PageRequest {
  readonly reply: Promise<Fetched>;
  /** The time until which other queries count on it. */
  sharedUntil: number;
}

/**
 * What a read of a missing page throws. As a `TrpError` it passes through code that turns other errors into `CORRUPT`.
 * There is only one, since a scout meets thousands and a stack trace takes long to make.
 */
export const MISSING: TrpError = /* @__PURE__ */ new TrpError("IO", "a page is not fetched yet");

/** One run of a query and its scout. */
interface Attempt {
  /** The pages that were fetched for the query. They stay until it ends, however small the cache. */
  readonly pinned: Fetched;
  /** The pages that it has tried to read, in that order. */
  readonly missed: Set<number>;
  /** The missing pages that it is going to read. */
  readonly expected: Set<number>;
  /** For those of both where its scout has said so: how many pages to fetch from there. And the same for the next. */
  readonly lengths: Map<number, number>;
  nextLength?: number | undefined;
}

function note(attempt: Attempt, pages: Set<number>, page: number): void {
  pages.add(page);
  if (attempt.nextLength) attempt.lengths.set(page, attempt.nextLength);
}

/** The pages of a file in storage that is read asynchronously. They can be read only inside `run`. */
export class RemotePages extends Pages {
  private readonly read: Read;
  /** The request that brings each page that is on its way. */
  private readonly pending = new Map<number, PageRequest>();
  private attempt: Attempt | undefined;
  /** Pages to fetch along with the first missing page from `trigger` on. */
  private companion: { trigger: number; range: PageRange } | undefined;

  constructor(head: Uint8Array, size: number, capacity: number, read: Read) {
    super(head, size, capacity);
    this.read = read;
    this.accept(0, head.subarray(this.offsetOf(0)));
  }

  readonly run: RunQuery = async (query, scout, stream) => {
    const pinned: Fetched = stream?.pinned ?? new Map();
    for (const page of pinned.size > MOST_STREAM_PAGES ? [...pinned.keys()].slice(0, -MOST_STREAM_PAGES) : [])
      pinned.delete(page);
    for (const progress: QueryState = { trips: 0, stream }; ; progress.trips++) {
      const attempt: Attempt = { pinned, missed: new Set(), expected: new Set(), lengths: new Map() };
      // A `valueCodec` may start another query from inside this one.
      const outer = this.attempt;
      this.attempt = attempt;
      try {
        return query();
      } catch (error) {
        if (error !== MISSING) throw error;
        const most = mostToScout(progress, this.cacheState(pinned));
        try {
          scout?.(() => attempt.missed.size + attempt.expected.size >= most);
        } catch {
          // A scout works with gaps in what it knows. If there is a true fault, the query itself will meet it.
        }
      } finally {
        this.attempt = outer;
      }
      await this.fetchFor(attempt, progress);
      if (stream) stream.trips++;
    }
  };

  /** Notes that the bytes from `start` up to `end` are about to be read. */
  expect(start: number, end: number): void {
    const { attempt } = this;
    if (!attempt || end - start <= PAGE_BYTES) return;
    for (let page = Math.max(0, this.pageOf(start)), last = this.pageOf(end - 1); page <= last; page++)
      if (!this.places[page] && !attempt.pinned.has(page)) note(attempt, attempt.expected, page);
  }

  /** Says how many pages to fetch from each one that the current run misses from now on. */
  readAhead(pages?: number): void {
    if (this.attempt) this.attempt.nextLength = pages;
  }

  /** Fetches the bytes from `start` up to `end` now, if the cache can hold them. */
  async prefetch(start: number, end: number): Promise<void> {
    const range = this.rangeOf(start, end);
    if (range.end - range.start <= this.capacity)
      await Promise.all(lacking(range, this.cacheState()).map((part) => this.request(part).reply));
  }

  /** Has the bytes from `start` up to `end` fetched together with the first missing byte from `trigger` on. */
  fetchAlong(trigger: number, start: number, end: number): void {
    this.companion = { trigger: this.pageOf(trigger), range: this.rangeOf(start, end) };
  }

  protected load(page: number, last: number): Uint8Array {
    const { attempt } = this;
    const pinned = attempt?.pinned.get(page);
    if (pinned) {
      // It moves to the end, since an iterator lets go of its pages from the start.
      attempt?.pinned.delete(page);
      attempt?.pinned.set(page, pinned);
      return pinned;
    }
    if (attempt) note(attempt, attempt.missed, page);
    this.expect(this.offsetOf(page), this.offsetOf(last + 1));
    throw MISSING;
  }

  private rangeOf(start: number, end: number): PageRange {
    return { start: this.pageOf(start), end: this.pageOf(end - 1) + 1 };
  }

  private sharedFor(page: number, now: number): PageRequest | undefined {
    const request = this.pending.get(page);
    return request && request.sharedUntil > now ? request : undefined;
  }

  private cacheState(pinned?: Fetched, now = Date.now()): CacheState {
    const has = (page: number): boolean => this.places[page] > 0 || !!this.sharedFor(page, now) || !!pinned?.has(page);
    return { pages: this.frame.pages, capacity: this.capacity, has };
  }

  /** Makes one round trip. It pins the page that stopped the query, unless another query's request for it is overdue. */
  private async fetchFor({ pinned, missed, expected, lengths }: Attempt, progress: QueryState): Promise<void> {
    const [blocking] = missed;
    const wanted = [...missed, ...expected].map((page) => ({ start: page, end: page + 1 }));
    const { companion } = this;
    if (companion && wanted.some(({ start }) => start >= companion.trigger)) {
      wanted.push(companion.range);
      this.companion = undefined;
    }
    const now = Date.now();
    const ranges = planRequests(blocking, wanted, progress, this.cacheState(pinned, now), lengths);
    // The request that the query cannot do without goes first, so that a rate limiter lets it through.
    const holdsBlocking = ({ start, end }: PageRange): number => Number(start <= blocking && blocking < end);
    const requests = ranges.sort((a, b) => holdsBlocking(b) - holdsBlocking(a)).map((range) => this.request(range));
    // Other queries may have asked for some of the pages already.
    const joined = wanted.flatMap(({ start }) => this.sharedFor(start, now) ?? []);
    const needed = this.sharedFor(blocking, now);
    const replies = [...new Set([...requests, ...joined])].map((request) => {
      const reply = requests.includes(request) ? request.reply : this.join(request, now);
      // The others may fail. If their pages are needed after all, a later trip asks for them again.
      return request === needed ? reply : reply.catch(() => undefined);
    });
    for (const fetched of await Promise.all(replies))
      for (const [page, bytes] of fetched ?? []) pinned.set(page, bytes);
    const wasOverdue = needed?.sharedUntil === 0 && !requests.includes(needed);
    if (pinned.has(blocking) || wasOverdue) return;

    // The page did not match its checksum. Storage that gives every read the same buffer spoils reads that are made
    // together, so the page gets one more on its own.
    const again = (await this.request({ start: blocking, end: blocking + 1 }).reply).get(blocking);
    pinned.set(blocking, again ?? this.refuse(blocking, await this.read(this.entryOf(blocking), 4)));
  }

  /** Waits for another query's request. If it takes too long, nobody counts on it any more. */
  private async join(request: PageRequest, now: number): Promise<Fetched | undefined> {
    const fetched = await awaitShared(request.reply, Math.min(request.sharedUntil - now, SHARED_MILLISECONDS));
    if (!fetched) request.sharedUntil = 0;
    return fetched;
  }

  private request({ start, end }: PageRange): PageRequest {
    const { pending } = this;
    const now = Date.now();
    const reply = this.read(this.offsetOf(start), this.offsetOf(end) - this.offsetOf(start))
      .then((bytes) => this.accept(start, bytes))
      .finally(() => {
        for (let page = start; page < end; page++) if (pending.get(page) === request) pending.delete(page);
      });
    const request: PageRequest = { reply, sharedUntil: now + SHARED_MILLISECONDS };
    for (let page = start; page < end; page++) if (!this.sharedFor(page, now)) pending.set(page, request);
    return request;
  }

  /** Caches the pages that start with page `first`, and leaves out any that does not match its checksum. */
  private accept(first: number, bytes: Uint8Array): Fetched {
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
