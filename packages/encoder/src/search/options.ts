import { fail } from "@trpkit/format";

/** What a search index is made of. */
export interface SearchIndexOptions<K = string, V = unknown> {
  /**
   * The fields whose words find a record. Each is a name or a path, and holds a string, a number or an array of them.
   * `@key` stands for a dictionary's key, and `@value` for the record itself.
   */
  fields: readonly string[];
  /**
   * What ranks the hits, heaviest first: a function of the record and its key or position, or the field that has the
   * number. By default the file's own weights, if it has any.
   */
  weight?: string | Weigher<K, V>["weigh"];
}

/** As a method, it may declare whichever of key and position it gets. */
interface Weigher<K, V> {
  weigh(value: V, key: K | number): number;
}

/** Refuses an option `search` of the wrong form. */
export function checkSearchOptions(search: SearchIndexOptions<unknown>, format: string | undefined): void {
  const fields: unknown = search?.fields;
  if (!Array.isArray(fields) || fields.length === 0 || fields.some((field) => typeof field !== "string" || !field))
    fail("BAD_INPUT", 'the option search names one or more fields, as in { fields: ["name"] }');
  if (!["undefined", "string", "function"].includes(typeof search.weight))
    fail("BAD_INPUT", "the weight in the option search must be a function or the name of a field");
  if (format === "triepack") fail("BAD_INPUT", "a TriePack file cannot hold a search index: use the native format");
}
