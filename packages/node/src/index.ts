export { type EncodeFileOptions, type EncodeFileResult, encodeFile, INPUT_FORMATS } from "./encode-file.ts";
export { cleanUpOnSignals, isSameFile, readInput, writeOutput } from "./files.ts";
