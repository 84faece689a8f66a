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
export type {
  AccelerateOptions,
  AsyncDictionary,
  Bytes,
  Dictionary,
  FetchInit,
  JsonOptions,
  OpenOptions,
  PagedOptions,
  RangeSource,
  UrlOptions,
} from "@trpkit/reader";
export { accelerate, decode, decodeJson, open, openSource, openUrl } from "@trpkit/reader";
