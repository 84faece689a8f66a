export { optionsOf, unlessCallback, whole } from "./arguments.ts";
export { iterator, type LazyIterator } from "./iterator.ts";
export type { PageOptions } from "./queries/best-entries.ts";
export { type CompleteOptions, complete } from "./queries/complete.ts";
export { type FuzzyMatch, type FuzzyOptions, fuzzy, spansStartingNear } from "./queries/fuzzy.ts";
export { cursor, type KeyCursor } from "./queries/key-cursor.ts";
export { entries, iterate, keys, storedEntries, values } from "./queries/listings.ts";
export { lookup } from "./queries/lookup.ts";
export { match } from "./queries/match.ts";
export { ceiling, floor, floorIndex, idAt, indexOf, keyAt, keyOfId, size, valueAt } from "./queries/positions.ts";
export { longestPrefix, prefixesOf } from "./queries/prefixes.ts";
export { type PrintArguments, Printable, print } from "./queries/print.ts";
export { count, hasPrefix, type Range, spansOf } from "./queries/ranges.ts";
export { scan } from "./queries/scan.ts";
export { scanPieces } from "./queries/scan-pieces.ts";
export { type Automaton, select } from "./queries/select.ts";
export { forEachPrefix, indexOfSlice } from "./queries/slices.ts";
export { QueryMethods } from "./query-methods.ts";
export { snapshotKey, snapshotOptions } from "./snapshot.ts";
export { characterLength, widthAt } from "./text/characters.ts";
export { type Fold, type Folding, type FoldOptions, folder, foldingOf } from "./text/fold.ts";
export type { FoldRule } from "./text/fold-rules.ts";
export { checkLeftOut, type FoldedSet, type PointRange, SetFolder } from "./text/folded-set.ts";
export type { ScanMatch, ScanOptions } from "./text/scan-match.ts";
export { fieldWords, queryWords } from "./text/search-words.ts";
export { isUnspaced, mayEndAt, mayStartAt } from "./text/words.ts";
export { hasByte, SET_END } from "./trie/byte-set.ts";
export { Cursor } from "./trie/cursor.ts";
export {
  bytesOf,
  entryOf,
  type KeptOrder,
  type KeyFinder,
  type KeySpace,
  needPrefixes,
  type PrefixVisitor,
  pathOf,
  prefixBelow,
} from "./trie/key-space.ts";
export { SortedKeysTrie } from "./trie/sorted-keys-trie.ts";
export * from "./trie/trie.ts";
export { type Subset, subsets } from "./walk/machines/subsets.ts";
