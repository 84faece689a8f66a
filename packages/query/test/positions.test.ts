import { deepStrictEqual, strictEqual } from "node:assert";
import { encode } from "@trpkit/encoder";
import { bytesKeys, hashedKeys, intKeys, sequenceKeys } from "@trpkit/keys";
import { idAt, keyOfId } from "@trpkit/query";
import { open } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, entriesOf, forStores, textOf } from "./stores.ts";

const word = textOf([..."abé東😀"], 4);
const sample = (arbitrary, numRuns, seed = 1) => fc.sample(arbitrary, { seed, numRuns });
const failure = (code) => expect.objectContaining({ code });

/** Holds the queries by position to a sorted array of entries. */
function checkAround(store, entries, key, order) {
  const last = entries.findLastIndex(([other]) => order(other, key) <= 0);
  const first = entries.find(([other]) => order(other, key) >= 0);
  const index = entries.findIndex(([other]) => order(other, key) === 0);
  deepStrictEqual(
    [
      store.floorIndex(key),
      store.floor(key),
      store.ceiling(key),
      store.valueAt(last),
      store.idOf(key),
      store.keyOfId(last),
    ],
    [last, entries[last], first, entries[last]?.[1], index, entries[last]?.[0]],
  );
}

function visited(store, text, start) {
  const found = [];
  store.forEachPrefix(text, start, (end, index) => found.push([end, index]));
  return found;
}

/** Holds the queries about parts of a text to `indexOf`, which gives the position of a part that has been cut out. */
function checkSlices(store, text, start, indexOf, isBetweenCharacters = () => true) {
  const prefixes = [];
  for (let end = start; end <= text.length; end++) {
    const index = indexOf(text.slice(start, end));
    strictEqual(store.indexOfSlice(text, start, end), index);
    if (index >= 0 && (end === start || isBetweenCharacters(end))) prefixes.push([end, index]);
  }
  deepStrictEqual(visited(store, text, start), prefixes);
}

test("floor, ceiling, valueAt and ids agree with a sorted array", () => {
  forStores(word, word, (store, keys, key) => checkAround(store, entriesOf(keys), key, compare), [0, 1, 100]);
});

test("indexOfSlice and forEachPrefix agree with a sorted array, on strings and on their bytes", () => {
  const check = (store, keys, [before, rest]) => {
    const text = before + rest;
    checkSlices(store, text, before.length, (part) => keys.indexOf(part));
    const hexes = keys.map((key) => Buffer.from(key).toString("hex"));
    checkSlices(store, Buffer.from(text), Buffer.byteLength(before), (part) => hexes.indexOf(part.toString("hex")));
  };
  forStores(word, fc.tuple(word, word), check, [0, 1, 100]);
});

const byElements = (a, b) => a.reduce((order, item, i) => order || item - (b[i] ?? -1), 0) || a.length - b.length;
const byte = fc.constantFrom(0, 0x61, 0xa9, 0xc3, 0xff);
const int = fc.oneof(fc.integer({ min: -300, max: 300 }), fc.integer(), fc.bigInt(2n ** 60n, 2n ** 64n - 1n));

test.each([
  ["bytes", bytesKeys, fc.array(byte, { maxLength: 4 }).map((bytes) => Uint8Array.from(bytes)), compare],
  ["int", intKeys, int, (a, b) => (a < b ? -1 : a > b ? 1 : 0)],
  ["sequence", sequenceKeys, fc.array(fc.constantFrom(0, 1, 200, 70_000), { maxLength: 4 }), byElements],
])("%s keys have floors and ceilings", (_, keyCodec, key, order) => {
  const entries = sample(key, 150)
    .sort(order)
    .filter((one, i, all) => i === 0 || order(all[i - 1], one) !== 0)
    .map((one, i) => [one, i * 3]);
  for (const store of [open(encode(new Map(entries), { keyCodec }), { keyCodec }), new TrieMap(entries, { keyCodec })])
    for (const asked of [...sample(key, 60, 2), ...sample(key, 20)]) checkAround(store, entries, asked, order);
});

