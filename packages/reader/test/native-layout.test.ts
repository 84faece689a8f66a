import { encode, encodeJson } from "@trpkit/encoder";
import { open } from "@trpkit/reader";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { records, seeded, words } from "../../../conformance/samples.mjs";
import { inspectNative } from "../src/native/inspect/inspect.ts";
import { validateNative } from "../src/native/inspect/validate.ts";
import { BufferSource } from "../src/native/source.ts";

describe("the tuned lookup", () => {
  test.each([
    [30, "speed"],
    [4000, "speed"],
    [4000, "size"],
  ])("agrees with the cursor on the words of %i stems, optimized for %s", (stems, optimize) => {
    const keys = words(stems);
    const bytes = encode(new Set(keys), { optimize });
    validateNative(bytes);
    const dictionary = open(bytes);
    expect([...dictionary.keys()]).toEqual(keys);
    expect(keys.map((key) => dictionary.indexOf(key))).toEqual(keys.map((_, rank) => rank));
    const present = new Set(keys);
    const probes = keys.flatMap((key) => [key, `${key}s`, key.slice(0, -1), key.slice(1), `${key.slice(0, -1)}f`]);
    expect(probes.filter((key) => dictionary.has(key) !== present.has(key))).toEqual([]);
  });

  test("finds every key of a trie that is large enough for far addresses and a top of its own", () => {
    const keys = words(140_000);
    expect(keys.length).toBeGreaterThan(250_000);
    const bytes = encode(new Set(keys));
    validateNative(bytes);
    const dictionary = open(bytes);
    expect(keys.filter((key, rank) => dictionary.indexOf(key) !== rank || !dictionary.has(key))).toEqual([]);
  });
});

describe("size", () => {
  test("a small document takes at most its JSON × 1.02 + 64 bytes", () => {
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
        const json = JSON.stringify(value);
        const bytes = encodeJson(json);
        validateNative(bytes);
        expect(bytes.length).toBeLessThanOrEqual(Buffer.byteLength(json) * 1.02 + 64);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("random keys take under two bytes more than their own, and under three with tables", () => {
    const random = seeded(2);
    const keys = Array.from({ length: 5000 }, () =>
      String.fromCharCode(...Array.from({ length: 32 }, () => random(128))),
    );
    expect(encode(new Set(keys), { optimize: "size" }).length).toBeLessThan(34 * keys.length);
    expect(encode(new Set(keys)).length).toBeLessThan(35 * keys.length);
  });

  test("phrases are learned from long texts alone", () => {
    const text = words(200).join(" ").repeat(50);
    expect(encode([text]).length).toBeLessThan(text.length / 4);
  });

  test("the sections add up to the file", () => {
    const bytes = encode(records(2000));
    const { sections } = inspectNative(new BufferSource(bytes));
    expect(sections.map((section) => section.name)).toContain("page checksums");
    expect(sections.reduce((sum, section) => sum + section.bytes, 0)).toBe(bytes.length);
  });
});

test("a huge value made by sharing is refused whole, and can still be looked into", () => {
  let huge = ["leaf"];
  for (let i = 0; i < 60; i++) huge = i % 2 ? [huge, huge] : { a: huge, b: huge };
  const bytes = encode({ huge, small: [1] });
  expect(bytes.length).toBeLessThan(2000);
  validateNative(bytes);
  const dictionary = open(bytes);
  expect(() => dictionary.get("huge")).toThrow(expect.objectContaining({ code: "LIMIT" }));
  expect(dictionary.get("small")).toEqual([1]);
  expect(dictionary.getIn(["huge", ...Array(30).fill([1, "a"]).flat()])).toEqual(["leaf"]);
});
