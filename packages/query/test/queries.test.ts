import { encode } from "@trpkit/encoder";
import { open } from "@trpkit/reader";
import fc from "fast-check";
import { expect, test } from "vitest";

const LETTERS = ["a", "b", "c", "é", "è", "東", "京", "\uffff", "😀", "😁"];
const word = fc.string({ unit: fc.constantFrom("a", "a", "b", ...LETTERS), maxLength: 5 });
const compare = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const weightOf = (key) => ((key.length * 7 + (key.codePointAt(1) ?? 0)) % 9) - 4.5;

/** Checks a property on a root, on a subtrie and on a nested object, with their keys in order and their weights. */
function forDictionaries(argument, check) {
  const words = fc.uniqueArray(word, { maxLength: 400, size: "max" });
  fc.assert(
    fc.property(words, fc.array(argument, { minLength: 8 }), (keys, cases) => {
      keys.sort(compare);
      const entries = (prefix, some) => some.map((key) => [prefix + key, weightOf(key)]);
      const weighted = (all) => open(encode(new Map(all), { weight: (value) => value }));
      const few = keys.slice(0, 20);
      for (const [dictionary, own, weight] of [
        [weighted(entries("", keys)), keys, weightOf],
        [
          weighted([["a", 9], ...entries("東b", keys), ["😀", 9]])
            .subtrie("東")
            .subtrie("b"),
          keys,
          weightOf,
        ],
        [open(encode([Object.fromEntries(entries("", few))])).dictionaryAt([0]), few, () => 0],
      ])
        for (const one of cases) check(dictionary, own, one, weight);
    }),
    { seed: 1, numRuns: 25 },
  );
}

const entriesOf = (keys) => keys.map((key) => [key, weightOf(key)]);
const short = word.map((text) => [...text].slice(0, 2).join(""));

test("ranges, counts and ranks agree with a sorted array", () => {
  const range = fc.record({
    prefix: maybe(short),
    from: maybe(word),
    to: maybe(word),
    reverse: fc.boolean(),
    offset: maybe(fc.nat(5)),
    limit: maybe(fc.nat(90)),
  });
  forDictionaries(fc.tuple(range, word, fc.nat(200)), (dictionary, keys, [range, key, index]) => {
    const { prefix = "", from = "", to, reverse, offset = 0, limit = Infinity } = range;
    const within = keys.filter(
      (key) => key.startsWith(prefix) && compare(from, key) <= 0 && (to === undefined || compare(key, to) < 0),
    );
    const expected = (reverse ? within.reverse() : within).slice(offset, offset + limit);
    expect([...dictionary.entries(range)]).toEqual(entriesOf(expected));
    expect([dictionary.size, dictionary.count(range)]).toEqual([keys.length, expected.length]);
    expect([dictionary.indexOf(key), dictionary.keyAt(index)]).toEqual([keys.indexOf(key), keys[index]]);
    expect(dictionary.get(key)).toBe(keys.includes(key) ? weightOf(key) : undefined);
    expect(dictionary.hasPrefix(key)).toBe(keys.some((other) => other.startsWith(key)));
  });
});

test("prefixesOf finds the keys that start a text", () => {
  forDictionaries(fc.tuple(word, word), (dictionary, keys, [before, text]) => {
    const expected = entriesOf(keys.filter((key) => text.startsWith(key)));
    expect(dictionary.prefixesOf(before + text, before.length)).toEqual(expected);
    expect(dictionary.longestPrefix(text)).toEqual(expected.at(-1));
  });
  const keys = Array.from({ length: 60 }, (_, i) => `a${"😀".repeat(i)}`);
  expect(
    open(encode(new Set(keys)))
      .prefixesOf(`${keys[50]}b`)
      .map(([key]) => key),
  ).toEqual(keys.slice(0, 51));
});

test("complete goes by weight, then key", () => {
  forDictionaries(fc.tuple(short, fc.nat(40)), (dictionary, keys, [prefix, limit], weight) => {
    const expected = keys.filter((key) => key.startsWith(prefix)).sort((a, b) => weight(b) - weight(a));
    expect(dictionary.complete(prefix, { limit })).toEqual(entriesOf(expected.slice(0, limit)));
  });
});

