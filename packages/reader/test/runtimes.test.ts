// Holds the reader and the encoder to docs/runtimes.md. A new context has the language's own globals and no others.
import { fileURLToPath } from "node:url";
import { constants, createContext, Script } from "node:vm";
import { encode } from "@trpkit/encoder";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const OPTIONAL = [
  ...["WeakRef", "FinalizationRegistry", "SharedArrayBuffer", "Atomics", "WebAssembly", "Intl"],
  ...["TextDecoder", "TextEncoder", "URL", "process"],
];
/** Hermes 0.12 lacks these. */
const NEW_METHODS = ["at", "toReversed", "toSorted", "toSpliced", "with"].flatMap((name) => [
  `Array.prototype.${name}`,
  `Int8Array.prototype.__proto__.${name}`,
]);

const entryPoints = [fileURLToPath(new URL("every-feature.mjs", import.meta.url))];
const [bundle] = buildSync({
  entryPoints,
  bundle: true,
  minify: true,
  globalName: "program",
  write: false,
}).outputFiles;
const script = new Script(bundle.text);

function programWithout(...names) {
  // Globals of an ordinary object are several times quicker to reach, where Node offers one.
  const context = createContext(constants?.DONT_CONTEXTIFY, { codeGeneration: { strings: false } });
  Object.assign(context, { TextDecoder, TextEncoder, URL, process, setTimeout, clearTimeout });
  for (const name of names) new Script(`delete globalThis.${name}`).runInContext(context);
  script.runInContext(context);
  return context.program;
}

const faultsWithout = (...names) => ({ ...programWithout(...names).faults() });

test.each(OPTIONAL)("every feature works without %s", (name) => {
  expect(faultsWithout(name)).toEqual({});
});

test("every feature works without any of the optional globals and methods", () => {
  expect(faultsWithout(...OPTIONAL, ...NEW_METHODS)).toEqual({});
});

test("a file is read in pages without any of them", async () => {
  const numbers = Array.from({ length: 20_000 }, (_, i) => Math.sin(i));
  const bytes = encode({ numbers });
  const source = { size: bytes.length, read: (offset, length) => bytes.slice(offset, offset + length) };
  const file = await programWithout(...OPTIONAL, ...NEW_METHODS).openSource(source);
  expect(await file.getIn(["numbers", 15_000])).toBe(numbers[15_000]);
});

test("a global that is needed is missed", () => {
  expect(faultsWithout("Proxy")).toEqual({ view: "ReferenceError: Proxy is not defined" });
});
