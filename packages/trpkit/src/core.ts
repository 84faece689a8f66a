export {
  type ErrorPlace,
  type KeyCodec,
  TrpError,
  type TrpErrorCode,
  type Value,
  type ValueCodec,
} from "@trpkit/format";
export type {
  Automaton,
  CompleteOptions,
  Fold,
  FoldOptions,
  FoldRule,
  FuzzyMatch,
  FuzzyOptions,
  KeyCursor,
  LazyIterator,
  PageOptions,
  PrefixVisitor,
  Range,
  ScanMatch,
  ScanOptions,
} from "@trpkit/query";
export { folder } from "@trpkit/query";
export type { Bytes, Dictionary, OpenOptions } from "@trpkit/reader";
// Not through the package's index, where names such as `get` and `size` would say too little.
export * from "../../reader/src/core/index.ts";
