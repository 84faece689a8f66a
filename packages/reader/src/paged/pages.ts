import { corrupt, crc32, FRAME_BYTES, type Frame, fail, PAGE_BYTES, readFrame, uint32 } from "@trpkit/format";
import type { Source } from "../native/source.ts";
import type { OpenOptions } from "../options.ts";

/** How to read a file in parts. Each page is checked against its checksum before use. */
export interface PagedOptions<K = string, V = unknown> extends Omit<OpenOptions<K, V>, "verify"> {
  /** The most bytes of pages that are kept between queries. By default 32 MiB, and at least 32 KiB. */
  cacheBytes?: number;
}

const PAGE_SHIFT = 12;
const LEAST_PAGES = 8;

export function changed(): never {
  return fail("SOURCE_CHANGED", "the file was replaced while it was in use: open it again");
}

/** How many pages a cache may hold. */
export function capacityOf({ cacheBytes = 1 << 25 }: { cacheBytes?: number }): number {
  if (!(cacheBytes >= 0)) fail("BAD_INPUT", `cacheBytes is a number from 0 up, not ${cacheBytes}`);
  return Math.max(LEAST_PAGES, Math.floor(cacheBytes / PAGE_BYTES));
}

/** A native file of several pages, of which a bounded cache holds some. */
export abstract class Pages implements Source {
  readonly size: number;
  readonly view = this;
  protected readonly frame: Frame;
  protected readonly capacity: number;
  protected readonly cached: (Uint8Array | undefined)[];
  private readonly start: number;
  /** The frame and the page checksums. */
  private readonly head: Uint8Array;
  /** A ring of the cached pages. The oldest goes first, so that a hit costs no bookkeeping. */
  private readonly ring: number[] = [];
  private stored = 0;

  /** `head` reaches at least to the start of the body. */
  constructor(head: Uint8Array, size: number, capacity: number) {
    this.size = size;
    this.frame = readFrame(head, size);
    this.start = this.frame.bodyStart;
    this.head = head;
    this.capacity = capacity;
    this.cached = Array(this.frame.pages + 1).fill(undefined);
    // Readers look up to four bytes past the body, and use none of them.
    this.cached[this.frame.pages] = new Uint8Array(PAGE_BYTES);
  }

  /** Gives a page that is not cached. The read that needs it goes on up to page `last`. */
  protected abstract load(page: number, last: number): Uint8Array;

  getUint8(at: number): number {
    const offset = at - this.start;
    return (this.cached[offset >> PAGE_SHIFT] ?? this.missing(at, at))[offset & (PAGE_BYTES - 1)];
  }

  getInt32(at: number): number {
    const offset = at - this.start;
    const page = this.cached[offset >> PAGE_SHIFT] ?? this.missing(at, at + 3);
    const within = offset & (PAGE_BYTES - 1);
    return (within < PAGE_BYTES - 3 ? uint32(page, within) : uint32(this.slice(at, 4), 0)) | 0;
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
      const page = this.cached[offset >> PAGE_SHIFT] ?? this.missing(at + done, at + length - 1);
      const part = page.subarray(offset % PAGE_BYTES, (offset % PAGE_BYTES) + length - done);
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

  /** Caches a copy of a page, and returns it, if it matches its checksum. */
  protected accept(page: number, bytes: Uint8Array): Uint8Array | undefined {
    if (crc32(bytes) !== uint32(this.head, this.entryOf(page))) return undefined;
    const copy = new Uint8Array(PAGE_BYTES);
    copy.set(bytes);
    if (!this.cached[page]) {
      const slot = this.stored++ % this.capacity;
      if (slot < this.ring.length) this.cached[this.ring[slot]] = undefined;
      this.ring[slot] = page;
      this.cached[page] = copy;
    }
    return copy;
  }

  /** Refuses a page that did not match. If its checksum reads otherwise now, it belongs to another file. */
  protected refuse(page: number, entryNow: Uint8Array): never {
    if (uint32(entryNow, 0) !== uint32(this.head, this.entryOf(page))) changed();
    return fail("CHECKSUM", `the page at byte ${this.offsetOf(page)} does not match its checksum`);
  }

  private missing(at: number, last: number): Uint8Array {
    return at < this.start || at >= this.size ? corrupt("position", at) : this.load(this.pageOf(at), this.pageOf(last));
  }
}
