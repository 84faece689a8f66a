export type { TrieMapOptions } from "./live-map.ts";
export { type Change, TrieMap } from "./trie-map.ts";
