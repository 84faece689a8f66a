// A file that is read in parts. Its body is cut into pages of 4 KiB, and its start lists a checksum for each. This is
// the cache of checked pages that the readers of files on disk and of remote storage share.
import {
  corrupt,
  crc32,
  FRAME_BYTES,
  type Frame,
  fail,
  PAGE_BYTES,
  readFrame,
  refusePage,
  uint32,
} from "@trpkit/format";
import type { Source } from "../native/source.ts";
import type { OpenOptions } from "../options.ts";

/** How to read a file in parts. Each page is checked against its checksum before use. */
export interface PagedOptions<K = string, V = unknown> extends Omit<OpenOptions<K, V>, "verify"> {
  /** The most bytes of pages that are kept between queries. By default 32 MiB, and at least 32 KiB. */
  cacheBytes?: number;
}

/** `PAGE_BYTES` as a shift and a mask. */
const PAGE_SHIFT = 12;
const PAGE_MASK = 4095;
/** One lookup's pages, so that it does not push out its own. */
const LEAST_PAGES = 8;
/** 32 MiB: all of most files, and little beside what a page or a server uses anyway. */
const DEFAULT_CACHE_BYTES = 0x200_0000;
/** A place in the cache stays a 32-bit integer. */
const MOST_PAGES = 0x7_0000;

/** Refuses to go on with a file that is no longer the one that was opened. */
export function changed(): never {
  return fail("SOURCE_CHANGED", "the file was replaced while it was in use: open it again");
}

/** How many pages a cache may hold. */
export function capacityOf({ cacheBytes = DEFAULT_CACHE_BYTES }: { cacheBytes?: number }): number {
  if (!(cacheBytes >= 0)) fail("BAD_INPUT", `cacheBytes is a number from 0 up, not ${cacheBytes}`);
  return Math.max(LEAST_PAGES, Math.min(MOST_PAGES, Math.floor(cacheBytes / PAGE_BYTES)));
}

/** A native file of several pages, of which a bounded cache holds some. */
export abstract class Pages implements Source {
  readonly size: number;
  readonly view = this;
  protected readonly frame: Frame;
  protected readonly capacity: number;
  private readonly start: number;
  /** The frame and the page checksums. */
  private readonly head: Uint8Array;
  /** By page, where it lies in `cache`, or 0. */
  protected readonly places: Int32Array;
  /** The cached pages side by side, behind one that is never used. */
  private readonly cache: Uint8Array;
  private readonly words: DataView;
  /** The page in each slot. The oldest goes first, so that a hit costs no bookkeeping. */
  private readonly ring: number[] = [];
  private stored = 0;

  /** `head` reaches at least to the start of the body. */
  constructor(head: Uint8Array, size: number, capacity: number) {
    this.size = size;
    this.frame = readFrame(head, size);
    this.start = this.frame.bodyStart | 0;
    this.head = head;
    this.capacity = Math.min(capacity, this.frame.pages + 1);
    this.places = new Int32Array(this.frame.pages + 1);
    this.cache = new Uint8Array((this.capacity + 1) * PAGE_BYTES);
    this.words = new DataView(this.cache.buffer);
  }

  /** Gives the checked bytes of a page that is not cached. The read that needs it goes on up to page `last`. */
  protected abstract load(page: number, last: number): Uint8Array;

  getUint8(at: number): number {
    const offset = at - this.start;
    return this.words.getUint8((this.places[offset >> PAGE_SHIFT] || this.missing(at, at)) + (offset & PAGE_MASK));
  }

  getInt32(at: number): number {
    const offset = at - this.start;
    if ((offset & PAGE_MASK) > PAGE_BYTES - 4) return uint32(this.slice(at, 4), 0) | 0;
    return this.words.getInt32(
      (this.places[offset >> PAGE_SHIFT] || this.missing(at, at)) + (offset & PAGE_MASK),
      true,
    );
  }

  byte(at: number): number {
    return at >= 0 && at < this.size ? this.getUint8(at) : corrupt("position", at);
  }

  slice(at: number, length: number): Uint8Array {
    if (at + length <= this.start) return this.head.subarray(at, at + length);
    if (at + length > this.size) corrupt("length", at);
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length; ) {
      const offset = at + done - this.start;
      const place = this.places[offset >> PAGE_SHIFT] || this.missing(at + done, at + length - 1);
      const part = this.cache.subarray(
        place + (offset & PAGE_MASK),
        place + Math.min(PAGE_BYTES, (offset & PAGE_MASK) + length - done),
      );
      bytes.set(part, done);
      done += part.length;
    }
    return bytes;
  }

  protected pageOf(at: number): number {
    return Math.min(this.frame.pages - 1, (at - this.start) >> PAGE_SHIFT);
  }

  /** Where a page starts. The one after the last starts at the end of the body. */
  protected offsetOf(page: number): number {
    return Math.min(this.frame.bodyEnd, this.start + page * PAGE_BYTES);
  }

  /** Where a page's checksum lies. */
  protected entryOf(page: number): number {
    return FRAME_BYTES + 4 * page;
  }

  protected matches(page: number, bytes: Uint8Array): boolean {
    return crc32(bytes) === uint32(this.head, this.entryOf(page));
  }

  /** Caches a page, and returns its place. */
  protected keep(page: number, bytes: Uint8Array): number {
    if (!this.places[page]) {
      const slot = this.stored++ % this.capacity;
      if (slot < this.ring.length) this.places[this.ring[slot]] = 0;
      this.ring[slot] = page;
      this.places[page] = (slot + 1) * PAGE_BYTES;
      this.cache.set(bytes, this.places[page]);
    }
    return this.places[page];
  }

  /** Refuses a page that did not match. If its checksum reads otherwise now, it belongs to another file. */
  protected refuse(page: number, entryNow: Uint8Array): never {
    if (uint32(entryNow, 0) !== uint32(this.head, this.entryOf(page))) changed();
    return refusePage(this.offsetOf(page));
  }

  private missing(at: number, last: number): number {
    if (at < this.start || at >= this.size) corrupt("position", at);
    const page = (at - this.start) >> PAGE_SHIFT;
    // Readers look up to four bytes past the body, and use none of them.
    return this.keep(page, page < this.frame.pages ? this.load(page, this.pageOf(last)) : new Uint8Array(4));
  }
}
