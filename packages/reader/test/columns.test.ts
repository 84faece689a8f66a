import { encode, encodeJson } from "@trpkit/encoder";
import { decode, decodeJson, dumpNative, open, validateNative } from "@trpkit/reader";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tables } from "../../../conformance/samples.mjs";

const hasColumn = (bytes) => [...dumpNative(bytes)].some((line) => line.includes("column of"));

/** Makes generators of like values, so that arrays of them become columns. */
const { like } = fc.letrec((tie) => ({
  like: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      fc.boolean(),
      fc.integer({ min: -9, max: 9 }),
      fc.oneof(fc.nat(3), fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }), fc.constantFrom(0.5, 1e15, -0)),
      fc.integer({ min: -999, max: 999 }).map((n) => n / 1e9),
      fc.integer({ min: -999, max: 999 }).map((n) => (n / 1e9).toFixed(9).replace(/\.?0+$/, "")),
      fc.nat(9999).map((n) => (n / 100).toFixed(2)),
      fc.constantFrom("1", "1.5", "1.50", "01", "-0", "", "-", "1."),
      fc.constantFrom("", "a", 1n, Uint8Array.of(1), null),
    ),
    tie("like").map((item) => fc.option(item)),
    tie("like").map((item) => fc.array(item, { maxLength: 4 })),
    fc.array(tie("like"), { minLength: 1, maxLength: 3 }).map((items) => fc.tuple(...items)),
    fc
      .tuple(tie("like"), tie("like"), tie("like"))
      .map(([a, b, c]) => fc.record({ a, toString: b, 7: c }, { requiredKeys: ["a"], noNullPrototype: true })),
  ),
}));

test("arrays of like values come back, whole and item by item", () => {
  let columns = 0;
  const arrays = like.chain((item) => fc.array(item, { minLength: 20, maxLength: 150, size: "max" }));
  fc.assert(
    fc.property(arrays, fc.boolean(), (items, asKeys) => {
      const value = asKeys ? Object.fromEntries(items.map((item, index) => [`k${index}`, item])) : items;
      const bytes = encode(value);
      validateNative(bytes);
      if (hasColumn(bytes)) columns++;
      const dictionary = open(bytes);
      expect(decode(bytes)).toEqual(value);
      expect(items.map((_, index) => dictionary.getIn([asKeys ? `k${index}` : index]))).toEqual(items);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(columns).toBeGreaterThan(120);
});

test("columns keep each number's text, and serve views and nested dictionaries", () => {
  const json = tables(300);
  const bytes = encodeJson(json);
  const { records } = JSON.parse(json);
  expect([hasColumn(bytes), decodeJson(bytes) === json]).toEqual([true, true]);
  expect(JSON.stringify(open(bytes).view().records)).toBe(JSON.stringify(records));
  expect(Object.fromEntries(open(bytes).dictionaryAt(["records", 3]))).toEqual(records[3]);
  expect(open(bytes, { maxUnpackedBytes: 400 }).getIn(["records", 4])).toEqual(records[4]);
  expect(() => open(bytes, { maxUnpackedBytes: 40 }).getIn(["records", 4])).toThrow(
    expect.objectContaining({ code: "LIMIT" }),
  );
});

test("equal records of one result are separate objects", () => {
  const [first, second] = decode(encode(Array.from({ length: 500 }, (_, i) => ({ i, list: [i % 2] }))));
  first.list.pop();
  expect([first, second.list]).toEqual([{ i: 0, list: [] }, [1]]);
});
