// Packs a file away from the page's thread.
import { Encoder, encodeJson, type Progress } from "trpkit/encoder";

export type Message =
  | { progress: Progress }
  | { error: string }
  | { bytes: Uint8Array<ArrayBuffer>; gzipBytes: number; warnings: string[] };

function textOf(bytes: Uint8Array): string {
  const mark = 256 * bytes[0] + bytes[1];
  try {
    const text = new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8", {
      fatal: true,
    }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // The message below says it.
  }
  throw new Error("it is not UTF-8 or marked UTF-16 text: save it as UTF-8, or use trp encode --encoding");
}

async function pack(file: File): Promise<Message> {
  if (/\.(csv|tsv|jsonl|ndjson)$/i.test(file.name))
    throw new Error("this page takes JSON and word lists: use trp encode");
  const text = textOf(new Uint8Array(await file.arrayBuffer()));
  const warnings: string[] = [];
  const options = {
    onProgress: (progress: Progress) => postMessage({ progress }),
    onWarning: (warning: string) => warnings.push(warning),
  };
  let bytes: Uint8Array<ArrayBuffer>;
  if (/\.json$/i.test(file.name) || (!/\.txt$/i.test(file.name) && /^\s*[[{]/.test(text)))
    bytes = encodeJson(text, options);
  else {
    const encoder = new Encoder(options);
    let trimmed = 0;
    for (const line of text.split(/[\r\n]+/)) {
      const key = line.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "");
      if (key) encoder.add(key);
      if (key && key !== line) trimmed++;
    }
    if (trimmed > 0) warnings.push(`spaces were trimmed around ${trimmed} of the keys`);
    bytes = encoder.finish();
  }
  const gzipped = await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  return { bytes, gzipBytes: gzipped.byteLength, warnings };
}

addEventListener("message", async ({ data }: MessageEvent<File>) => {
  postMessage(await pack(data).catch(({ message }: Error) => ({ error: message })));
});
