import { describe, expect, test } from "vitest";
import { seeded } from "../../../../conformance/samples.mjs";
import { findRepeats } from "../../src/native/phrases/find-repeats.ts";
import { learnPhrases } from "../../src/native/phrases/learn-phrases.ts";
import { Priced } from "../../src/native/phrases/phrase-parser.ts";
import { Cell } from "../../src/native/phrases/phrase-trie.ts";
import { Phrases } from "../../src/native/phrases/phrases.ts";
import { prune } from "../../src/native/phrases/prune.ts";
import { NO_USE, sampleOf, UseField } from "../../src/native/phrases/sample.ts";
import { splitSequences } from "../../src/native/phrases/split-sequences.ts";
import { add, letters, parsedOf, pricedOf, sequencesOf, textOf } from "./texts.ts";

const cellOf = ({ phrases, table, places }, text) => table.cells[places[add(phrases, text)] + Cell.Phrase];

test("a sample has about the symbols asked for, from all over a long text", () => {
  const sample = sampleOf(sequencesOf(["a".repeat(1e6)]), 100_000);
  expect(Math.abs(sample.symbols / 100_000 - 1)).toBeLessThan(0.3);
  expect(sample.starts[sample.count - 1]).toBeGreaterThan(900_000);
});

describe("finding repeats", () => {
  /** The uses after the search, for texts that start as single bytes. */
  function usesAfter(texts, options) {
    const phrases = new Phrases();
    const uses = parsedOf(
      phrases,
      texts.map((text) => [...text]),
    );
    findRepeats(uses, phrases, { costs: pricedOf({}).costs, scale: 1, longest: 63, reach: 63, ...options });
    return [...uses].filter((use) => use !== NO_USE).map((use) => textOf(phrases, use >>> UseField.PhraseShift));
  }
  const passage = letters(seeded(1), 120);

  test("a long passage that occurs three times becomes one phrase at once", () => {
    const part = passage.slice(0, 50);
    expect(usesAfter([`1${part}2`, `3${part}4`, `5${part}6`])).toEqual([
      "1",
      part,
      "2",
      "3",
      part,
      "4",
      "5",
      part,
      "6",
    ]);
  });

  test("a repeat that is too long for a phrase is cut into even pieces", () => {
    const halves = [passage.slice(0, 60), passage.slice(60)];
    expect(usesAfter([passage, passage, passage], { reach: 252 })).toEqual([...halves, ...halves, ...halves]);
  });

  test("a repeat that would not pay for its entry is left alone", () => {
    expect(usesAfter(["1ab2", "3ab4"])).toEqual([..."1ab23ab4"]);
  });

  test("repeats that overlap take each place once", () => {
    const texts = ["a".repeat(500), "ab".repeat(300), "aab".repeat(100)];
    const uses = usesAfter(texts);
    expect([uses.join(""), uses.length < 150]).toEqual([texts.join(""), true]);
  });
});

describe("prices", () => {
  test("a rare phrase costs more at each use than a frequent one", () => {
    const priced = pricedOf({ rare: 3, often: 300 });
    const price = (text) => (cellOf(priced, text) >> Priced.ShortShift) & Priced.PriceMask;
    expect(price("rare")).toBeGreaterThan(price("often"));
  });

  test("only the most used phrases are kept when there are too many", () => {
    const { phrases } = pricedOf({ third: 5, first: 50, second: 20 }, 259);
    expect([257, 258].map((phrase) => textOf(phrases, phrase))).toEqual(["first", "second"]);
    expect(phrases.count).toBe(259);
  });
});

test("pruning drops a phrase that others spell for less than its entry, and keeps one that pays", () => {
  const priced = pricedOf({ ti: 99, on: 99, tion: 3, onti: 99 });
  prune(priced, true);
  expect([cellOf(priced, "tion") >= 0, cellOf(priced, "onti") >= 0]).toEqual([false, true]);
});

test("learning finds a passage that occurs in three texts, and keeps to the longest phrase", () => {
  const random = seeded(3);
  const passage = letters(random, 1500);
  const sequences = sequencesOf([0, 1, 2].map(() => letters(random, 20) + passage + letters(random, 20)));
  const { phrases, table } = learnPhrases(sequences, { most: 5000, longest: 40, sample: 1e5, onRound: () => {} }, 0);
  expect(splitSequences(sequences, table, 0, 3).length).toBeLessThan(3 * (1500 / 30 + 40));
  expect(
    Math.max(...Array.from({ length: phrases.count }, (_, phrase) => phrases.lengthOf(phrase))),
  ).toBeLessThanOrEqual(40);
});
