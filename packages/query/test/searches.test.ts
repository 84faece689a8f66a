import { deepStrictEqual } from "node:assert";
import { pathOf, scanPieces } from "@trpkit/query";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALPHABETS, distances, FOLDS, folded, scanned, spellingsOf } from "./brute-force.ts";
import { compare, entriesOf, forStores, maybe, storesOf, textOf, valueFor } from "./stores.ts";

const fold = fc.constantFrom(...FOLDS);

describe.each(Object.entries(ALPHABETS))("in %s text", (_, letters) => {
  const word = textOf(letters, 4);
  const short = textOf(letters, 2);
  const scanOptions = fc.record({ overlapping: fc.boolean(), wholeWords: fc.constantFrom(false, true, "auto"), fold });

  /** Holds `query` to `expected` on all stores, and fails if that was always empty. */
  function agree(argument, query, expected) {
    let results = 0;
    forStores(word, argument, (store, keys, one, weight) => {
      const right = expected(keys, one, weight);
      deepStrictEqual({ one, results: [...query(store, one)] }, { one, results: right });
      results += right.length;
    });
    expect(results).toBeGreaterThan(10);
  }

  test("lookup gives every spelling, best first", () => {
    agree(
      fc.tuple(short, fold),
      (store, [text, fold]) => store.lookup(text, { fold: fold ?? false }),
      (keys, [text, fold], weight) => entriesOf(spellingsOf(keys, text, fold, weight)),
    );
  });

  test("a range lists and counts all spellings of its prefix", () => {
    const bounds = { from: maybe(short), to: maybe(word), offset: maybe(fc.nat(5)), limit: maybe(fc.nat(90)) };
    agree(
      fc.record({ prefix: short, fold, reverse: fc.boolean(), ...bounds }),
      (store, range) => {
        const entries = [...store.entries(range)];
        deepStrictEqual(store.count(range), entries.length);
        return entries;
      },
      (keys, { prefix, fold, from = "", to, reverse, offset = 0, limit = Infinity }) => {
        const within = keys
          .filter((key) => folded(key, fold).startsWith(folded(prefix, fold)))
          .filter((key) => compare(from, key) <= 0 && (to === undefined || compare(key, to) < 0));
        return entriesOf((reverse ? within.reverse() : within).slice(offset, offset + limit));
      },
    );
  });

  test("complete goes by weight, then key, across all spellings", () => {
    agree(
      fc.tuple(short, fc.record({ fold, limit: fc.nat(40) })),
      (store, [prefix, options]) => store.complete(prefix, options),
      (keys, [prefix, { fold, limit }], weight) => {
        const within = keys.filter((key) => folded(key, fold).startsWith(folded(prefix, fold)));
        return entriesOf(within.sort((a, b) => weight(b) - weight(a)).slice(0, limit));
      },
    );
  });

  test("fuzzy agrees with the full edit table", () => {
    const switches = { transpositions: fc.boolean(), partial: fc.boolean() };
    agree(
      fc.tuple(textOf(letters, 6), fc.record({ distance: fc.nat(4), limit: maybe(fc.nat(30)), fold, ...switches })),
      (store, [text, options]) => {
        const path = pathOf(store.space);
        Object.assign(path, { visits: 0, lookahead: undefined });
        const matches = store.fuzzy(text, options);
        // As after many searches.
        path.visits = Infinity;
        deepStrictEqual(store.fuzzy(text, options), matches);
        return matches;
      },
      (keys, [text, { distance, transpositions, partial, limit, fold }], weight) =>
        keys
          .map((key) => {
            const all = distances([...folded(key, fold)], [...folded(text, fold)], transpositions);
            return { key, value: valueFor(key), distance: partial ? Math.min(...all) : all.at(-1) };
          })
          .filter((match) => match.distance <= distance)
          .sort((a, b) => a.distance - b.distance || weight(b.key) - weight(a.key))
          .slice(0, limit),
    );
  });

  test("match agrees with a regular expression", () => {
    const [a, b] = letters;
    const parts = fc.array(fc.constantFrom("*", "*", "*", "?", `[${a}${b}]`, `[!${a}]`, ...letters), { maxLength: 4 });
    const isTaken = ([parts, fold]) => !parts.includes(`[!${a}]`) || [...folded(a, fold)].length <= 1;
    const plain = (text, fold) =>
      [...folded(text, fold)].map((one) => `\\u{${one.codePointAt(0).toString(16)}}`).join("");
    const sourceOf = (part, fold) =>
      ({
        "*": ".*",
        "?": ".",
        [`[${a}${b}]`]: `(?:${plain(a, fold)}|${plain(b, fold)})`,
        [`[!${a}]`]: [...folded(a, fold)].length === 1 ? `[^${plain(a, fold)}]` : ".",
      })[part] ?? plain(part, fold);
    agree(
      fc.tuple(parts, fold).filter(isTaken),
      (store, [parts, fold]) => store.match(parts.join(""), { fold }),
      (keys, [parts, fold]) => {
        const expression = new RegExp(`^${parts.map((part) => sourceOf(part, fold)).join("")}$`, "u");
        return entriesOf(keys.filter((key) => expression.test(folded(key, fold))));
      },
    );
  });

  test("select gives the keys that its automaton accepts", () => {
    const automatonOf = ([banned, modulus]) => ({
      start: 0,
      step: (sum, character) => (character === banned ? undefined : (sum + character.codePointAt(0)) % modulus),
      accepts: (sum) => sum === 0,
    });
    agree(
      fc.tuple(fc.constantFrom(...letters), fc.integer({ min: 1, max: 5 })),
      (store, one) => store.select(automatonOf(one)),
      (keys, [banned, modulus]) => {
        const sumOf = (key) => [...key].reduce((sum, character) => sum + character.codePointAt(0), 0);
        return entriesOf(keys.filter((key) => !key.includes(banned) && sumOf(key) % modulus === 0));
      },
    );
  });

  test("scan finds the keys in a text, at the text's own indices", () => {
    agree(
      // A text that repeats makes the scan use what it remembers.
      fc.tuple(
        textOf(letters, 7).map((text) => text.repeat(3)),
        scanOptions,
      ),
      (store, [text, options]) => store.scan(text, options),
      (keys, [text, options], weight) =>
        scanned(keys, text, options, weight).map((match) => ({ ...match, value: valueFor(match.key) })),
    );
  });

  test("a text in pieces gives the matches of the whole", async () => {
    const [[store]] = storesOf(fc.sample(word, { seed: 1, numRuns: 300 }));
    const cases = fc.tuple(textOf(letters, 60), fc.integer({ min: 1, max: 9 }), scanOptions);
    for (const [text, length, options] of fc.sample(cases, { seed: 1, numRuns: 40 })) {
      const matches = [];
      const pieces = text.match(new RegExp(`.{1,${length}}`, "g")) ?? [];
      for await (const some of scanPieces(store.space, pieces, options)) matches.push(...some);
      deepStrictEqual(matches, [...store.scan(text, options)]);
    }
  });
});
