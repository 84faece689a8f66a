export { vitePlugin as default } from "@trpkit/plugins";
