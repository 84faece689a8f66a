export { bunPlugin as default } from "../../plugins/src/bun.ts";
