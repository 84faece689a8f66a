export { type EncodeFileResult, encodeFile, packFile } from "./encode-file.ts";
export { mergeFiles } from "./merge.ts";
export { type EncodeFileOptions, INPUT_FORMATS, type InputOptions } from "./options.ts";
export { repack } from "./packed.ts";
export { isEncoding } from "./to-utf8.ts";