test("a string stands for its UTF-8 among bytes keys, and a key that ends inside a character is not visited", () => {
  const keys = [[0x61], [0x61, 0xc3], [0x61, 0xc3, 0xa9]].map((bytes) => Uint8Array.from(bytes));
  const store = open(encode(new Set(keys), { keyCodec: bytesKeys }), { keyCodec: bytesKeys });
  expect(visited(store, "東aé", 1).join(" ")).toBe("2,0 3,2");
  expect(visited(store, Buffer.from("東aé"), 3).join(" ")).toBe("4,0 5,1 6,2");
  expect(store.indexOfSlice("東aéb", 1, 3)).toBe(2);
});

test("a slice that cuts a character in two stands for the lone half", () => {
  const store = open(encode(new Set(["\ud83d", "\ude00", "😀"])));
  for (const start of [0, 1])
    checkSlices(
      store,
      "😀",
      start,
      (part) => store.indexOf(part),
      (end) => end === 2,
    );
});

test("limits beyond the text are cut to it, as by slice", () => {
  const store = TrieMap.fromKeys(["", "ab"]);
  expect([store.indexOfSlice("ab"), store.indexOfSlice("cab", 1, 9), store.indexOfSlice("ab", 2, 1)]).toEqual([
    1, 1, 0,
  ]);
  expect(visited(store, "ab", 7)).toEqual([[2, 0]]);
});

test("a visitor may query the same dictionary, also for prefixes, and may throw", () => {
  const store = open(encode(new Set(["a", "ab", "abc", "b", "bc", "c"])));
  const splits = (start) => {
    let count = start === 3 ? 1 : 0;
    store.forEachPrefix("abc", start, (end, index) => {
      expect(store.keyAt(index)).toBe("abc".slice(start, end));
      expect(() => store.forEachPrefix("bc", 0, () => JSON.parse(""))).toThrow(SyntaxError);
      count += splits(end);
    });
    return count;
  };
  expect(splits(0)).toBe(4);
});

test("what is no position has no value and no key", () => {
  const store = open(encode({ a: 1, b: 2 }));
  for (const index of [-1, 2, 0.5, Number.NaN, "0", undefined])
    expect([store.valueAt(index), store.keyOfId(index)]).toEqual([undefined, undefined]);
});

test("ids follow the order that a store has kept", () => {
  const { space } = TrieMap.fromKeys(["a", "b", "c"]);
  const keptOrder = { idAt: (index) => (index + 1) % 3, indexOfId: (id) => (id + 2) % 3 };
  const ordered = { trie: space.trie, prefix: space.prefix, keptOrder };
  expect([-1, 0, 2].map((index) => idAt(ordered, index))).toEqual([-1, 1, 0]);
  expect([0, 1, 3].map((id) => keyOfId(ordered, id))).toEqual(["c", "a", undefined]);
});

test("keys without an order have positions but no floor, and only text and bytes have slices", () => {
  const hashed = new TrieMap([["a", 7]], { keyCodec: hashedKeys("md5") });
  expect([hashed.idOf("a"), hashed.valueAt(0)]).toEqual([0, 7]);
  for (const query of ["floor", "ceiling", "floorIndex", "indexOfSlice"])
    expect(() => hashed[query]("a")).toThrow(failure("KEY_CODEC"));
  const words = TrieMap.fromKeys(["a"]);
  for (const mistake of [
    () => words.floor(1),
    () => words.indexOfSlice([97], 0, 1),
    () => words.indexOfSlice("a", -1, 1),
    () => words.indexOfSlice("a", 0, 0.5),
    () => words.forEachPrefix("a", () => {}),
  ])
    expect(mistake).toThrow(failure("BAD_INPUT"));
});

test("the keys that start a Buffer are plain bytes of their own", () => {
  const store = open(encode(new Set([Uint8Array.of(1)]), { keyCodec: bytesKeys }), { keyCodec: bytesKeys });
  const text = Buffer.of(1, 2);
  const found = [...store.prefixesOf(text), store.longestPrefix(text)];
  text.fill(0);
  expect(found).toStrictEqual(Array(2).fill([Uint8Array.of(1), null]));
});
