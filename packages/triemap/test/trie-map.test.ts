import { encode } from "@trpkit/encoder";
import { bytesKeys, hashedKeys, intKeys, sequenceKeys } from "@trpkit/keys";
import { open } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import { expect, test } from "vitest";
import { seeded, words } from "../../../conformance/samples.mjs";

const order = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const sorted = (model) => [...model].sort(([a], [b]) => order(a, b));
const weight = (value) => (typeof value === "number" ? value : 0);
const fails = (code) => expect.objectContaining({ code });

test.each([
  ["short keys", ["a", "b", "é"], 5, 1],
  ["many letters", [..."\0abcdefghijklmnop東😀"], 3, 2],
  ["long keys", ["a", "b", "c".repeat(150), `${"c".repeat(70)}d`], 5, 3],
])("random operations on live clones agree with a Map: %s", (_, letters, longest, seed) => {
  const random = seeded(seed);
  const key = () => Array.from({ length: random(longest + 1) }, () => letters[random(letters.length)]).join("");
  const value = () =>
    [null, undefined, random(100) - 50, 2 ** 28 + random(3) - 1, -0, `text ${random(9)}`, [random(3)]][random(7)];
  const maps = [[new TrieMap(undefined, { weight }), new Map()]];
  const keep = (map, model) => {
    maps[maps.length < 5 ? maps.length : random(5)] = [map, new Map(model)];
  };
  const same = (map, model) => expect([...map]).toEqual(sorted(model));
  for (let step = 0; step < 16_000; step++) {
    const [map, model] = maps[random(maps.length)];
    const [other, otherModel] = maps[random(maps.length)];
    const [k, v] = [key(), value()];
    const roll = random(1000);
    // The maps swell and shrink in turn.
    if (roll < (step % 8000 < 5000 ? 750 : 100)) {
      if (map.set(k, v) !== map) throw new Error("set must return the map");
      model.set(k, v);
    } else if (roll < 950) {
      const gone = random(2) ? k : (map.keyAt(random(map.size)) ?? k);
      expect(map.delete(gone)).toBe(model.delete(gone));
    } else {
      const below = sorted(model).filter(([name]) => name.startsWith(k));
      const isShort = (_, name) => name.length < k.length;
      const [short, long] = [true, false].map((wanted) => [...model].filter(([name]) => isShort(0, name) === wanted));
      [
        () => keep(map.clone(), model),
        () => keep(map.with(k, v), new Map(model).set(k, v)),
        () =>
          keep(
            map.without(k),
            [...model].filter(([name]) => name !== k),
          ),
        () => keep(map.merge(other), [...model, ...otherModel]),
        () =>
          same(
            map.merge(otherModel, (mine) => mine),
            new Map([...otherModel, ...model]),
          ),
        () => same(map.compact(), model),
        () =>
          same(
            map.update(k, (old) => [old]),
            model.set(k, [model.get(k)]),
          ),
        () => k.length > 1 && expect(map.deletePrefix(k)).toBe(below.filter(([name]) => model.delete(name)).length),
        () => random(30) || (map.clear() ?? model.clear()),
        () =>
          same(
            map.subtrie(k),
            below.map(([name, own]) => [name.slice(k.length), own]),
          ),
        () =>
          same(
            map.pick([k, "a"]),
            [...model].filter(([name]) => name === k || name === "a"),
          ),
        () => same(map.filter(isShort), short),
        () => same(map.partition(isShort)[1], long),
        () =>
          same(
            map.mapValues((_, name) => name),
            [...model].map(([name]) => [name, name]),
          ),
        () =>
          same(
            map.filterMap((own) => own),
            [...model].filter(([, own]) => own !== undefined),
          ),
        () =>
          same(
            map.mapKeys(
              (name) => name.slice(0, 0),
              (a) => a,
            ),
            sorted(model)
              .slice(0, 1)
              .map(([, own]) => ["", own]),
          ),
        () =>
          same(
            map.addPrefix(k).addSuffix("a"),
            [...model].map(([name, own]) => [`${k}${name}a`, own]),
          ),
        () => expect([...map.entries({ prefix: k, reverse: true, offset: 1 })]).toEqual(below.reverse().slice(1)),
        () => expect(map.complete(k)).toEqual(below.sort((a, b) => weight(b[1]) - weight(a[1])).slice(0, 10)),
        () => {
          const patched = map.clone();
          for (const change of map.diff(other))
            change.kind === "removed" ? patched.delete(change.key) : patched.set(change.key, change.after);
          same(patched, otherModel);
          expect([patched.equals(other), map.equals(map.with(`${k}?`, 1))]).toEqual([true, false]);
        },
        () => {
          const queries = (own) => [
            own.indexOf(k),
            own.count({ from: k }),
            own.cursor().children(),
            ...[own.prefixesOf(k), [...own.match("*a?")]].map((entries) => entries.map(([name]) => name)),
            own.fuzzy(k.slice(0, 4)).map((found) => found.key),
          ];
          if (!random(4)) expect(queries(map)).toEqual(queries(open(map.pack())));
        },
      ][random(21)]();
    }
    if (
      map.size !== model.size ||
      (!Object.is(map.get(k), model.get(k)) && !Array.isArray(model.get(k))) ||
      map.has(k) !== model.has(k)
    )
      throw new Error(`step ${step} differs at ${JSON.stringify(k)}`);
  }
  for (const [map, model] of maps) same(map, model);
});

