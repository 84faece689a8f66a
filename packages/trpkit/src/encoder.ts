export { type EncodeOptions, Encoder, encode, encodeJson, type Progress } from "@trpkit/encoder";
export { TrpError } from "@trpkit/format";
