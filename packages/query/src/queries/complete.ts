import { optionsOf, whole } from "../arguments.ts";
import type { FoldOptions } from "../text/fold.ts";
import { entriesAt, type KeySpace } from "../trie/key-space.ts";
import { heaviest } from "./heaviest.ts";
import { prefixSpans } from "./ranges.ts";

/** The options of `complete`. */
export interface CompleteOptions extends FoldOptions {
  /** The most entries. By default 10. */
  limit?: number;
}

/** The heaviest entries that start with `prefix`. Ties, and files without weights, go in key order. */
export function complete<K, V>(space: KeySpace<K, V>, prefix: K, options?: CompleteOptions): [K, V][] {
  const { limit = 10, fold } = optionsOf(options, "limit: 5");
  const spans = prefixSpans(space, prefix, fold);
  return entriesAt(space, heaviest(space.trie.weights, spans, whole(limit, "limit")));
}
