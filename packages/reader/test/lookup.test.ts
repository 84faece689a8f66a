import { encode } from "@trpkit/encoder";
import { open } from "@trpkit/reader";
import { expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";

/** Asks for enough keys and near misses that the jumps are learned and used. Gives those whose answer is wrong. */
function wronglyAnswered(letters, count, longest) {
  const random = seeded(count);
  const word = () => Array.from({ length: 1 + random(longest) }, () => letters[random(letters.length)]).join("");
  const keys = new Set(Array.from({ length: count }, word));
  const dictionary = open(encode(keys));
  const sorted = [...dictionary.keys()];
  const ranks = new Map(sorted.map((key, rank) => [key, rank]));
  expect(new Set(sorted)).toEqual(keys);
  return Array.from({ length: 8000 }, (_, i) => (i % 2 ? word() : sorted[random(sorted.length)])).filter(
    (key) => dictionary.has(key) !== keys.has(key) || dictionary.indexOf(key) !== (ranks.get(key) ?? -1),
  );
}

test.each([
  ["letters of one byte", [..."abcde"]],
  ["letters of one to three bytes", [..."aéжя語"]],
  ["zero bytes and spaces", [..."\0 a"]],
  ["whole and half surrogate pairs", ["a", "😀", "😁", "\ud83d", "\ude00", "\uffff"]],
])("lookups agree with the listing once jumps are in use, for %s", (_, letters) => {
  expect(wronglyAnswered(letters, 3000, 7)).toEqual([]);
});

test("lookups agree with the listing where many starts compete for few jumps", () => {
  expect(wronglyAnswered([..."abcdefgh"], 60, 5)).toEqual([]);
});

test("the start of a key is not found right after the whole key, whose bytes are still at hand", () => {
  const keys = ["a short label", `b${"a long label with no other key on its path ".repeat(9)}`];
  const dictionary = open(encode(new Set(keys)));
  const found = keys.flatMap((key) =>
    [...key].filter((_, length) => !dictionary.has(key) || dictionary.has(key.slice(0, length))),
  );
  expect(found).toEqual([]);
});

test("a lookup takes a slice of a string or of bytes, also one that cuts a surrogate pair", () => {
  const dictionary = open(encode(new Set(["", "teapot", "tea\ud83d", "tea😀"])));
  const { lookup } = dictionary.file;
  const text = "a teapot, tea😀";
  // So often that the jumps are learned too.
  for (let i = 0; i < 700; i++) {
    const ranks = [
      lookup.rankOf(text, 2, 8, true),
      lookup.rankOf(text, 10, 14, true),
      lookup.rankOf(text, 10, 15, true),
    ];
    expect([...ranks, lookup.rankOf(text, 2, 7, true), lookup.rankOf(text, 3, 3, true)]).toEqual([1, 2, 3, -1, 0]);
  }
  expect(lookup.rankOf(Buffer.from(text), 2, 8, true)).toBe(1);
});
