import { decode } from "@trpkit/reader";
import { expect, test } from "vitest";
import { Kind, ValuePool } from "../src/content/pool.ts";
import { Encoder, encode } from "../src/index.ts";

test("every NaN is written with the same bits", () => {
  const doubles = new Float64Array(BigUint64Array.of(0xfff8_0000_0000_0000n, 0x7ff8_0000_0000_0001n).buffer);
  for (let i = 0; i < doubles.length; i++) expect(encode(doubles[i])).toEqual(encode(Number.NaN));
});

test("values of every kind and length keep their ids when the index grows, and after it was dropped", () => {
  const pool = new ValuePool();
  const addAll = () =>
    Array.from({ length: 400 }, (_, length) => [
      pool.addNumber(length / 7),
      pool.addBytes(Kind.String, new Uint8Array(length), 0, length),
      pool.addBytes(Kind.Blob, new Uint8Array(length), 0, length),
      pool.addItems(Kind.Array, new Int32Array(length), 0, length),
    ]).flat();
  const ids = addAll();
  expect(new Set(ids).size).toBe(1600);
  expect(addAll()).toEqual(ids);
  pool.dropIndex();
  expect(addAll()).toEqual(ids);
});

test("a value that was added before a finish is not stored again after it", () => {
  const value = { text: "long enough to be stored once, and pointed at" };
  const encoder = new Encoder().add("a", value);
  encoder.finish();
  const bytes = encoder.add("b", value).finish();
  expect([bytes, decode(bytes)]).toEqual([encode({ a: value, b: value }), { a: value, b: value }]);
});
