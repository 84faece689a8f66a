import { createHash } from "node:crypto";
import { encode, encodeJson } from "@trpkit/encoder";
import { bytesKeys, hashedKeys, intKeys, sequenceKeys } from "@trpkit/keys";
import { decode, decodeJson, open } from "@trpkit/reader";
import fc from "fast-check";
import { expect, test } from "vitest";

const packed = (keys, keyCodec) => open(encode(new Set(keys), { keyCodec }), { keyCodec });
const wrongCodec = expect.objectContaining({ code: "KEY_CODEC" });

test("integers are in numeric order over their whole range", () => {
  const integer = fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n), fc.bigInt(-300n, 300n));
  fc.assert(
    fc.property(fc.uniqueArray(integer), integer, (keys, from) => {
      const expected = keys.filter((key) => key >= from).sort((a, b) => (a < b ? -1 : 1));
      expect([...packed(keys, intKeys).keys({ from })].map(BigInt)).toEqual(expected);
    }),
    { seed: 1 },
  );
  expect([...packed([5n, 2n ** 53n], intKeys).keys()]).toEqual([5, 2n ** 53n]);
  for (const key of [1.5, 2n ** 64n, "1"]) expect(() => packed([key], intKeys)).toThrow("must be an integer");
  expect(() => packed([1], intKeys).hasPrefix(1)).toThrow(wrongCodec);
});

test("an integer key is its sign and its 64 bits, whether it comes as a number or as a bigint", () => {
  const edges = [0, -0, -1, 2 ** 31, -(2 ** 31), 2 ** 32, -(2 ** 32), -(2 ** 32) - 1, 2 ** 53 - 1, 1 - 2 ** 53];
  const bigEdges = [2n ** 53n, 2n ** 53n + 1n, -(2n ** 53n), -(2n ** 53n) - 1n, -(2n ** 63n), 2n ** 64n - 1n];
  const integers = fc.oneof(fc.maxSafeInteger(), fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n));
  for (const key of [...edges, ...bigEdges, ...fc.sample(integers, { seed: 1, numRuns: 500 })]) {
    const expected = Buffer.alloc(9, key < 0 ? 0 : 1);
    expected.writeBigUInt64BE(BigInt.asUintN(64, BigInt(key)), 1);
    expect([...intKeys.encode(key)]).toEqual([...expected]);
    expect(intKeys.decode(expected)).toBe(Number.isSafeInteger(Number(key)) ? Number(key) + 0 : key);
  }
});

test("sequences have shorter arrays as prefixes, and a cursor steps by element", () => {
  const keys = [[], [1], [1, 2], [1, 247], [1, 248, 3], [1, 256], [1, 2 ** 53 - 1], [10]];
  const grams = packed(keys.toReversed(), sequenceKeys);
  expect([...grams.keys()]).toEqual(keys);
  expect(grams.longestPrefix([9, 1, 248, 3, 4], 1)).toEqual([[1, 248, 3], null]);
  const cursor = grams.cursor();
  expect([cursor.walk([1]), cursor.children()]).toEqual([true, [[2], [247], [248], [256], [2 ** 53 - 1]]]);
  expect([cursor.walk(248), cursor.key]).toEqual([true, [1, 248]]);
  expect(() => grams.fuzzy("1")).toThrow(wrongCodec);
});

test("bytes may have any value, and are hex as text", () => {
  const keys = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte, 255 - byte));
  const dictionary = packed(keys, bytesKeys);
  expect([...dictionary.keys()]).toEqual(keys);
  expect(keys.map((key) => dictionary.indexOf(key))).toEqual(keys.map(([byte]) => byte));
  const options = { keyCodec: bytesKeys };
  const bytes = encodeJson('{"FF00":1}', options);
  expect([decodeJson(bytes, options), decode(bytes, options)]).toEqual(['{"ff00":1}', { ff00: 1 }]);
});

test.each(["md5", "sha1", "sha256"])("%s keys are looked up by text and listed as digests", (name) => {
  const dictionary = packed(["é"], hashedKeys(name));
  expect([dictionary.has("é"), dictionary.has("e"), ...dictionary.keys()]).toEqual([
    true,
    false,
    createHash(name).update("é").digest("hex"),
  ]);
  expect(() => dictionary.keys({ from: "a" })).toThrow(wrongCodec);
});

test("a missing or wrong codec is refused", () => {
  const bytes = encode(new Set([1]), { keyCodec: intKeys });
  expect(() => open(bytes)).toThrow(wrongCodec);
  expect(() => open(bytes, { keyCodec: bytesKeys })).toThrow(wrongCodec);
  expect(() => open(encode({}), { keyCodec: intKeys })).toThrow(wrongCodec);
});
