export { type EncodeFileOptions, type EncodeFileResult, encodeFile } from "@trpkit/node";
