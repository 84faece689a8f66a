// Not through the index, whose types need esbuild.
export { vitePlugin as default } from "../../plugins/src/vite.ts";
