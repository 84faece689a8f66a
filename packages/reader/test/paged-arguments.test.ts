// A remote query runs again after each round trip, but answers for the arguments that it was called with.
import { encode } from "@trpkit/encoder";
import { bytesKeys, intKeys, sequenceKeys } from "@trpkit/keys";
import { open, openSource } from "@trpkit/reader";
import { describe, expect, test } from "vitest";
import { all, bytes, content, early, keys, late } from "./paged-sample.ts";

const remote = (file, options) =>
  openSource({ size: file.length, read: async (at, length) => file.subarray(at, at + length) }, options);

test("calls that reuse one path each answer for their own", async () => {
  const dictionary = await remote(bytes);
  const path = [];
  const asked = [early, late, keys[12_000]];
  const answers = asked.map((key) => {
    path[0] = key;
    return dictionary.getIn(path);
  });
  expect(await Promise.all(answers)).toEqual(asked.map((key) => content.get(key)));
});

const dateKeys = {
  ...intKeys,
  encode: (date) => intKeys.encode(date.getTime()),
  decode: (stored) => new Date(intKeys.decode(stored)),
};

describe.each([
  ["a Buffer", bytesKeys, (rank) => Buffer.from(keys[rank]), (key) => key.fill(1)],
  ["a sequence", sequenceKeys, (rank) => [...Buffer.from(keys[rank])], (key) => key.fill(1)],
  ["a key of the user's own codec", dateKeys, (rank) => new Date(rank ** 3), (key) => key.setTime(1)],
])("%s that is changed after the call", (_, keyCodec, keyOf, spoil) => {
  const file = encode(new Map(keys.map((key, rank) => [keyOf(rank), content.get(key)])), { keyCodec });
  const queries = {
    has: (d, key) => d.has(key),
    get: (d, key) => d.get(key),
    getIn: (d, key) => d.getIn([key]),
    indexOf: (d, key) => d.indexOf(key),
    count: (d, key) => d.count({ from: key }),
    values: (d, key) => all(d.values({ from: key, limit: 3 })),
    ...(keyCodec.elementLength && {
      complete: (d, key) => d.complete(key),
      hasPrefix: (d, key) => d.hasPrefix(key),
      prefixesOf: (d, key) => d.prefixesOf(key),
      longestPrefix: (d, key) => d.longestPrefix(key),
      subtrie: async (d, key) => (await d.subtrie(key)).size,
    }),
  };

  test.each(Object.entries(queries))("does not change %s", async (_, query) => {
    const key = keyOf(12_000);
    const answer = query(await remote(file, { keyCodec, cacheBytes: 0 }), key);
    spoil(key);
    expect(await answer).toEqual(await query(open(file, { keyCodec }), keyOf(12_000)));
  });
});

test.each([
  ["keys", { prefix: "ta", limit: 4 }, (d, options) => d.keys(options)],
  ["complete", { limit: 4 }, (d, options) => d.complete("ta", options)],
  ["fuzzy", { limit: 4, distance: 2 }, (d, options) => d.fuzzy("rose", options)],
  ["lookup", { fold: true }, (d, options) => d.lookup(late.toUpperCase(), options)],
  ["match", { fold: true }, (d, options) => d.match("TAB*", options)],
  ["scan", { fold: true }, (d, options) => d.scan(late.toUpperCase(), options)],
])("options that are changed after the call do not change %s", async (_, options, query) => {
  const expected = await all(query(open(bytes), options));
  expect(expected).not.toEqual([]);
  const answer = query(await remote(bytes, { cacheBytes: 0 }), options);
  Object.assign(options, { prefix: "z", limit: 1, fold: false });
  expect(await all(await answer)).toEqual(expected);
});

test("a range may inherit its fields", async () => {
  class Page {
    get limit() {
      return 2;
    }
  }
  expect(await all((await remote(bytes)).keys(new Page()))).toHaveLength(2);
});
