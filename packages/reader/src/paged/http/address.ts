// Where the requests for one file go. A file is read with many requests over a long time, so a relative URL is resolved
// once, and a redirect is remembered, since following it anew would double every round trip.
import { TrpError } from "@trpkit/format";
import type { FetchInit, HttpOptions } from "./options.ts";

/** The statuses that `fetch` follows, and those of them that hold for later requests too (RFC 9110, section 15.4). */
const REDIRECTS = [301, 302, 303, 307, 308];
const PERMANENT_REDIRECTS = [301, 308];
/** The Fetch standard's limit. A longer chain is left to `fetch`, which refuses it. */
const MOST_REDIRECTS = 20;
/** What `fetch` leaves out after a redirect to another origin: the first by the standard, the others in Node. */
const FOR_ONE_ORIGIN = ["authorization", "proxy-authorization", "cookie", "host"];

/** What a page or a worker has, and Node has not. */
interface BrowserGlobals {
  document?: { baseURI?: string };
  location?: { href?: string };
}

function parseUrl(url: string, base?: string): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/** React Native's `URL` throws on `origin` up to 0.79. */
function originOf(url: string): string | undefined {
  try {
    return new URL(url).origin;
  } catch {
    return undefined;
  }
}

/** Lets go of a body that will not be read, so that it does not hold its connection. */
export function discard(response: Response): void {
  response.body?.cancel?.().catch(() => {});
}

/** The URL of a file, and what is known of where it leads. */
export class Address {
  /** The user's URL, made absolute. */
  readonly url: string;
  /** Where the last good reply came from, as far as that may be remembered. */
  private target: string;
  private readonly inBrowser: boolean;
  /** Set once a redirect was seen that must be followed each time. */
  private leavesRedirectsToFetch = false;
  private readonly options: HttpOptions;

  constructor(url: string, options: HttpOptions) {
    const { document, location } = globalThis as BrowserGlobals;
    const base = document?.baseURI ?? location?.href;
    this.inBrowser = base !== undefined;
    // A browser would resolve it for each request, and a router's `history.pushState` moves the base in between.
    this.url = parseUrl(url) ? url : (parseUrl(url, base)?.href ?? url);
    this.target = this.url;
    this.options = options;
    try {
      this.headersFor(this.url, undefined);
    } catch (error) {
      throw new TrpError("BAD_INPUT", `bad headers: ${(error as Error).message}`, { cause: error });
    }
  }

  /** Whether a first try goes to a remembered target, which may have expired since. */
  get isRedirected(): boolean {
    return this.target !== this.url;
  }

  /** What to add to the message when `fetch` rejects, as it does not name these causes well. */
  get advice(): string {
    const isPath = !parseUrl(this.url) || /^file:/i.test(this.url);
    if (this.inBrowser) return ". If the network is up, check that the server sends Access-Control-Allow-Origin";
    return isPath && !this.options.fetch ? ". For a file on disk, use openFile of trpkit/node" : "";
  }

  /** Sends a GET. A further try starts from the user's URL, which may by now lead elsewhere. */
  async get(range: string | undefined, signal: AbortSignal, isFirstTry: boolean): Promise<Response> {
    const { fetch: send = fetch } = this.options;
    let url = isFirstTry ? this.target : this.url;
    for (let hops = 0; ; hops++) {
      const seesRedirects = isFirstTry && !this.inBrowser && !this.leavesRedirectsToFetch && hops < MOST_REDIRECTS;
      const init: FetchInit = { headers: this.headersFor(url, range), signal };
      if (seesRedirects) init.redirect = "manual";
      // Chromium's cache lets only one request for a URL through at a time, so ranges would queue. After a redeploy it
      // also gives old ranges beside new ones. Elsewhere the option is left out: Node would only ask the CDN to
      // revalidate, and Cloudflare Workers with an older compatibility date throw on it.
      if (this.inBrowser) init.cache = range ? "no-store" : "no-cache";
      const response = await send(url, init);
      if (!seesRedirects || !REDIRECTS.includes(response.status)) {
        // A browser hides which kind a redirect was (the Fetch standard's "opaque-redirect"), so there any is kept
        // until it fails, as the signed URLs do to which GitHub's releases and Hugging Face redirect.
        const keepsRedirect = this.inBrowser && response.redirected && this.mayGoTo(response.url);
        if (response.ok) this.target = keepsRedirect ? response.url : url;
        return response;
      }
      discard(response);
      const next = parseUrl(response.headers.get("location") ?? url, url)?.href;
      if (next && PERMANENT_REDIRECTS.includes(response.status) && this.mayGoTo(next)) url = next;
      else this.leavesRedirectsToFetch = true;
    }
  }

  /** The user's own `fetch` may add credentials that cannot be seen here, so it is never given another origin. */
  private mayGoTo(url: string): boolean {
    return /^https?:/.test(url) && (!this.options.fetch || this.isOwnOrigin(url));
  }

  private isOwnOrigin(url: string): boolean {
    const origin = originOf(url);
    return url === this.url || (origin !== undefined && origin === originOf(this.url));
  }

  /** One plain range is safelisted by the Fetch standard. `If-Range` or `If-Match` would cost a CORS preflight. */
  private headersFor(url: string, range: string | undefined): Record<string, string> {
    const headers = Object.fromEntries(new Headers(this.options.headers));
    if (!this.isOwnOrigin(url)) for (const name of FOR_ONE_ORIGIN) delete headers[name];
    if (range) headers.range = range;
    return headers;
  }
}
