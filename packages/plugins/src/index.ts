export { headerSource, isIdentifier, moduleSource } from "./embed.ts";
export { esbuildPlugin } from "./esbuild.ts";
export { vitePlugin } from "./vite.ts";
