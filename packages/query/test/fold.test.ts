import { encode } from "@trpkit/encoder";
import { intKeys } from "@trpkit/keys";
import { open } from "@trpkit/reader";
import { expect, test } from "vitest";

const dictionaryOf = (...keys) => open(encode(new Set(keys)));
const keysOf = (entries) => Array.from(entries, ([key]) => key);

test.each([
  ["Straße", "STRASSE", ["case", true]],
  ["STRAẞE", "strasse", ["case", true]],
  ["οδος", "ΟΔΟΣ", ["case", true]],
  ["ﬁn", "FIN", ["case", true]],
  ["é", "e\u0301", ["case", "marks", true]],
  ["한", "\u1112\u1161\u11ab", ["case", "marks", true]],
  ["école", "ecole", ["marks", true]],
  ["øłđħıæœ", "oldhiaeoe", ["marks", true]],
  ["ØŁĐĦÆŒǾ", "OLDHAEOEO", ["marks", true]],
  ["كَتَبَ", "كتب", ["marks", true]],
  ["İzmir", "izmir", [true]],
  ["Łódź", "lodz", [true]],
  ["ᾠδῇ", "ὨΙΔΗ͂Ι", ["case", true]],
  // A vowel sign is a nonspacing mark, but no diacritic.
  ["कुल", "कल", []],
])("%s equals %s under just the folds %j", (a, b, folds) => {
  for (const [key, word] of [
    [a, b],
    [b, a],
  ])
    expect(["case", "marks", true].filter((fold) => dictionaryOf(key).lookup(word, { fold }).length > 0)).toEqual(
      folds,
    );
});

test("only lookup folds unless it is asked to", () => {
  const cities = dictionaryOf("Paris");
  expect(keysOf(cities.lookup("paris"))).toEqual(["Paris"]);
  expect([cities.complete("p"), [...cities.match("p*")], [...cities.scan("paris")]]).toEqual([[], [], []]);
  expect([cities.hasPrefix("p"), cities.hasPrefix("p", { fold: true })]).toEqual([false, true]);
});

test("a prefix may end inside a letter that folds to two, and a match in a text may not", () => {
  expect(keysOf(dictionaryOf("Maße", "Mast", "Mai").complete("mas", { fold: true }))).toEqual(["Mast", "Maße"]);
  expect([...dictionaryOf("mas").scan("Maß", { fold: true })]).toEqual([]);
});

test("a match in a text takes in the accent that follows it", () => {
  const found = [...dictionaryOf("cafe").scan("😀 CAFE\u0301!", { fold: true, wholeWords: true })];
  expect(found).toEqual([{ key: "cafe", value: null, start: 3, end: 8 }]);
});

test("a range of a set takes the foldings of all its members", () => {
  expect(keysOf(dictionaryOf("b", "É", "SS", "z").match("[A-Cß-é]", { fold: true }))).toEqual(["SS", "b", "É"]);
});

test("a user's rule gets only characters of the keys and of the word", () => {
  const asked = new Set();
  const fold = (character) => asked.add(character) && character.replace("0", "o");
  expect(keysOf(dictionaryOf("f0o", "fo0", "fa").lookup("foo", { fold }))).toEqual(["f0o", "fo0"]);
  expect([...asked].sort()).toEqual([..."0afo"]);
});

test("scan gives a user's rule no character that is not in the text or the keys", () => {
  const asked = new Set();
  const fold = (character) => asked.add(character) && character;
  expect([...dictionaryOf("ab").scan("b ab", { fold })]).toHaveLength(1);
  expect([...asked].sort()).toEqual([..." ab"]);
});

test("an unknown fold, a rule that gives no string, and keys that are no text are refused", () => {
  expect(() => dictionaryOf("a").lookup("a", { fold: "accents" })).toThrow(
    'fold is true, "case", "marks", "loose" or a function',
  );
  expect(() => dictionaryOf("a").lookup("a", { fold: () => undefined })).toThrow('fold gave no string for "a"');
  const numbers = open(encode(new Set([1]), { keyCodec: intKeys }), { keyCodec: intKeys });
  for (const query of ["lookup", "scan", "select"]) expect(() => numbers[query]("1")).toThrow("needs text keys");
});

test("a negated set leaves out every spelling of its members, or says that it cannot", () => {
  const words = dictionaryOf("ami", "Été", "ßa");
  expect([...words.match("[!é]*", { fold: true })].map(([key]) => key)).toEqual(["ami", "ßa"]);
  expect(() => words.match("[!ß]*", { fold: true })).toThrow("cannot leave out ß");
});

test("a rule of the user's may itself ask the dictionary", () => {
  const words = dictionaryOf("ab", "ac", "b");
  const answers = (fold) => [
    words.lookup("AB", { fold }),
    words.complete("A", { fold }),
    words.fuzzy("AX", { fold }),
    [...words.scan("B AC", { fold })],
  ];
  const lower = (character) => character.toLowerCase();
  expect(answers((character) => words.hasPrefix("b") && lower(character))).toEqual(answers(lower));
});
