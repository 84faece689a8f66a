// Cases that random keys seldom reach: the edges of characters and scripts, keys of a codec, and a map that changes.
import { encode } from "@trpkit/encoder";
import { sequenceKeys } from "@trpkit/keys";
import { isUnspaced } from "@trpkit/query";
import { open } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import { expect, test } from "vitest";
import { TextMemo } from "../src/walk/memories/text-memo.ts";

const keysOf = (entries) => Array.from(entries, ([key]) => key);

test("the first and the last character of each UTF-8 length are found", () => {
  const keys = [0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x1_0000, 0x10_ffff].map((point) => String.fromCodePoint(point));
  const dictionary = open(encode(new Set(keys)));
  expect(keys.map((key) => dictionary.indexOfSlice(key))).toEqual([...keys.keys()]);
  expect(keys.flatMap((key) => keysOf(dictionary.prefixesOf(key)))).toEqual(keys);
  expect(Array.from(dictionary.scan(keys.join("")), ({ key }) => key)).toEqual(keys);
});

test("a script without spaces reaches from its first character to its last", () => {
  expect([0xdff, 0xe00, 0xeff, 0xf00].map(isUnspaced)).toEqual([false, true, true, false]);
});

test("prefixesOf finds the sequences that start a sequence, also in a subtrie", () => {
  const long = [1, ...Array(40).fill(7)];
  const keys = [[], [1], [1, 2, 3], [1, 2, 3, 4, 5, 6], [1, 2, 4], [1, 300], long, [2]];
  const whole = open(encode(new Set(keys), { keyCodec: sequenceKeys }), { keyCodec: sequenceKeys });
  const texts = [...keys, [1, 2], [1, 2, 3, 4, 5], [1, 2, 3, 4, 9, 6], [1, 2, 2], [1, 2, 5], [...long, 7], [3]];
  const startsWith = (text, key) => key.every((element, at) => text[at] === element);
  for (const prefix of [[], [1], [1, 2]]) {
    const dictionary = whole.subtrie(prefix);
    for (const text of texts.filter((each) => startsWith(each, prefix))) {
      const expected = keys
        .filter((key) => key.length >= prefix.length && startsWith(text, key))
        .map((key) => key.slice(prefix.length));
      expect(keysOf(dictionary.prefixesOf(text, prefix.length))).toEqual(expected);
      expect(dictionary.longestPrefix(text, prefix.length)?.[0]).toEqual(expected.at(-1));
    }
  }
});

test("a listing keeps to its limit while the map changes", () => {
  const map = TrieMap.fromKeys([..."abcdefgh"]);
  const given = [];
  for (const key of map.keys({ limit: 3 })) map.set(`z${given.push(key)}`, null);
  expect(given).toEqual(["a", "b", "c"]);
});

test("a match that starts after a change of the map gives the empty key too", () => {
  const map = TrieMap.fromKeys(["", "a"]);
  const found = map.match("*");
  map.set("b", null);
  expect(keysOf(found)).toEqual(["", "a", "b"]);
});

test("fuzzy fills a page from several distances, and no further", () => {
  const dictionary = open(encode(new Set(["sea", "tea", "ten", "test", "yea"])));
  expect(dictionary.fuzzy("tea", { limit: 2 }).map(({ key, distance }) => key + distance)).toEqual(["tea0", "sea1"]);
});

test("a memo gives a result wherever its stretch of text comes again", () => {
  const memo = new TextMemo("the cat, then the dog");
  memo.set(0, 4, "the");
  memo.set(4, 7, "cat");
  expect([0, 4, 9, 14].map((start) => memo.get(start))).toEqual(["the", "cat", undefined, "the"]);
});

test("a memo leaves out a stretch that would fill it", () => {
  const text = "ab".repeat(40_000);
  const memo = new TextMemo(text);
  memo.set(1, 3, "ba");
  memo.set(0, 20_000, "long");
  expect([memo.get(0), memo.get(1)]).toEqual([undefined, "ba"]);
});
