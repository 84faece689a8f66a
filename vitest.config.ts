import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@trpkit\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    include: ["**/test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ".cache/**"],
    testTimeout: 120_000,
    maxWorkers: 2,
    globalSetup: "packages/trpkit/test/install.ts",
  },
});
