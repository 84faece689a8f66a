export { Dictionary } from "./dictionary.ts";
export { dumpNative } from "./native/dump.ts";
export { inspectNative } from "./native/inspect.ts";
export { Source } from "./native/source.ts";
export { validateNative } from "./native/validate.ts";
export { type Bytes, decode, type OpenOptions, open, openStore } from "./open.ts";
export type { Ref, Store } from "./store.ts";
export { decodeJson, jsonChunks } from "./to-json.ts";
