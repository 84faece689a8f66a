// A page that declares no charset reads a script as Windows-1252, so any other character in a bundle is misread.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { minifySync } from "vite";
import { expect, test } from "vitest";

test("the reader and the encoder are pure ASCII after minifiers that write UTF-8", () => {
  const resolveDir = fileURLToPath(new URL("../../trpkit/src", import.meta.url));
  const contents =
    'export * from "./index.ts"; export * from "./search.ts"; export * as core from "./core.ts"; export * from "./keys.ts";';
  const options = { stdin: { contents, resolveDir }, bundle: true, format: "esm", write: false };
  const [{ text }] = buildSync({ ...options, minify: true, charset: "utf8" }).outputFiles;
  for (const code of [text, minifySync("reader.mjs", text).code]) {
    expect(code).toContain("Diacritic");
    expect(code.match(/.{0,30}[^\0-\x7f]/g)).toBeNull();
  }
});
