export { esbuildPlugin as default } from "@trpkit/plugins";
