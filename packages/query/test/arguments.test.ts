import { encode } from "@trpkit/encoder";
import { open, openSource } from "@trpkit/reader";
import { regex } from "@trpkit/regex";
import { TrieMap } from "@trpkit/triemap";
import { expect, test } from "vitest";

const keys = ["ab", "abc", "b"];
const bytes = encode(new Set(keys));

async function settled(answer) {
  const result = await answer;
  if (typeof result !== "object") return result;
  const items = [];
  for await (const item of result) items.push(item);
  return items;
}

test.each(["hasPrefix", "complete", "fuzzy", "lookup", "scan", "match"])(
  "%s works as the callback of an array's method, and refuses misplaced options",
  async (query) => {
    const source = { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
    const words = ["c", "ab", "b"];
    for (const store of [open(bytes), TrieMap.fromKeys(keys), await openSource(source)]) {
      const expected = await Promise.all(words.map((word) => settled(store[query](word))));
      expect(await Promise.all(words.map(store[query], store).map(settled))).toEqual(expected);
      await expect(async () => settled(store[query]("a", true))).rejects.toThrow("expected an object such as");
      if (query !== "hasPrefix") await expect(async () => settled(store[query]("a", 2))).rejects.toThrow("not number");
    }
  },
);

test("hasPrefix takes an index without its array", () => {
  const words = open(bytes);
  expect(Array.from(["a", "c"], words.hasPrefix, words)).toEqual([true, false]);
});

test("TrieMap.fromKeys and regex work as the callback of an array's method", () => {
  expect([["a"], ["b", "c"]].map(TrieMap.fromKeys).map((map) => map.size)).toEqual([1, 2]);
  expect([/a/, /c/].map(regex).map((automaton) => [...open(bytes).select(automaton)].length)).toEqual([2, 1]);
  expect(() => TrieMap.fromKeys([], 1)).toThrow("not number");
});

test.each(["keys", "entries", "match", "scan"])("%s takes its range or options at the call", (query) => {
  for (const store of [open(bytes), TrieMap.fromKeys(keys)]) {
    const options = { prefix: "A", fold: true };
    const ask = () =>
      ({ match: () => store.match("A*", options), scan: () => store.scan("AB ABC", options) })[query]?.() ??
      store[query](options);
    const [expected, lazy] = [[...ask()], ask()];
    Object.assign(options, { prefix: "b", fold: false, limit: 1 });
    store.set?.("z", null);
    expect([[...lazy], expected.length]).toEqual([expected, 2]);
  }
});
