import { deepStrictEqual } from "node:assert";
import { encode } from "@trpkit/encoder";
import { entries, fuzzy, match, pathOf, scan, select } from "@trpkit/query";
import { open } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lookaheadFor } from "../src/walk/memories/lookahead.ts";
import { textOf } from "./stores.ts";

const dictionaryOf = (keys) => open(encode(new Set(keys)));
const keysOf = (entries) => Array.from(entries, ([key]) => key);

/** Every word of `length` of some letters, which a file stores as one shared node for each length. */
const allWords = (letters, length) =>
  length ? allWords(letters, length - 1).flatMap((word) => [...letters].map((letter) => word + letter)) : [""];

test("[^a] means [!a]", () => {
  expect(keysOf(dictionaryOf(["a", "b", "^"]).match("[^a]"))).toEqual(["^", "b"]);
  expect(keysOf(dictionaryOf(["a", "b", "^"]).match("[\\^a]"))).toEqual(["^", "a"]);
});

test("match takes escapes and the longest key, and refuses a bad pattern at once", () => {
  const dictionary = dictionaryOf(["a*", "ab", "a".repeat(65_535)]);
  expect([...dictionary.match("?\\*")]).toEqual([["a*", null]]);
  expect([...dictionary.match("*a*a*a*a*a*b")]).toEqual([]);
  for (const pattern of ["[a", "a\\", "[c-a]"]) expect(() => dictionary.match(pattern)).toThrow("bad pattern");
});

test("fuzzy takes words of any length", () => {
  const long = "abcdefghij".repeat(30);
  expect(dictionaryOf([long, "a"]).fuzzy(`${long.slice(0, 200)}ba${long.slice(202, -1)}`, { distance: 2 })).toEqual([
    { key: long, value: null, distance: 2 },
  ]);
});

test("select is lazy, and reads nothing below a step that gave undefined", () => {
  const seen = [];
  const automaton = {
    start: "",
    step: (path, letter) => (seen.push(path + letter) && path + letter === "a" ? undefined : path + letter),
    accepts: () => true,
  };
  expect(dictionaryOf(allWords("abc", 3)).select(automaton).next().value).toEqual(["baa", null]);
  expect(seen).toEqual(["a", "b", "ba", "baa"]);
});

test("select refuses what is no automaton", () => {
  for (const wrong of [/a/, undefined, { start: 0 }])
    expect(() => dictionaryOf([]).select(wrong)).toThrow("trpkit/regex");
});

test("a shared node that gave nothing is not walked again in the same state", () => {
  const words = [...allWords("abcd", 7), "cazz"];
  let steps = 0;
  const hasZ = { start: false, step: (seen, letter) => ++steps && (seen || letter === "z"), accepts: (seen) => seen };
  expect(keysOf(dictionaryOf(words).select(hasZ))).toEqual(["cazz"]);
  expect(steps).toBeLessThan(words.length / 10);
});

test.each(["*ab*c", "*a?", "*ббв*", "*c*ba"])("%s finds every key below shared nodes", (pattern) => {
  const words = [...allWords("abc", 6), ...allWords("абвр", 5)];
  const expression = new RegExp(`^${pattern.replaceAll("*", ".*").replaceAll("?", ".")}$`);
  expect(keysOf(dictionaryOf(words).match(pattern))).toEqual(words.filter((word) => expression.test(word)));
});

test("a scan stays right when it has to forget what it remembered", () => {
  const words = allWords("abcdefgh", 5).filter((_, index) => index % 3 === 0);
  const text = allWords("hgfedcba", 5).join("").slice(0, 90_000);
  const known = new Set(words);
  const starts = [...text].map((_, index) => index).filter((index) => known.has(text.slice(index, index + 5)));
  expect(Array.from(dictionaryOf(words).scan(text, { overlapping: true }), ({ start }) => start).join()).toBe(
    starts.join(),
  );
});

test("a scan tells half a character from the whole", () => {
  expect([...dictionaryOf(["😀"]).scan("\ud83d 😀 ")]).toEqual([{ key: "😀", value: null, start: 2, end: 4 }]);
});

test("a match may span a long run of ignored characters", () => {
  const text = `a${"-".repeat(300_000)}b`;
  const found = dictionaryOf(["ab"]).scan(text, { overlapping: true, fold: (character) => character.replace("-", "") });
  expect([...found]).toEqual([{ key: "ab", value: null, start: 0, end: text.length }]);
});

test("match on an empty map sees only the added keys that fit", () => {
  const map = new TrieMap();
  const found = map.match("abc*");
  map.set("a", 1).set("abcd", 2);
  expect(keysOf(found)).toEqual(["abcd"]);
});

test("each match of a scan has a value of its own", () => {
  const [first, second] = open(encode({ a: [1] })).scan("a a a");
  expect(first.value).toEqual(second.value);
  expect(first.value).not.toBe(second.value);
});

