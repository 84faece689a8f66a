export { type Change, TrieMap, type TrieMapOptions } from "@trpkit/triemap";
export * from "./encoder.ts";
export * from "./reader.ts";
