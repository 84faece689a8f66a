export { characterLength } from "./characters.ts";
export { Cursor } from "./cursor.ts";
export type { KeyCursor } from "./key-cursor.ts";
export { type FuzzyMatch, type FuzzyOptions, KeyQueries, type Range } from "./key-queries.ts";
export { SortedKeysTrie } from "./sorted-keys-trie.ts";
export * from "./trie.ts";
