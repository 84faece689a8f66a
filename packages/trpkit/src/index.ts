export * from "./encoder.ts";
export * from "./reader.ts";
