// Reads ranges of a file behind a URL (RFC 9110, section 14). A request says `Range: bytes=100-199`, and the reply
// should be a 206 with `Content-Range: bytes 100-199/5000` and those 100 bytes. This file makes sense of the other
// replies that servers give. Where ranges are of no use, the whole file is fetched once and kept.
//
// ETags are not compared. nginx and Apache make theirs from a file's time of change, so a second replica or a redeploy
// has a new one for the same bytes. The size and the page checksums tell whether it is still the same file.
import { FRAME_BYTES, fail, MAGIC, uint32 } from "@trpkit/format";
import { changed } from "../pages.ts";
import { awaitShared } from "../shared-request.ts";
import { Client, type HttpReply, mayBeCompressed, Unreadable } from "./client.ts";
import type { HttpOptions } from "./options.ts";

/**
 * A CDN may begin to compress a file after some ranges have worked, but CloudFront, for one, only up to this size. With
 * a larger file a rejected range is more likely a rate limiter's reply without CORS headers, and no reason to download it.
 */
const MOST_COMPRESSED_LATER = 10_000_000;

/** What a range gives that starts beyond the end of the file. */
const PAST_THE_END = "past the end";

/** A `Content-Range`. The server need not know the size. */
interface Part {
  first: number;
  last: number;
  size: number | undefined;
}

/** Across origins a browser hides this header, unless the server lists it in `Access-Control-Expose-Headers`. */
function partOf(headers: Headers): Part | undefined {
  const found = /(\d+)-(\d+)\/(\d+)?/.exec(headers.get("content-range") ?? "");
  return found ? { first: Number(found[1]), last: Number(found[2]), size: Number(found[3]) || undefined } : undefined;
}

/** The size that the first bytes of a native file declare. */
function declaredSize(bytes: Uint8Array): number | undefined {
  return bytes.length >= FRAME_BYTES && uint32(bytes, 0) === MAGIC ? uint32(bytes, FRAME_BYTES - 4) : undefined;
}

/** A file behind a URL, as storage that reads ranges. */
export class HttpFile {
  /** Known after the first read. */
  size = -1;
  /** Whether `size` is the server's word. If not it is the file's own, and the file may be cut short. */
  private isSizeConfirmed = false;
  /** Set once the server has sent all of the file. */
  whole: Uint8Array | undefined;
  private download: Promise<void> | undefined;
  private readonly client: Client;

  constructor(url: string, options: HttpOptions) {
    this.client = new Client(url, options);
  }

  /** The first read starts at 0, and only it may reach past the end of the file. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    // A server may send less than was asked for (RFC 9110, section 15.3.7).
    for (let done = 0; !this.whole; ) {
      const part = await this.readSome(offset + done, offset + length - 1);
      if (!part) continue;
      bytes.set(part.subarray(0, length - done), done);
      done += part.length;
      if (done >= length || offset + done >= this.size) return bytes.subarray(0, done);
    }
    return this.whole.subarray(offset, offset + length);
  }

  /** Gives some bytes from `first` on, or else sets `whole`. */
  private async readSome(first: number, last: number): Promise<Uint8Array | undefined> {
    try {
      const part = await this.client.get(`bytes=${first}-${last}`, (reply) => this.bytesIn(reply, first, last));
      if (part === PAST_THE_END) return await this.refuseEnd(first);
      if (part || this.whole) return part;
    } catch (error) {
      // A browser asks for a range with `Accept-Encoding: identity`, and Chromium rejects a reply that is compressed
      // all the same, as from S3 for an object stored with `Content-Encoding`, or from nginx's `gzip_static always`.
      // Firefox gives the reply, but not its body. Either looks just like a bad network, so the whole file gets one try
      // after the ranges have had theirs.
      if (!mayBeCompressed(error) || this.size > MOST_COMPRESSED_LATER) throw error;
      return void (await this.readWhole([]));
    }
    await this.readWhole();
  }

