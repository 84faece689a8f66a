export { type EncodeFileOptions, type EncodeFileResult, encodeFile } from "@trpkit/input";
export { type FileDictionary, openFile } from "@trpkit/node";