/** The distance from `word` to each prefix of `key`. */
function distances(key, word, swaps) {
  const rows = [[0, ...word.map((_, j) => j + 1)]];
  key.forEach((letter, i) => {
    const row = [i + 1];
    word.forEach((other, j) => {
      const swap = swaps && letter === word[j - 1] && other === key[i - 1] ? rows[i - 1][j - 1] + 1 : Infinity;
      row.push(Math.min(row[j] + 1, rows[i][j + 1] + 1, rows[i][j] + Number(letter !== other), swap));
    });
    rows.push(row);
  });
  return rows.map((row) => row.at(-1));
}

test("fuzzy agrees with the full edit table", () => {
  const options = fc.record({
    distance: fc.nat(4),
    transpositions: fc.boolean(),
    partial: fc.boolean(),
    limit: maybe(fc.nat(30)),
  });
  forDictionaries(fc.tuple(word, options), (dictionary, keys, [text, options], weight) => {
    const expected = keys
      .map((key) => {
        const all = distances([...key], [...text], options.transpositions);
        return { key, value: weightOf(key), distance: options.partial ? Math.min(...all) : all.at(-1) };
      })
      .filter(({ distance }) => distance <= options.distance)
      .sort((a, b) => a.distance - b.distance || weight(b.key) - weight(a.key));
    expect(dictionary.fuzzy(text, options)).toEqual(expected.slice(0, options.limit));
  });
});

test("match agrees with a regular expression", () => {
  const steps = fc.array(fc.constantFrom("*", "*", "?", "a", "b", "東", "😀", "[a-é]", "[!a😀]"), { maxLength: 5 });
  forDictionaries(steps, (dictionary, keys, steps) => {
    const expression = new RegExp(
      `^${steps.join("").replaceAll("*", ".*").replaceAll("?", ".").replaceAll("!", "^")}$`,
      "u",
    );
    expect([...dictionary.match(steps.join(""))]).toEqual(entriesOf(keys.filter((key) => expression.test(key))));
  });
});

test("match takes escapes and the longest key, and refuses a bad pattern at once", () => {
  const dictionary = open(encode(new Set(["a*", "ab", "a".repeat(65_535)])));
  expect([...dictionary.match("?\\*")]).toEqual([["a*", null]]);
  expect([...dictionary.match("*a*a*a*a*a*b")]).toEqual([]);
  for (const pattern of ["[a", "a\\", "[c-a]"]) expect(() => dictionary.match(pattern)).toThrow("bad pattern");
});

test("the cursor steps by whole characters, goes back, and clones", () => {
  forDictionaries(word, (dictionary, keys, text) => {
    const cursor = dictionary.cursor();
    let at = "";
    for (const letter of text) {
      const clone = cursor.clone();
      const below = keys.filter((key) => key.startsWith(at));
      const children = [...new Set(below.map((key) => [...key.slice(at.length)][0]).filter(Boolean))];
      if (cursor.walk(letter)) cursor.back();
      const value = keys.includes(at) ? weightOf(at) : undefined;
      expect([cursor.key, cursor.count, cursor.children(), cursor.isLeaf, cursor.value]).toEqual([
        at,
        below.length,
        children,
        !children.length,
        value,
      ]);
      expect(cursor.walk(letter)).toBe(children.includes(letter));
      expect([clone.key, clone.children()]).toEqual([at, children]);
      if (children.includes(letter)) at += letter;
    }
  });
});

test("a subtrie decodes and views as the object below its prefix", () => {
  const subtrie = open(encode({ a: 1, ba: [2], bb: 3 })).subtrie("b");
  expect([subtrie.toJSON(), subtrie.getIn(["a", 0]), JSON.stringify(subtrie.view())]).toEqual([
    { a: [2], b: 3 },
    2,
    '{"a":[2],"b":3}',
  ]);
});
