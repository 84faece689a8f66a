export {
  type EncodeOptions,
  Encoder,
  encode,
  encodeJson,
  type Progress,
  type SearchIndexOptions,
} from "@trpkit/encoder";
export { TrpError } from "@trpkit/format";
