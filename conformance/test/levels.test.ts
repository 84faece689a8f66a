import { expect, test } from "vitest";
import { suiteCases } from "../cases.mjs";
import { certify, levelOf } from "../certify.mjs";

const cases = suiteCases().filter(({ name }) => /example-weights|flipped-bit/.test(name));
/** The TypeScript reader, with its requests passed through `sed`. */
const edited = (script) => ["sh", "-c", `sed '${script}' | node conformance/typescript/runtime.mjs`];

test("a program that knows only the requests of level 1 is certified at that level, and not above it", () => {
  const older = edited("s/^[kfl].*/size/; s/^range.*/size/; s/^complete.*/size/; s/^open-.*/size/");
  expect(levelOf(older)).toBe(1);
  expect(certify(older, cases, 1)).toEqual([undefined, undefined]);
  expect(certify(older, cases, 2)).toEqual([expect.any(String), expect.any(String)]);
});

test("a program of level 2 is held to its requests", () => {
  const wrong = edited("s/^floor/longest/; s/^open-unchecked/open/");
  expect(levelOf(wrong)).toBe(2);
  expect(certify(wrong, cases, 2)).toEqual([
    expect.stringMatching(/^open-unchecked .*got error CHECKSUM/),
    expect.stringMatching(/^floor /),
  ]);
});
