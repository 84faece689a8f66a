import { brotliCompressSync } from "node:zlib";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { minifySync } from "vite";
import { expect, test } from "vitest";
import { bytesExpression } from "../src/source/bytes-as-text.ts";

const expressionOf = (bytes) => [...bytesExpression(bytes)].join("");
const evaluate = (expression) => new Function(`return ${expression}`)();

/** Every pair of byte values, so that any two codes meet. */
const ALL_PAIRS = Uint8Array.from({ length: 2 << 16 }, (_, at) => (at % 2 ? at >> 1 : at >> 9));

test("any bytes come back", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 600, size: "max" }), (bytes) => {
      expect(evaluate(expressionOf(bytes))).toEqual(bytes);
    }),
    { seed: 1, numRuns: 30, examples: [[new Uint8Array()]] },
  );
});

test("bytes come back across the pieces of a large file", () => {
  const bytes = Buffer.concat(Array(9).fill(ALL_PAIRS));
  expect(bytes.equals(evaluate(expressionOf(bytes)))).toBe(true);
});

test("the text is ASCII, so it reads the same in any charset, and cannot end an inline script", () => {
  expect(expressionOf(ALL_PAIRS)).not.toMatch(/[^\n -~]|<\/|<!--/);
});

test("no byte is spelled with a character that means something in a string, a comment or a page", () => {
  const [, text] = /const text = "(.*)";/.exec(expressionOf(ALL_PAIRS));
  expect(text.match(/["'`\\$</]/)?.[0]).toBeUndefined();
});

test.each([
  ["esbuild", (code) => transformSync(code, { minify: true }).code],
  ["Oxc", (code) => minifySync("a.js", code).code],
  ["SWC", async (code) => (await import("@rspack/core")).experiments.swc.minifySync(code).code],
])("the minifier of %s escapes nothing and changes no byte", async (_, minify) => {
  const code = await minify(`result.bytes = ${expressionOf(ALL_PAIRS)}`);
  const result = {};
  new Function("result", code)(result);
  expect(code).not.toContain("\\");
  expect(Buffer.from(ALL_PAIRS).equals(result.bytes)).toBe(true);
});

test("a repeat stays one for the server's compression, wherever it starts", () => {
  const [noise] = fc.sample(fc.uint8Array({ minLength: 4000, maxLength: 4000 }), {
    seed: 1,
    numRuns: 1,
    unbiased: true,
  });
  const sizeOf = (...parts) => brotliCompressSync(expressionOf(Buffer.concat(parts))).length;
  expect(sizeOf(noise, noise, noise)).toBeLessThan(1.05 * sizeOf(noise));
});
