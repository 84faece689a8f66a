export { openAsWritten } from "./as-written.ts";
export { inputName, naming } from "./errors.ts";
export { type FileDictionary, FilePages, openFile, openPaged } from "./open-file.ts";
export { isSameFile, isUrl, readInput, streamInput } from "./read.ts";
export { cleanUpOnSignals, isStandardOutput, writeOutput } from "./write.ts";
