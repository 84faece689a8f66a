import { fail, MAGIC, TrpError, uint32 } from "@trpkit/format";
import { changed } from "./pages.ts";

/** A class of the runtime, where the user's TypeScript setup knows it. */
type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

/** How to make requests. */
export interface HttpOptions {
  /** Takes the place of the global `fetch`. */
  fetch?(
    url: string,
    init: { headers: Record<string, string>; signal?: Global<"AbortSignal"> },
  ): Promise<Global<"Response">>;
  /** Sent with each request. */
  headers?: Record<string, string> | [string, string][] | Global<"Headers">;
  /** Ends every request of this dictionary. */
  signal?: Global<"AbortSignal">;
}

/** The milliseconds before each further try. */
const PAUSES = [50, 200, 800];

/**
 * Ranges of a file behind a URL, after RFC 9110, section 14. It sends no conditional header, which would cost a preflight
 * across origins: a changed size or ETag shows in the reply, and the page checksums catch the rest.
 */
export class HttpFile {
  /** Known after the first read. */
  size = -1;
  /** Set once the server has sent all of the file. */
  whole: Uint8Array | undefined;
  private etag: string | undefined;
  private download: Promise<void> | undefined;
  private readonly url: string;
  private readonly options: HttpOptions;

  constructor(url: string, options: HttpOptions) {
    this.url = url;
    this.options = options;
  }

  /** Only the first read may reach past the end of the file. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    // A server may send less than the range that was asked for.
    for (let done = 0; !this.whole; ) {
      const part = await this.retrying(() => this.range(offset + done, offset + length - 1));
      if (part) {
        bytes.set(part.subarray(0, length - done), done);
        done += part.length;
        if (done >= length || offset + done >= this.size) return bytes.subarray(0, done);
      } else if (!this.whole) {
        this.download ??= this.retrying(async () => this.keepWhole(await this.get())).finally(() => {
          this.download = undefined;
        });
        await this.download;
      }
    }
    return this.whole.subarray(offset, offset + length);
  }

  /** Some bytes from `first` on, or nothing if ranges are of no use here. */
  private async range(first: number, last: number): Promise<Uint8Array | undefined> {
    const response = await this.get(`bytes=${first}-${last}`);
    const { status, headers } = response;
    if (status === 416) {
      await response.body?.cancel();
      return this.size < 0 ? undefined : changed();
    }
    if (status !== 206) return void (await this.keepWhole(response));
    // Across origins these headers may be hidden.
    const [, from, to, total] = /(\d+)-(\d+)\/(\d+)?/.exec(headers.get("content-range") ?? "")?.map(Number) ?? [];
    const isCoded = (headers.get("content-encoding") ?? "identity") !== "identity";
    const body = response.arrayBuffer();
    const bytes = new Uint8Array(await (isCoded ? body.catch(() => new ArrayBuffer(0)) : body));
    if (from === undefined ? bytes.length === 0 : bytes.length !== to - from + 1) {
      // The range is one of the compressed file.
      if (isCoded) return undefined;
      throw new Error("the reply was cut short");
    }
    const declared = first === 0 && bytes.length >= 10 && uint32(bytes, 0) === MAGIC ? uint32(bytes, 6) : 0;
    const size = total || declared || this.size;
    if (size < 0 || (from === undefined && bytes.length !== Math.min(last + 1, size) - first)) return undefined;
    this.checkSame(size, headers);
    return from > first || to < first ? undefined : bytes.subarray(first - (from ?? first));
  }

  private async keepWhole(response: Response): Promise<void> {
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (response.status !== 200) fail("IO", `cannot read ${this.url}: HTTP status ${response.status}`);
    this.checkSame(bytes.length, response.headers);
    this.whole = bytes;
  }

  private checkSame(size: number, headers: Headers): void {
    // A compressed reply has an ETag of its own.
    const etag = headers.has("content-encoding") ? undefined : headers.get("etag")?.replace(/^W\//, "");
    if ((this.size >= 0 && size !== this.size) || (etag && this.etag && etag !== this.etag)) changed();
    this.size = size;
    this.etag ??= etag;
  }

  private async get(range?: string): Promise<Response> {
    const { fetch: request = fetch, signal } = this.options;
    const headers = Object.fromEntries(new Headers(this.options.headers));
    if (range) headers.range = range;
    const response = await request(this.url, { headers, signal });
    const { status } = response;
    if (response.ok || status === 416) return response;
    await response.body?.cancel();
    if (status === 412) changed();
    if (status >= 500 || status === 408 || status === 429) throw new Error(`HTTP status ${status}`);
    return fail("IO", `cannot read ${this.url}: HTTP status ${status}`);
  }

  /** Tries again after any error but a `TrpError` or an abort. */
  private async retrying<T>(attempt: () => Promise<T>): Promise<T> {
    const { signal } = this.options;
    for (let tries = 0; ; tries++) {
      try {
        signal?.throwIfAborted();
        return await attempt();
      } catch (error) {
        if (error instanceof TrpError) throw error;
        const { message } = ((error as Error)?.cause ?? error ?? {}) as Error;
        if (signal?.aborted || tries === PAUSES.length)
          throw new TrpError("IO", `cannot read ${this.url}: ${signal?.aborted ? "it was aborted" : message}`, {
            cause: error,
          });
      }
      await new Promise((done) => setTimeout(done, PAUSES[tries]));
    }
  }
}
