import { fileURLToPath } from "node:url";
import { manual } from "./manual.mjs";

const packages = fileURLToPath(new URL("../packages", import.meta.url));

export default {
  // Relative addresses let the built page lie in any folder of any static host.
  base: "./",
  plugins: [manual],
  // The inputs load the key codecs only on demand, and the worker has them anyway.
  worker: { format: "es", rolldownOptions: { checks: { ineffectiveDynamicImport: false } } },
  resolve: { alias: [{ find: /^@trpkit\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
};
