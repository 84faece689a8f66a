// Some commands take packed files and plain inputs alike, and either may be gzipped. Their first bytes tell them apart.
import { fail, MAX_FILE_BYTES } from "@trpkit/format";
import { streamInput } from "@trpkit/node";
import { openAsWritten, type Store } from "@trpkit/reader";
import type { Input } from "./add-text.ts";
import { type Chunks, concat, inOnePiece } from "./chunks.ts";
import { nodePlatform } from "./text/node-platform.ts";
import { isPacked, LEAST_PACKED_BYTES, withoutGzip } from "./text/to-utf8.ts";

/** A file that has been opened far enough to tell whether it is packed. */
export interface EitherFile extends Input {
  store: Store | undefined;
}

/** Reads a packed file whole, or the start of any other input. */
export async function readEither(name: string): Promise<Input & { packed: Uint8Array | undefined }> {
  let size = 0;
  const raw = streamInput(name, (_, whole) => {
    size = whole;
  });
  const [head, chunks] = await withoutGzip(raw, nodePlatform, LEAST_PACKED_BYTES);
  const isMeantPacked = isPacked(head) || /\.trp(\.gz)?$/i.test(name);
  return { name, chunks, size, packed: isMeantPacked ? await packedBytes(chunks) : undefined };
}

/** The same, and opens a packed file. */
export async function openEither(name: string, options: { maxUnpackedBytes?: number }): Promise<EitherFile> {
  const { packed, ...input } = await readEither(name);
  return { ...input, store: packed && openAsWritten(packed, options) };
}

/** The packed file in a gzip stream. Of anything else it gives only the start, which is enough to refuse it by. */
export async function gunzipPacked(bytes: Uint8Array): Promise<Uint8Array> {
  const [head, chunks] = await withoutGzip(inOnePiece(bytes), nodePlatform, LEAST_PACKED_BYTES);
  return isPacked(head) ? packedBytes(chunks) : head;
}

async function packedBytes(chunks: Chunks): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) fail("LIMIT", "a packed file has at most 2 GiB");
    pieces.push(chunk);
  }
  return concat(pieces);
}
