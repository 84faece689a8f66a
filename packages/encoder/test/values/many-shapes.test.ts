// What lets documents with millions of names and shapes fit in memory. The benchmark measures them at full size.
import { expect, test } from "vitest";
import { seeded } from "../../../../conformance/samples.mjs";
import { SparseEnds } from "../../src/native/values/columns/sparse-ends.ts";
import { SmallNumbers } from "../../src/native/values/small-numbers.ts";
import { TopScores } from "../../src/native/values/top-scores.ts";
import { WrittenCopies } from "../../src/native/values/written-copies.ts";
import { list, object, packed } from "./pooled.ts";

test("small numbers hold large ones too", () => {
  const values = [0, 65_534, 65_535, 65_536, Number.MAX_SAFE_INTEGER];
  const numbers = new SmallNumbers(values.length);
  for (const [id, value] of values.entries()) numbers.set(id, value);
  expect(values.map((_, id) => numbers.get(id))).toEqual(values);
  expect(numbers.clear(values.length).get(4)).toBe(0);
});

test.each([1, 7, 500])("the %i top scores are those of a stable sort", (most) => {
  const random = seeded(most);
  const scores = list(300, (i) => random(10 + (i >> 4)));
  const top = new TopScores(most);
  for (const [id, score] of scores.entries()) top.add(id, score);
  expect(top.ids()).toEqual([...scores.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, most));
});

test("the ends of a sparse column are the same from whichever row they are asked for", () => {
  const ends = new SparseEnds(Int32Array.of(1, 2, 5), 7);
  for (let from = 0; from < 7; from++) {
    const target = new Float64Array(7 - from);
    ends.copy(from, target.length, target);
    expect([...target]).toEqual([0, 1, 2, 2, 2, 3, 3].slice(from));
  }
});

test("a copy of a repeated value is found only in its own context", () => {
  const copies = new WrittenCopies(2);
  for (let context = 0; context < 100; context++) copies.add(1, context, 10 * context);
  expect([0, 99, 100].map((context) => copies.addressOf(1, context))).toEqual([0, 990, undefined]);
  expect(copies.addressOf(0, 0)).toBeUndefined();
});

test("records with more columns than plans are kept for still get a column for each name", () => {
  const { dump } = packed(list(24, (row) => object(5100, (name) => 1000 * name + row)));
  expect(dump.match(/column of 24 numbers/g)).toHaveLength(5100);
});