test("an iterator sees keys added ahead, and not those deleted", () => {
  for (const iterate of [(map) => map, (map) => map.match("*")]) {
    const map = TrieMap.fromKeys(["b", "d", "f"]);
    const seen = [];
    for (const [key] of iterate(map)) {
      seen.push(key);
      if (key === "b") map.set("a", 1).set("c", 1).delete("d");
      else map.delete(key);
    }
    expect([seen, [...map.keys()]]).toEqual([
      ["b", "c", "f"],
      ["a", "b"],
    ]);
  }
  const map = TrieMap.fromKeys(words(300));
  const expected = [...map.keys()].reverse().slice(2, 200);
  expect(Array.from(map.keys({ reverse: true, offset: 2, limit: 198 }), (key) => map.delete(key) && key)).toEqual(
    expected,
  );
});

test("a file is updated through a map, and packs as its content does", () => {
  const content = new Map(words(200).map((key, index) => [key, { index }]));
  const map = new TrieMap(open(encode(content))).set("new", [1n]);
  expect(map.pack({ optimize: "size" })).toEqual(encode(content.set("new", [1n]), { optimize: "size" }));
  for (const [keyCodec, keys] of [
    [intKeys, [5, -1, 2n ** 63n]],
    [hashedKeys("md5"), ["a", "b", "c"]],
    [sequenceKeys, [[1, 300], [], [1]]],
    [bytesKeys, [Uint8Array.of(255), Uint8Array.of(), Uint8Array.of(0)]],
  ]) {
    const copy = new TrieMap(open(encode(new Set(keys.slice(1)), { keyCodec }), { keyCodec }));
    expect(
      copy
        .with(keys[0], null)
        .filter(() => true)
        .pack(),
    ).toEqual(encode(new Set(keys), { keyCodec }));
    expect(() => copy.merge(new TrieMap())).toThrow(fails("KEY_CODEC"));
  }
});

test("space is used again, and compact gives the rest back", () => {
  const keys = words(3000);
  const map = TrieMap.fromKeys(keys);
  const first = map.stats();
  for (let round = 0; round < 10; round++) {
    for (const key of keys.slice(1)) map.delete(key);
    expect(map.stats().nodes).toBe(1);
    for (const key of keys) map.set(key, null);
  }
  expect(map.stats().bytes).toBeLessThan(1.5 * first.bytes);
  let version = map;
  for (let i = 0; i < 20_000; i++) version = version.with(keys[i % keys.length], {});
  expect(version.stats().bytes).toBeLessThan(8 * first.bytes);
  map.deletePrefix("a");
  expect(map.compact().stats().bytes).toBeLessThan(first.bytes);
});

test("5,000 keys that each extend the last, up to the longest key", () => {
  const keys = Array.from({ length: 5000 }, (_, i) => "a".repeat(i));
  const map = TrieMap.fromKeys([...keys, "a".repeat(65_535)]).compact();
  expect([map.indexOf(keys[4999]), map.keyAt(5000).length]).toEqual([4999, 65_535]);
  expect(() => map.set("a".repeat(65_536), 1)).toThrow(fails("LIMIT"));
  expect([map.has(1), map.delete(1), map.deletePrefix("a"), map.size]).toEqual([false, false, 5000, 1]);
});

test("values are the same when deeply equal", () => {
  const cycle = () => {
    const value = { at: new Date(5), blob: Uint8Array.of(1), set: new Set([1]), map: new Map([[1, [Number.NaN]]]) };
    return Object.assign(value, { value });
  };
  const of = (value) => new TrieMap([["a", value]]);
  expect(of(cycle()).equals(of(cycle()))).toBe(true);
  for (const change of [{ at: new Date(6) }, { blob: [1] }, { set: new Set([2]) }, { more: undefined }])
    expect(of(cycle()).equals(of({ ...cycle(), ...change }))).toBe(false);
  expect(of(1).equals(new Map([["a", 2]]), () => true)).toBe(true);
});
