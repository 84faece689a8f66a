import { optionsOf } from "../arguments.ts";
import type { FoldOptions } from "../text/fold.ts";
import { type KeySpace, whileFrozen } from "../trie/key-space.ts";
import { BestEntries, type PageOptions } from "./best-entries.ts";
import { prefixSpans } from "./ranges.ts";

/** The options of `complete`. */
export interface CompleteOptions<K = unknown, V = unknown> extends FoldOptions, PageOptions<K, V> {
  /** The most entries. By default 10. */
  limit?: number;
}

/** The heaviest entries that start with `prefix`. Ties, and files without weights, go in key order. */
export function complete<K, V>(space: KeySpace<K, V>, prefix: K, options?: CompleteOptions<K, V>): [K, V][] {
  const { limit = 10, fold, offset, filter } = optionsOf(options, "limit: 5");
  return whileFrozen(space, (frozen) => {
    const spans = prefixSpans(frozen, prefix, fold);
    const best = new BestEntries(frozen, limit, { offset, filter });
    best.add(spans);
    return best.entries();
  });
}
