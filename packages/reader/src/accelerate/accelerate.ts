// Gives an open file a lookup table. read-graph.ts copies its trie into a graph, bases.ts and double-array.ts lay that out,
// and table.ts answers from it.
import { fail } from "@trpkit/format";
import { optionsOf, whole } from "@trpkit/query";
import { spaceOf } from "../core/from-store.ts";
import { type AnyFile, lookupOf } from "../core/loaded-file.ts";
import type { Dictionary } from "../dictionary.ts";
import { buildDoubleArray, type DoubleArray } from "./double-array.ts";
import type { TableKeys } from "./read-graph.ts";
import { useTable } from "./table.ts";

/** The options of `accelerate`. */
export interface AccelerateOptions {
  /** The most bytes that the table may take. By default 512 MiB. */
  maxBytes?: number | undefined;
}

const DEFAULT_MAX_BYTES = 0x2000_0000;
/** Beyond this, the positions in a table's arrays would no longer be 32-bit integers. */
const MOST_BYTES = 0x7fff_ffff;

/**
 * Builds a lookup table in memory for a file from `open` or `load`, and returns that file. Lookups, slices, prefixes and
 * `scan` then run several times quicker, and every answer stays the same. A table of more than `maxBytes` is `LIMIT`, and
 * the file then works as before. A second call does nothing.
 */
export function accelerate<File extends AnyFile | Dictionary<unknown, unknown>>(
  file: File,
  options?: AccelerateOptions,
): File {
  const { maxBytes = DEFAULT_MAX_BYTES } = optionsOf(options, "maxBytes: 1e9");
  whole(maxBytes, "maxBytes");
  const loaded = loadedFileOf(file);
  // Not by its class, as the file may come from another copy of the library.
  if (lookupOf(loaded).shareWith) return file;
  const space = spaceOf(loaded);
  const keys = { trie: space.trie, prefix: space.prefix, isText: !space.keyCodec };
  useTable(loaded, build(keys, Math.min(maxBytes, MOST_BYTES)));
  return file;
}

/** It goes by fields, since naming the class `Dictionary` would bring every query into a bundle. */
function loadedFileOf(file: AnyFile | Dictionary<unknown, unknown>): AnyFile {
  const loaded = typeof file === "object" && file && "file" in file ? file.file : file;
  return loaded?.content
    ? loaded
    : fail("BAD_INPUT", "accelerate takes what open or load gives, or a subtrie or a nested dictionary of that");
}

function build(keys: TableKeys, maxBytes: number): DoubleArray {
  try {
    return buildDoubleArray(keys, maxBytes);
  } catch (error) {
    if (!(error instanceof RangeError && /alloc|memory/i.test(error.message))) throw error;
    return fail("LIMIT", "out of memory for the lookup table: read the file without one");
  }
}
