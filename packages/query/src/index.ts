export * from "./trie.ts";
