// Holds the reader and the encoder to docs/runtimes.md. A new context has the language's own globals and no others.
import { fileURLToPath } from "node:url";
import { constants, createContext, Script } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const OPTIONAL = [
  ...["WeakRef", "FinalizationRegistry", "SharedArrayBuffer", "Atomics", "WebAssembly", "Intl"],
  ...["TextDecoder", "TextEncoder", "URL", "process"],
];

const entryPoints = [fileURLToPath(new URL("every-feature.mjs", import.meta.url))];
const [bundle] = buildSync({
  entryPoints,
  bundle: true,
  minify: true,
  globalName: "program",
  write: false,
}).outputFiles;
const script = new Script(`${bundle.text}; program.faults()`);

function faultsWithout(...names) {
  // Globals of an ordinary object are several times quicker to reach, where Node offers one.
  const context = createContext(constants?.DONT_CONTEXTIFY, { codeGeneration: { strings: false } });
  Object.assign(context, { TextDecoder, TextEncoder, URL, process });
  for (const name of names) new Script(`delete globalThis.${name}`).runInContext(context);
  return { ...script.runInContext(context) };
}

test.each(OPTIONAL)("every feature works without %s", (name) => {
  expect(faultsWithout(name)).toEqual({});
});

test("every feature works without any of the optional globals", () => {
  expect(faultsWithout(...OPTIONAL)).toEqual({});
});

test("a global that is needed is missed", () => {
  expect(faultsWithout("Proxy")).toEqual({ view: "ReferenceError: Proxy is not defined" });
});
