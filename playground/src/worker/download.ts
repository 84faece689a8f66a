import type { News } from "../protocol.ts";

/** Room for some blank lines and the first tag. */
const HTML_START_BYTES = 256;

/** The last part of a URL's path, or else its host. */
export function fileNameOf(url: string): string {
  const { pathname, hostname } = new URL(url);
  const name = pathname.split("/").findLast(Boolean) ?? hostname;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The same response, which reports the length of each piece of its body as that is read, and then its end. */
export function metered(response: Response, onBytes: (length: number) => void, onEnd?: () => void): Response {
  const meter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
    flush() {
      onEnd?.();
    },
  });
  return response.body && response.ok ? new Response(response.body.pipeThrough(meter), response) : response;
}

/** All of a file, with news of the progress if the server gives its length. */
export async function download(url: string, tell: (news: News) => void): Promise<Blob> {
  const response = await fetch(url).catch(() => {
    // A browser does not say why a request failed.
    throw new Error("cannot fetch it. If the network is up, check that the server sends Access-Control-Allow-Origin");
  });
  if (!response.ok) throw new Error(`the server answered with HTTP status ${response.status}`);
  const size = Number(response.headers.get("content-length"));
  let bytes = 0;
  const blob = await metered(response, (length) => {
    bytes += length;
    if (size > 0) tell({ type: "progress", fraction: Math.min(1, bytes / size) });
  })
    .blob()
    .catch(() => {
      throw new Error(`the connection broke after ${bytes} bytes`);
    });
  // Its tags would make a list of words, and hide that the link is the wrong one.
  if (blob.type.startsWith("text/html") && /^\s*<(!doctype|html)/i.test(await blob.slice(0, HTML_START_BYTES).text()))
    throw new Error("this is a web page: give the address of the file itself, which sites often call raw");
  return blob;
}
