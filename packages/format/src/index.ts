export * from "./checksum.ts";
export * from "./errors.ts";
export * from "./key-codec.ts";
export * from "./limits.ts";
export * from "./text.ts";
export * from "./value.ts";
export * from "./header.ts";
export * from "./layout.ts";
