import { naming, readInput, streamInput } from "@trpkit/node";
import { peek, readAll } from "./chunks.ts";
import type { EncodeFileOptions } from "./options.ts";
import { type OpenInput, pack } from "./pack.ts";
import { nodePlatform } from "./text/node-platform.ts";
import { isPacked, LEAST_PACKED_BYTES } from "./text/to-utf8.ts";

/** The packed bytes for a file. */
export interface PackedOrigin {
  bytes: Uint8Array;
  /** What the file held: those very bytes, one JSON document, or entries, as a table or a word list does. */
  origin: "packed" | "document" | "entries";
}

/** Reads a packed file, whatever its name, or else packs an input. A pipe is read only once. */
export function packUnlessPacked(path: string, options: EncodeFileOptions<unknown>): Promise<PackedOrigin> {
  return naming(path, async () => {
    if (/\.trp$/i.test(path)) return { bytes: await readInput(path), origin: "packed" };
    let size = 0;
    const stream = streamInput(path, (_, whole) => {
      size = whole;
    });
    const [head, chunks] = await peek(stream, LEAST_PACKED_BYTES);
    if (isPacked(head)) return { bytes: await readAll(chunks), origin: "packed" };
    // A file is opened anew, so that it can be read twice like any other.
    if (size > 0) await stream.return(undefined);
    const open: OpenInput = async function* (onRead) {
      yield* size > 0 ? streamInput(path, onRead) : chunks;
    };
    const { bytes, isDocument } = await pack(open, path, options, nodePlatform);
    return { bytes, origin: isDocument ? "document" : "entries" };
  });
}
