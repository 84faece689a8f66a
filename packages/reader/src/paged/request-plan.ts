// Which ranges to request for the pages that a query lacks. On a real network a round trip takes as long as some
// hundred kilobytes do, so it pays to fetch pages that are only likely to be needed.
//
// Say pages 3, 7 and 40 are wanted. Every address in a file leads forward, so each is stretched by the pages after it:
// 3-10, 7-9 and 40-42. Ranges that touch or nearly do are joined. That leaves two requests, which are sent together.

/** The pages from `start` up to `end`. */
export interface PageRange {
  start: number;
  end: number;
}

/** How far a query has come. */
export interface QueryState {
  /** The round trips that it has made. For an iterator, in its current step. */
  trips: number;
  /** Set for an iterator. */
  stream?: Stream | undefined;
}

/** What the steps of one iterator share. */
export interface Stream {
  /** The round trips of all its steps. */
  trips: number;
  /** Whether it goes towards the start of the file. */
  readonly isReverse: boolean;
  /** The pages that it used or fetched last, oldest first. */
  readonly pinned: Map<number, Uint8Array>;
}

/** What a plan needs to know of the cache. */
export interface CacheState {
  /** How many pages the file has, and how many the cache can hold. */
  readonly pages: number;
  readonly capacity: number;
  /** Whether a page is here or on its way. */
  has(page: number): boolean;
}

/** The pages from the one that stopped a query. Most subtrees below a file's top nodes fit in them. */
const READ_AHEAD = 8;
/** The same from each of the pages that a scout found. They are many, and more bytes here save hardly any trips. */
const SCOUTED_READ_AHEAD = 3;
/** A query that takes more trips than this is reading in bulk, and every second trip then doubles its read-ahead. */
const BULK_FROM_TRIPS = 6;
/** An iterator may be dropped at any step, so it reads no further ahead than this, and keeps no more between steps. */
export const MOST_STREAM_PAGES = 256;
/** What an iterator may always look for: enough for the children of a wide node. */
const LEAST_STREAM_PAGES = 64;
/** A gap of this many pages costs less than the headers and the server's time for one more request. */
const SMALL_GAP = 2;
/** An HTTP/2 server allows a hundred or more at once (RFC 9113, section 6.5.2), and other queries need some. */
const MOST_REQUESTS = 64;
/** A plain `get` takes up to this many trips: for its key, for the offset of its value, and for the value. */
const LOOKUP_TRIPS = 3;
/** What could be downloaded in the time of a round trip: 256 KiB in 100 ms at 20 Mbit/s, as on a mobile network. */
const PAGES_PER_TRIP = 64;

/** How many missing pages a scout should look for. */
export function mostToScout({ trips, stream }: QueryState, { capacity }: CacheState): number {
  return stream ? Math.max(2 ** trips, forLaterSteps(LEAST_STREAM_PAGES * 2 ** stream.trips, capacity)) : Infinity;
}

/** Pages for an iterator's later steps have to stay until then, among its own pages or in the cache. */
function forLaterSteps(pages: number, capacity: number): number {
  return Math.min(pages, MOST_STREAM_PAGES, Math.max(LEAST_STREAM_PAGES, capacity >> 3));
}

/**
 * The requests for a query that page `blocking` has stopped, and that will also read the ranges in `wanted`. For some
 * pages, `lengths` may say how many to fetch from there.
 */
export function planRequests(
  blocking: number,
  wanted: PageRange[],
  progress: QueryState,
  cache: CacheState,
  lengths?: ReadonlyMap<number, number>,
): PageRange[] {
  const { trips, stream } = progress;
  const ranges = lengths?.has(blocking) ? [] : [readAhead(blocking, progress, cache)];
  for (const { start, end } of wanted)
    ranges.push(stretched(start, lengths?.get(start) ?? SCOUTED_READ_AHEAD, 0, cache), { start, end });
  const requests = fewRequests(joined(ranges, SMALL_GAP).flatMap((range) => lacking(range, cache)));
  if (cache.pages > cache.capacity) return requests;

  // How many more trips a query needs is unknown. As with renting skis or buying them, it is never far wrong to take
  // the rest of the file once that costs no more than the trips so far have, or little more than this one does anyway.
  const rest = fewRequests(lacking({ start: 0, end: cache.pages }, cache));
  const allTrips = stream?.trips ?? trips;
  const planned = pagesIn(requests);
  const allowance = Math.max(planned / 2, allTrips < LOOKUP_TRIPS ? 0 : allTrips * PAGES_PER_TRIP);
  return pagesIn(rest) <= planned + allowance ? rest : requests;
}

/** The pages to fetch with the one that has stopped a query. */
function readAhead(page: number, { trips, stream }: QueryState, cache: CacheState): PageRange {
  const grown = (trips: number): number => READ_AHEAD * 2 ** Math.max(0, (trips - BULK_FROM_TRIPS) >> 1);
  if (!stream) return stretched(page, grown(trips), 0, cache);
  const far = Math.max(grown(trips), forLaterSteps(grown(stream.trips), cache.capacity));
  // A listing runs through the file, but also jumps to shared nodes and values all over it. Only the former is worth
  // reading far ahead, and shows in that the page is next to those that are here.
  if (!stream.isReverse) return stretched(page, cache.has(page - 1) ? far : READ_AHEAD, 0, cache);
  const near = stretched(page, READ_AHEAD, 0, cache);
  return cache.has(near.end) ? stretched(page, READ_AHEAD, far, cache) : near;
}

/** The range of up to `ahead` pages from a page on and `behind` pages before it, as far as they are all lacking. */
function stretched(page: number, ahead: number, behind: number, cache: CacheState): PageRange {
  let [start, end] = [page, page];
  while (end < Math.min(page + ahead, cache.pages) && !cache.has(end)) end++;
  while (start > Math.max(page - behind, 0) && !cache.has(start - 1)) start--;
  return { start, end };
}

/** The parts of a range that are neither here nor on their way. */
export function lacking({ start, end }: PageRange, cache: CacheState): PageRange[] {
  const parts: PageRange[] = [];
  for (let page = start; page < end; page++) {
    if (cache.has(page)) continue;
    const part = stretched(page, end - page, 0, cache);
    parts.push(part);
    page = part.end;
  }
  return parts;
}

/** Joins ranges across their narrowest gaps until they are few enough to be sent at once. */
function fewRequests(ranges: PageRange[]): PageRange[] {
  const widestGaps = ranges
    .slice(1)
    .map((range, before) => range.start - ranges[before].end)
    .sort((a, b) => b - a);
  return joined(ranges, widestGaps[MOST_REQUESTS - 1] ?? 0);
}

/** The ranges in order, with those joined that are at most `gap` pages apart. */
function joined(ranges: PageRange[], gap: number): PageRange[] {
  const result: PageRange[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = result[result.length - 1];
    if (last && start - last.end <= gap) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

function pagesIn(ranges: PageRange[]): number {
  return ranges.reduce((sum, { start, end }) => sum + end - start, 0);
}