describe.each([
  ["a folded range", (space) => entries(space, { prefix: "a", fold: true, reverse: true })],
  ["match", (space) => match(space, "*b?")],
  ["select", (space) => select(space, { start: 0, step: (n, c) => n + Number(c === "A"), accepts: (n) => n === 2 })],
  ["scan", (space) => scan(space, "abAbabba aAbb", { overlapping: true, fold: true })],
])("%s", (_, query) => {
  test("goes on after a read that throws", () => {
    const { space } = dictionaryOf([...allWords("Aab", 4), "ab"]);
    const real = space.trie;
    const failure = new Error("not yet");
    // Like the pages of a file, each read fails only the first time.
    const tried = new Set();
    let isFlaky = false;
    const flaky = (name, read) => {
      if (isFlaky && !tried.has(name) && tried.add(name)) throw failure;
      return read();
    };
    const trie = {
      longestKey: real.longestKey,
      sharesNodes: true,
      root: (...rest) => real.root(...rest),
      enter: (parent, ...rest) => flaky(`enter ${parent.rank} ${parent.end}`, () => real.enter(parent, ...rest)),
      advance: (parent, arc, key) => flaky(`advance ${arc.rank} ${arc.end}`, () => real.advance(parent, arc, key)),
    };
    const valueAt = ({ arc }) => flaky(`value ${arc.rank}`, () => null);
    const iterator = query({ trie, prefix: space.prefix, valueAt });
    const results = [];
    isFlaky = true;
    for (let step = { done: false }; !step.done; )
      try {
        step = iterator.next();
        if (!step.done) results.push(step.value);
      } catch (error) {
        if (error !== failure) throw error;
      }
    expect(tried.size).toBeGreaterThan(10);
    expect(results).toEqual([...query(space)]);
  });

  test("gives the same while a map changes elsewhere", () => {
    const map = TrieMap.fromKeys([...allWords("Aab", 4), "ab"]);
    const expected = [...query(map.space)];
    const results = [];
    for (const result of query(map.space)) map.set(`${results.push(result)}${"x".repeat(results.length)}`, null);
    expect(results).toEqual(expected);
  });
});

test.each([
  ["a folded range", (map) => map.entries({ prefix: "a", fold: true })],
  ["match", (map) => map.match("a*", { fold: true })],
  ["select", (map) => map.select({ start: 0, step: () => 0, accepts: () => true })],
])("%s sees keys that are added ahead of it, and not those deleted", (_, query) => {
  const map = TrieMap.fromKeys(["Ab", "Ad", "ab", "ad"]);
  const keys = [];
  for (const [key] of query(map)) {
    if (keys.push(key) === 1) map.set("Aa", null).set("Abc", null).set("ac", null).delete("Ad");
    map.delete(key);
  }
  expect(keys).toEqual(["Ab", "Abc", "ab", "ac", "ad"]);
});

test("a scan sees keys that are added ahead of it, and not those deleted", () => {
  const map = TrieMap.fromKeys(["a", "ab", "d"]);
  const found = [];
  for (const { key, start } of map.scan("abcd abcd", { overlapping: true }))
    if (found.push(key + start) === 1) map.set("abc", null).delete("ab");
  expect(found).toEqual(["a0", "abc0", "d3", "a5", "abc5", "d8"]);
});

test.each([
  ["Latin", "abcdefghijklmnopqrstuvwxyzAE"],
  ["Cyrillic", "абвгдежзийклмнопрстуфхцчшщюя"],
  ["mixed", "abcdé東京大学ёя😀😁"],
])("after many searches, fuzzy reads fewer arcs for the same results: %s", (_, letters) => {
  const [keys, typed] = [2000, 150].map((numRuns, seed) =>
    fc.sample(textOf([...letters], 6), { seed, numRuns, unbiased: true }),
  );
  const dictionary = dictionaryOf(keys);
  const lookahead = lookaheadFor(pathOf(dictionary.space));
  const search = (word, i) => dictionary.fuzzy(word, { distance: 1 + (i % 2), partial: i % 3 === 0, limit: 30 });
  const searchAll = () => {
    let visits = 0;
    const results = typed.map((word, i) => {
      lookahead.visits = 0;
      const matches = search(word, i);
      visits += lookahead.visits;
      return matches;
    });
    return { visits, results };
  };
  const first = searchAll();
  for (let round = 0; round < 5 && !lookahead.table; round++) typed.forEach(search);
  const later = searchAll();
  deepStrictEqual(later.results, first.results);
  expect(later.visits).toBeLessThan(0.9 * first.visits);
});

test("leaving a loop early ends a match, as it ends a generator, and lets a listing go on, as a Map's does", () => {
  const words = dictionaryOf(["a", "b"]);
  const rests = [words.match("*"), words.entries()].map((results) => {
    for (const _ of results) break;
    return [...results].length;
  });
  expect(rests).toEqual([0, 1]);
});

test("a shared node that begins inside a character is walked again after another first byte", () => {
  // The two bytes of Ѐ to Џ differ from those of Ԁ to ԏ only in the first.
  const letters = [0x400, 0x500].flatMap((first) =>
    Array.from({ length: 16 }, (_, i) => String.fromCodePoint(first + i)),
  );
  const words = letters.flatMap((letter) => allWords("ab", 2).map((end) => letter + end));
  expect(keysOf(dictionaryOf(words).match("*ԁ*"))).toEqual(["ԁaa", "ԁab", "ԁba", "ԁbb"]);
});

test("fuzzy answers although a part of the trie that only its lookahead table needs cannot be read", () => {
  const { space } = dictionaryOf(allWords("abc", 4));
  const real = space.trie;
  let refusals = 0;
  const trie = {
    longestKey: real.longestKey,
    root: (...rest) => real.root(...rest),
    advance: (...rest) => real.advance(...rest),
    enter(parent, arc, key, ...rest) {
      if (parent.end > 1 && key[0] === 0x63 && key[1] === 0x63 && ++refusals) throw new Error("not fetched");
      return real.enter(parent, arc, key, ...rest);
    },
  };
  const partly = { trie, prefix: space.prefix, valueAt: () => null };
  lookaheadFor(pathOf(partly)).visits = Infinity;
  expect(fuzzy(partly, "aaaa", { distance: 0 })).toEqual([{ key: "aaaa", value: null, distance: 0 }]);
  expect(refusals).toBe(1);
});
