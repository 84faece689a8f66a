import { naming, streamInput } from "@trpkit/node";
import { readEither } from "./open-either.ts";
import type { EncodeFileOptions } from "./options.ts";
import { type OpenInput, pack } from "./pack.ts";
import { nodePlatform } from "./text/node-platform.ts";

/** The packed bytes for a file. */
export interface PackedOrigin {
  bytes: Uint8Array;
  /** What the file held: those very bytes, one JSON document, or entries, as a table or a word list does. */
  origin: "packed" | "document" | "entries";
}

/** Reads a packed file, whatever its name, or else packs an input. A pipe is read only once. */
export function packUnlessPacked(path: string, options: EncodeFileOptions<unknown>): Promise<PackedOrigin> {
  return naming(path, async () => {
    const { packed, chunks, size } = await readEither(path);
    if (packed) return { bytes: packed, origin: "packed" };
    // A file is closed here and opened anew, so that it can be read twice like any other.
    if (size > 0) for await (const _ of chunks) break;
    const open: OpenInput = async function* (onRead) {
      yield* size > 0 ? streamInput(path, onRead) : chunks;
    };
    const { bytes, isDocument } = await pack(open, path, options, nodePlatform);
    return { bytes, origin: isDocument ? "document" : "entries" };
  });
}
