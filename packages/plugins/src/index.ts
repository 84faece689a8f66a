export { headerSource, isIdentifier, moduleSource } from "./embed.ts";
export { esbuildPlugin } from "./esbuild.ts";
