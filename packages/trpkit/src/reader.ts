export { type KeyCodec, TrpError, type TrpErrorCode, type Value, type ValueCodec } from "@trpkit/format";
export type { FuzzyMatch, FuzzyOptions, KeyCursor, Range } from "@trpkit/query";
export { type Bytes, type Dictionary, decode, decodeJson, type OpenOptions, open } from "@trpkit/reader";