  /** The server has no byte at `offset`. If the file still declares the same size, it is the same file, cut short. */
  private async refuseEnd(offset: number): Promise<never> {
    if (this.isSizeConfirmed) changed();
    const head = await this.client.get(`bytes=0-${FRAME_BYTES - 1}`, ({ body }) => body());
    return declaredSize(head) === this.size ? this.refuseCutShort(`at most ${offset}`, offset) : changed();
  }

  private refuseCutShort(has: string | number, offset: number): never {
    return fail("CORRUPT", `the file is cut short: it has ${has} bytes, not ${this.size}`, { offset });
  }

  /** The bytes from `first` on in a reply, or nothing if it is no range that can be used. */
  private async bytesIn(
    { status, headers, hidesHeaders, body }: HttpReply,
    first: number,
    last: number,
  ): Promise<Uint8Array | typeof PAST_THE_END | undefined> {
    const isOpen = this.size >= 0;
    // At first this is a server that will not cut a range down to a short file. Later the file is shorter than it seemed.
    if (status === 416) return isOpen ? PAST_THE_END : undefined;
    const part = partOf(headers);
    const asked = last + 1 - first;
    // A server is free to ignore a range, as Python's http.server does. Many requests may be under way by now, and
    // they should share one download.
    if (status === 200 && isOpen && !part && Number(headers.get("content-length")) !== asked) return undefined;

    // A range of a compressed file counts compressed bytes. Node decodes it to something else, or fails to.
    const encoding = headers.get("content-encoding") ?? (hidesHeaders ? undefined : "identity");
    const bytes = await (encoding !== "identity" && status === 206 ? body().catch(() => new Uint8Array()) : body());
    const size = part?.size ?? (first === 0 ? declaredSize(bytes) : undefined) ?? (isOpen ? this.size : undefined);
    // A 200 may also carry only the range, from a proxy or an edge function that passes `Range` on to its storage but
    // not the status back, or from early versions of Azurite. So the length decides.
    if (status === 200 && (size === undefined ? bytes.length !== asked : bytes.length === size))
      return void this.keepWhole(bytes);

    if (part ? bytes.length !== part.last + 1 - part.first : bytes.length === 0) {
      if (encoding === "identity") throw new Error("the reply was cut short");
      // Where the encoding is hidden, only a body that is longer than its range is surely compressed.
      if (encoding || (part && bytes.length > part.last + 1 - part.first)) return undefined;
      throw new Unreadable("the reply was cut short");
    }
    if (size === undefined || (!part && bytes.length !== Math.min(asked, size - first))) return undefined;
    if (part && (part.first > first || part.last < first)) return undefined;
    this.checkSize(size);
    this.isSizeConfirmed ||= part?.size !== undefined;
    return bytes.subarray(first - (part?.first ?? first));
  }

  /** Joins the download of the whole file for as long as it goes on, or else starts it. */
  private async readWhole(pauses?: number[]): Promise<void> {
    while (this.download && !this.whole) {
      const { download } = this;
      await awaitShared(download);
      if (this.download === download && this.client.isIdle) this.download = undefined;
    }
    if (this.whole) return;
    const keep = async ({ status, body }: HttpReply): Promise<void> => {
      if (status !== 200) throw this.client.failure(`HTTP status ${status}`);
      this.keepWhole(await body());
    };
    this.download = this.client.get(undefined, keep, pauses).catch((error) => {
      this.download = undefined;
      throw error;
    });
    return this.download;
  }

  private keepWhole(bytes: Uint8Array): void {
    if (!this.isSizeConfirmed && bytes.length < this.size && declaredSize(bytes) === this.size)
      this.refuseCutShort(bytes.length, bytes.length);
    this.checkSize(bytes.length);
    this.whole = bytes;
  }

  private checkSize(size: number): void {
    if (this.size >= 0 && size !== this.size) changed();
    this.size = size;
  }
}
