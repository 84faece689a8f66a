// A query calls the user's code, and that code may derive from the map or change it.
import { bytesKeys } from "@trpkit/keys";
import { TrieMap } from "@trpkit/triemap";
import { describe, expect, test } from "vitest";

const entries = Array.from({ length: 100 }, (_, i) => [`k${String.fromCharCode(0x100 + i)}${i}`, { i }]);
const text = entries.map(([key]) => key).join(" ");
const all = { limit: Infinity };

/** A rule of folding, or a filter, that first calls `act`. */
const after = (act) => (value) => {
  act();
  return value;
};

/** Each query calls `act` from one kind of callback. The weight of every map calls it too. */
const WHOLE_QUERIES = {
  "complete with a weight": (map) => map.complete("k", all),
  "complete with a filter": (map, act) => map.complete("k", { ...all, filter: after(act) }),
  "fuzzy with a fold": (map, act) => map.fuzzy("kx", { partial: true, fold: after(act) }),
  "lookup with a fold": (map, act) => map.lookup("k", { fold: (one) => (after(act)(one) === "k" ? one : "") }),
  "count with a fold": (map, act) => map.count({ prefix: entries[70][0], fold: after(act) }),
};
const LAZY_QUERIES = {
  entries: (map, act) => [...map.entries({ prefix: "k", fold: after(act) })],
  match: (map, act) => [...map.match("k*", { fold: after(act) })],
  select: (map, act) => [
    ...map.select({ start: 0, step: (n, one) => (after(act)(n) || one === "k" ? 1 : undefined), accepts: after(act) }),
  ],
  scan: (map, act) => [...map.scan(text, { fold: after(act) })],
};

function answers(query, change) {
  let calls = 0;
  let act = () => {};
  const map = new TrieMap(entries, { weight: (value) => after(act)(value).i });
  const expected = query(map, act);
  map.compact();
  act = () => calls < 400 && change(map, calls++);
  const found = query(map, act);
  expect(calls).toBeGreaterThan(0);
  return { found, expected, map };
}

describe.each(Object.entries({ ...WHOLE_QUERIES, ...LAZY_QUERIES }))("%s", (_, query) => {
  test.each([
    ["with and without", (map, n) => map.with(`k${n}`, { i: n }).size + map.without(entries[n % 100][0]).size],
    ["set and delete of other keys", (map, n) => map.set(`a${n}`, { i: n }).delete(`a${n - 3}`)],
    ["compact", (map) => map.compact()],
  ])("gives the same when its callback calls %s", (_, change) => {
    const { found, expected } = answers(query, change);
    expect(found).toEqual(expected);
  });
});

test.each(Object.entries(WHOLE_QUERIES))(
  "%s answers for the map as it was, while its callback empties it",
  (_, query) => {
    for (const empty of [(map) => map.deletePrefix("k"), (map) => map.clear()]) {
      const { found, expected, map } = answers(query, empty);
      expect([found, map.size]).toEqual([expected, 0]);
    }
  },
);

test("forEachPrefix visits the keys that were there at the call", () => {
  const map = TrieMap.fromKeys(["a", "ab", "abc"]);
  const found = [];
  map.forEachPrefix("abc", 0, (end, index) => found.push([end, index]) && map.clear());
  expect(found.join(" ")).toBe("1,0 2,1 3,2");
});

test("a change after a query is made in place", () => {
  const map = new TrieMap(entries, { weight: ({ i }) => i }).compact();
  const { bytes } = map.stats();
  map.complete("k");
  expect(map.set(entries[0][0], null).stats().bytes).toBe(bytes);
});

test("a listing keeps the range and the keys that it was called with", () => {
  const map = TrieMap.fromKeys(
    [1, 2, 3, 4].map((byte) => Uint8Array.of(byte)),
    { keyCodec: bytesKeys },
  );
  const range = { from: Uint8Array.of(2), to: Uint8Array.of(4) };
  const listing = map.keys(range);
  range.to[0] = 3;
  range.from = undefined;
  map.set(Uint8Array.of(9), null);
  expect(Array.from(listing, ([byte]) => byte)).toEqual([2, 3]);
});
