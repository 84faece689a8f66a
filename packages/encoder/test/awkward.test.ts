import { encode } from "@trpkit/encoder";
import { bytesKeys } from "@trpkit/keys";
import { decode, open, validateNative } from "@trpkit/reader";
import { expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";

// The benchmark times these at full size.
const noise = (length, random = seeded(length)) => Uint8Array.from({ length }, () => random(256));

test.each(["native", "triepack"])("5,000 keys that each extend the last, in the %s format", (format) => {
  const keys = Array.from({ length: 5000 }, (_, i) => "ab".repeat(i).slice(0, i));
  const dictionary = open(encode(new Set(keys), { format }));
  expect([dictionary.size, dictionary.indexOf(keys[4999]), dictionary.prefixesOf(keys[4999]).length]).toEqual([
    5000, 4999, 5000,
  ]);
  expect([...dictionary.keys({ reverse: true })].reverse().join() === keys.join()).toBe(true);
});

test("a long prefix is stored once", () => {
  const bytes = encode(new Set(Array.from({ length: 20_000 }, (_, i) => "p".repeat(500) + i)));
  validateNative(bytes);
  expect([bytes.length < 2000, open(bytes).has(`${"p".repeat(500)}19999`)]).toEqual([true, true]);
});

test("equal values take a small part of a byte each", () => {
  for (const value of [7, "text", { a: [true] }]) {
    const bytes = encode(Array(100_000).fill(value));
    expect([bytes.length < 12_000, open(bytes).getIn([99_999])]).toEqual([true, value]);
  }
});

test("a blob of random bytes does not grow", () => {
  const blob = noise(200_000);
  expect(encode([blob]).length).toBeLessThan(1.002 * blob.length);
});

test.each([20_000, 50_000])("a text of %i random characters grows by less than one part in 200", (length) => {
  const text = Array.from(noise(length), (byte) => String.fromCharCode(byte >> 1)).join("");
  const bytes = encode([text]);
  expect(bytes.length).toBeLessThan(1.005 * text.length);
  expect(decode(bytes)).toEqual([text]);
});

test("keys of random bytes grow by less than three bytes each", () => {
  const random = seeded(1);
  const keys = Array.from({ length: 3000 }, () => noise(20, random));
  const bytes = encode(new Set(keys), { keyCodec: bytesKeys });
  expect(bytes.length).toBeLessThan((20 + 3) * keys.length);
  const dictionary = open(bytes, { keyCodec: bytesKeys });
  expect([dictionary.size, keys.every((key) => dictionary.has(key))]).toEqual([keys.length, true]);
});

test("maxUnpackedBytes holds the sum of a subtrie's values, and only that", () => {
  const bytes = encode(new Map(Array.from({ length: 30_000 }, (_, i) => [`k${i}`, `value ${i} `.repeat(4)])));
  expect(Object.keys(open(bytes).subtrie("k").toJSON())).toHaveLength(30_000);
  expect(() => open(bytes, { maxUnpackedBytes: 900_000 }).subtrie("k").toJSON()).toThrow(
    expect.objectContaining({ code: "LIMIT" }),
  );
});

test("an option of the wrong type is refused by name", () => {
  for (const name of ["weight", "keyCodec", "valueCodec", "onWarning"])
    expect(() => encode({ a: 1 }, { [name]: "x" })).toThrow(`the option ${name}`);
});
