import { regex } from "@trpkit/regex";
import { TrieMap } from "@trpkit/triemap";
import { expect, test } from "vitest";

const words = TrieMap.fromKeys(["a", "e", "É", "é", "ss", "ß", "^", "한", "\u{30001}"]);
const keysOf = (entries) => Array.from(entries, ([key]) => key).join(" ");
const selected = (source, flags, fold = true) => keysOf(words.select(regex(new RegExp(source, flags), { fold })));

test.each([
  ["[[é]]", "e É é"],
  ["[a[[é]]^]", "^ a e É é"],
  ["[\\q{é|a}]", "a e É é"],
  ["[[ß]]", "ss ß"],
  ["[^[é]]", "^ a \u{30001}"],
  ["[[^é]]", "^ a \u{30001}"],
  ["[^[^é]]", "e É é"],
  ["[[a-z]--[é]]", "a"],
  ["[[a-z]--é]", "a"],
  ["[[à-ÿ]&&é]", "e É é"],
  ["[\\p{L}&&[éß]]", "e ss É ß é"],
  ["[[éß]--ß]", "e É é"],
])("under the v flag, %s folds the characters of its inner classes", (source, keys) => {
  expect(selected(`^${source}$`, "v")).toBe(keys);
});

test.each(["[[^ß]]", "[\\p{L}--ß]"])("%s says that it cannot leave out a letter that folds to two", (source) => {
  expect(() => selected(source, "v")).toThrow("cannot leave out ß");
});

/** Asks `match` and `regex` for the keys that fit a row of sets, each from a code point to the last. */
const BY_SETS = {
  match: (lows, fold) =>
    keysOf(words.match(lows.map((low) => `[${String.fromCodePoint(low)}-\u{10ffff}]`).join(""), { fold })),
  regex: (lows, fold) =>
    selected(`^${lows.map((low) => `[\\u{${low.toString(16)}}-\\u{10ffff}]`).join("")}$`, "u", fold),
};
const from = (first, length) => Array.from({ length }, (_, i) => first + i);

test.each(Object.entries(BY_SETS))("%s folds huge ranges, or gives LIMIT", (_, ask) => {
  expect(ask([0x3_0000], true)).toBe("\u{30001}");
  expect(ask(from(0x3_0000, 300), true)).toBe("");
  expect(ask([0xc0], true)).toBe("a e ss É ß é 한 \u{30001}");
  const limit = expect.objectContaining({ code: "LIMIT" });
  expect(() => ask(from(0x80, 30), true)).toThrow(limit);
  let calls = 0;
  expect(() => ask(from(0x8_0000, 30), (character) => ++calls && character)).toThrow(limit);
  expect(calls).toBeLessThan(2 ** 21);
});
