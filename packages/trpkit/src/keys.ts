export type { KeyCodec } from "@trpkit/format";
export { bytesKeys, hashedKeys, intKeys, sequenceKeys } from "@trpkit/keys";
