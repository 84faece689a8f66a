import { deepStrictEqual } from "node:assert";
import { encode } from "@trpkit/encoder";
import { open, openSource } from "@trpkit/reader";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";
import { forStores, maybe, textOf } from "./stores.ts";

const word = textOf([..."aAbé"], 4);
const page = fc.record({
  offset: maybe(fc.nat(6)),
  limit: fc.constantFrom(0, 1, 3, Infinity),
  filter: fc.constantFrom(
    undefined,
    (value) => value > 0,
    (_, key) => key.endsWith("b"),
  ),
  fold: fc.constantFrom(undefined, "loose"),
});

test("a page of complete or fuzzy is that part of all the results that pass", () => {
  const check = (store, _, [typed, options]) => {
    const { offset = 0, limit, filter = () => true, fold } = options;
    const completions = store.complete(typed, { fold, limit: Infinity }).filter(([key, value]) => filter(value, key));
    deepStrictEqual(store.complete(typed, options), completions.slice(offset, offset + limit));
    const near = store.fuzzy(typed, { fold, distance: 2 }).filter(({ key, value }) => filter(value, key));
    deepStrictEqual(store.fuzzy(typed, { ...options, distance: 2 }), near.slice(offset, offset + limit));
  };
  forStores(word, fc.tuple(textOf([..."aAbé"], 2), page), check, [0, 100]);
});

test("a filter is asked best first, no further than the page needs, and may query the dictionary", () => {
  const words = open(encode({ a: 1, b: 5, c: 4, d: 3, e: 2 }, { weight: (value) => value }));
  const asked = [];
  const filter = (value, key) => asked.push(key) && words.keyAt(0) && value % 2;
  expect(words.complete("", { filter, offset: 1, limit: 1 })).toEqual([["d", 3]]);
  expect(asked).toEqual(["b", "c", "d"]);
});

test("a bad offset or filter is refused by name", () => {
  const words = open(encode({ a: 1 }));
  for (const query of ["complete", "fuzzy"]) {
    expect(() => words[query]("a", { offset: -1 })).toThrow("offset is a whole number");
    expect(() => words[query]("a", { filter: "a" })).toThrow("filter is a function");
  }
});

test("on a remote file a filter sees only true entries, however many trips it takes", async () => {
  // Values of random bytes fill many pages and are quick to pack.
  const random = seeded(1);
  const blob = () => Uint8Array.from({ length: 200 }, () => random(256));
  const records = new Map(Array.from({ length: 1000 }, (_, rank) => [`k${random(1e9)}`, { rank, blob: blob() }]));
  const bytes = encode(records, { weight: ({ rank }) => rank });
  const filter = (value, key) => {
    if (records.get(key).rank !== value?.rank) madeUp.push(key);
    return value.rank % 200 === 0;
  };
  const madeUp = [];
  for (const [query, options] of [
    ["complete", { filter, offset: 1, limit: 3 }],
    ["fuzzy", { filter, partial: true, limit: 3 }],
  ]) {
    let reads = 0;
    const read = async (offset, length) => ++reads && bytes.subarray(offset, offset + length);
    const remote = await openSource({ size: bytes.length, read });
    reads = 0;
    const page = await remote[query]("k", options);
    expect(page).toHaveLength(3);
    expect(page).toEqual(open(bytes)[query]("k", options));
    expect(reads).toBeGreaterThan(1);
  }
  expect(madeUp).toEqual([]);
});
