export { type EncodeFileResult, encodeFile, isEncoding, packFile } from "./encode-file.ts";
export { type MergeOptions, mergeFiles } from "./merge.ts";
export { gunzipPacked } from "./open-either.ts";
export type { EncodeFileOptions, InputOptions } from "./options.ts";
export { withCodec } from "./pack.ts";
export { type PackedOrigin, packUnlessPacked } from "./pack-unless-packed.ts";
export { repack } from "./packed.ts";
export { readText } from "./read-text.ts";
