import type { KeySection } from "./key-section.ts";

/** The top of one dictionary's trie. */
export interface TrieRoot {
  /** The number of keys, with the empty one. */
  readonly count: number;
  /** 1 if the empty key is there, else 0. It has rank 0, and is not in the trie. */
  readonly emptyKey: number;
  /** Where the head of the root node is, or 0 if there is no key but perhaps the empty one. */
  readonly node: number;
  /** The section that holds the nodes. If `node` is 0, the file may not have one. */
  readonly keys: KeySection;
}
