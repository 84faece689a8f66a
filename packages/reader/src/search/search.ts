// The public way to search a file's index.
import { fail } from "@trpkit/format";
import { entryOf, pathOf } from "@trpkit/query";
import { spaceOf } from "../core/from-store.ts";
import type { LoadedFile } from "../core/loaded-file.ts";
import type { Dictionary } from "../dictionary.ts";
import { convert } from "../options.ts";
import type { AsyncDictionary } from "../paged/async-dictionary.ts";
import { pageOf } from "./page.ts";
import { type HitRange, type Query, queryOf } from "./query.ts";

/** The options of `search`. */
export interface SearchOptions<K = string, V = unknown> extends HitRange {
  /**
   * Only records that pass are hits, and `limit` and `offset` count only those. It is asked best first, until the page
   * is full. On a remote file it may be asked about a record more than once.
   */
  filter?(value: V, key: K | number): unknown;
}

/** A result of `search`. */
export interface SearchHit<K = string, V = unknown> {
  /** The record's key in a dictionary, or its position in an array. */
  key: K | number;
  /** The record, decoded anew. */
  value: V;
  /** The edits in all words of the query together. */
  distance: number;
}

/**
 * The records in which each word of `query` starts some word: by distance, then weight, then position. A query without
 * words gives all records. The file must have been packed with the option `search`, or this is `BAD_INPUT`.
 */
export function search<K, V>(
  file: Dictionary<K, V> | LoadedFile<K, V>,
  query: string,
  options?: NoInfer<SearchOptions<K, V>>,
): SearchHit<K, V>[];
/** The same for a file whose pages are fetched as the query needs them. */
export function search<K, V>(
  file: AsyncDictionary<K, V>,
  query: string,
  options?: NoInfer<SearchOptions<K, V>>,
): Promise<SearchHit<K, V>[]>;
export function search<K, V>(
  file: Dictionary<K, V> | LoadedFile<K, V> | AsyncDictionary<K, V>,
  text: string,
  options?: SearchOptions<K, V>,
): SearchHit<K, V>[] | Promise<SearchHit<K, V>[]> {
  // These go by their members, since with `require` each entry of the package has classes of its own.
  if (typeof file === "object" && file) {
    if ("ask" in file) return searchRemote(file, text, options);
    const loaded = "file" in file ? file.file : file;
    if (loaded.content) return hitsOf(loaded, queryOf(text, options), options?.filter);
  }
  return fail("BAD_INPUT", "search takes a file as open, load or openUrl gives it");
}

async function searchRemote<K, V>(
  file: AsyncDictionary<K, V>,
  text: string,
  options: SearchOptions<K, V> | undefined,
): Promise<SearchHit<K, V>[]> {
  const query = queryOf(text, options);
  const filter = options?.filter;
  return file.ask((dictionary) => hitsOf(dictionary.file, query, filter));
}

function hitsOf<K, V>(file: LoadedFile<K, V>, query: Query, filter: SearchOptions<K, V>["filter"]): SearchHit<K, V>[] {
  const space = spaceOf(file);
  const { store } = space;
  if (space.prefix.length > 0) fail("BAD_INPUT", "a search index belongs to a whole file, not to a subtrie");
  const recordAt = (position: number): [K | number, V] => {
    if (!store.members) return [position, convert(file.options, store.root.item(position).value())];
    const path = pathOf(space);
    path.seek(position);
    return entryOf(space, path);
  };
  return pageOf(store, query, (position, distance) => {
    const [key, value] = recordAt(position);
    return !filter || filter(value, key) ? { key, value, distance } : undefined;
  });
}
