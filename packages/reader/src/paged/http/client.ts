// Makes a request succeed if it can: one that stalls, breaks off or meets a busy server is tried again.
import { fail, TrpError } from "@trpkit/format";
import { changed } from "../pages.ts";
import { Address, discard } from "./address.ts";
import type { HttpOptions } from "./options.ts";
import { type Wait, Waits } from "./waits.ts";

/** Long enough for a CDN's cold fetch from its origin, and far below the five minutes that Node itself waits. */
const DEFAULT_TIMEOUT = 15_000;
/** The milliseconds before each further try: a dropped connection is mended at once, and a lasting fault shows soon. */
const PAUSES = [50, 200, 800];
/** A query that would have to wait longer than this for a busy server had better fail, and say how long. */
const LONGEST_RETRY_AFTER = 30_000;

/** A reply with a status of 2xx or 416, whose body has not been read. */
export interface HttpReply {
  status: number;
  headers: Headers;
  /** Whether a browser shows only the headers that the server exposes to other origins. */
  hidesHeaders: boolean;
  body(): Promise<Uint8Array>;
}

/** `fetch` itself rejected. A browser does not say why: it may be the network, CORS, or a reply that it will not take. */
class Rejected extends Error {}

/** A body that broke off, or else a range of a compressed file: the header that would tell them apart is hidden. */
export class Unreadable extends Error {}

/** The errors of the requests whose last try was `Rejected` or `Unreadable`. */
const unexplained = /* @__PURE__ */ new WeakSet<object>();

/** Whether a request failed for good in a way that a compressed file would explain. */
export function mayBeCompressed(error: unknown): boolean {
  return unexplained.has(error as object);
}

/** The milliseconds that `Retry-After` asks for, as seconds or as a date (RFC 9110, section 10.2.3), or else 0. */
function retryAfter(headers: Headers): number {
  const value = headers.get("retry-after") ?? "";
  if (/^\d+$/.test(value)) return 1000 * Number(value);
  // The server's own clock counts where it can be seen, since ours may be wrong.
  return Date.parse(value) - (Date.parse(headers.get("date") ?? "") || Date.now()) || 0;
}

/** Node's `fetch` only says "fetch failed", and has the reason as its cause. */
function reasonOf(error: unknown): string {
  const { cause, message } = (error ?? {}) as Error;
  return (cause as Error | undefined)?.message || message || String(error);
}

/** Sends the requests for one file. */
export class Client {
  private readonly address: Address;
  private readonly signal: AbortSignal | undefined;
  private readonly waits: Waits;
  /** The time before which a busy server wants no request, from any query. */
  private busyUntil = 0;

  constructor(url: string, options: HttpOptions) {
    const { signal, timeout = DEFAULT_TIMEOUT } = options;
    if (typeof timeout !== "number" || !(timeout > 0))
      fail("BAD_INPUT", `timeout is a number of milliseconds above 0, or Infinity, not ${timeout}`);
    this.address = new Address(url, options);
    this.signal = signal;
    this.waits = new Waits(signal, timeout);
  }

  /** Whether no request is under way or waiting to be tried again. */
  get isIdle(): boolean {
    return this.waits.isIdle;
  }

  /** Gets a range, or else the whole file, and gives the reply to `use`. Any error but a `TrpError` is worth a new try. */
  async get<T>(range: string | undefined, use: (reply: HttpReply) => Promise<T>, pauses = PAUSES): Promise<T> {
    for (let tries = 0; ; tries++) {
      try {
        while (Date.now() < this.busyUntil && !this.signal?.aborted)
          await this.waits.pause(this.busyUntil - Date.now());
        return await this.waits.watch((wait) => this.attempt(range, use, wait, tries === 0));
      } catch (error) {
        if (error instanceof TrpError) throw error;
        if (this.signal?.aborted) throw this.failure("it was aborted", this.signal.reason);
        if (tries === pauses.length) throw this.lastFailure(error);
      }
      await this.waits.pause(pauses[tries]);
    }
  }

  /** An `IO` error that names the file. */
  failure(reason: string, cause?: unknown): TrpError {
    return new TrpError("IO", `cannot read ${this.address.url}: ${reason}`, { cause });
  }

  private lastFailure(error: unknown): TrpError {
    const isRejected = error instanceof Rejected;
    const cause = isRejected ? error.cause : error;
    const failure = this.failure(reasonOf(cause) + (isRejected ? this.address.advice : ""), cause);
    if (isRejected || error instanceof Unreadable) unexplained.add(failure);
    return failure;
  }

  private async attempt<T>(
    range: string | undefined,
    use: (reply: HttpReply) => Promise<T>,
    wait: Wait,
    isFirstTry: boolean,
  ): Promise<T> {
    const mayHaveExpired = isFirstTry && this.address.isRedirected;
    const response = await this.address.get(range, wait.signal, isFirstTry).catch((error) => {
      throw error instanceof TrpError ? error : new Rejected("", { cause: error });
    });
    try {
      this.waits.moved(wait);
      const { ok, status, headers } = response;
      const reply = {
        status,
        headers,
        hidesHeaders: response.type === "cors",
        body: () => this.bodyOf(response, wait),
      };
      if (ok || status === 416) return await use(reply);
      // Only a user's own `If-Match` header brings this about.
      if (status === 412) changed();
      const reason = `HTTP status ${status}`;
      const isBusy = status >= 500 || status === 408 || status === 429;
      if (!isBusy && !mayHaveExpired) throw this.failure(reason);
      // Rate limiters send it with 429, as GitHub's does, and servers under maintenance with 503.
      const delay = isBusy ? retryAfter(headers) : 0;
      if (delay > LONGEST_RETRY_AFTER) throw this.failure(`${reason}, try again in ${Math.ceil(delay / 1000)} s`);
      this.busyUntil = Math.max(this.busyUntil, Date.now() + delay);
      throw new Error(reason);
    } finally {
      discard(response);
    }
  }

  /** Reads a body piece by piece, to tell a slow download from one that has stopped. */
  private async bodyOf(response: Response, wait: Wait): Promise<Uint8Array> {
    const reader = response.body?.getReader?.();
    if (!reader) {
      // React Native's `fetch` and node-fetch have no web streams, so their progress cannot be seen.
      wait.allow(Infinity);
      return new Uint8Array(await response.arrayBuffer());
    }
    const pieces: Uint8Array[] = [];
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      if (wait.signal.aborted) throw new Error("it was cut off");
      this.waits.moved(wait);
      pieces.push(step.value);
    }
    const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    let at = 0;
    for (const piece of pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  }
}
