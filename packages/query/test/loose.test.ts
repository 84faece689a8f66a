import { encode } from "@trpkit/encoder";
import { folder, foldingOf, isUnspaced } from "@trpkit/query";
import { open } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import { expect, test } from "vitest";

const storesOf = (...keys) => [open(encode(new Set(keys))), TrieMap.fromKeys(keys)];
const keysOf = (entries) => Array.from(entries, ([key]) => key);
const loose = folder("loose");

test.each([
  ["don't", "don’t"],
  ["O'Neil", "o´neil"],
  ["Hawaiʻi", "hawai'i"],
  ['"a"', "„a“"],
  ['5"', "5″"],
  ["x-ray", "X‑ray"],
  ["1-2", "1–2"],
  ["USB", "ＵＳＢ"],
  ["m2", "m²"],
  ["ガス", "ｶﾞｽ"],
  ["とうきょう", "トウキョウ"],
  ["أحمد", "احمد"],
  ["إسلام", "اسلام"],
  ["ٱلرحمٰن", "الرحمـــن"],
  ["مؤمن", "مومن"],
  ["닭", "ㄷㅏㄹㄱ"],
])('%s equals %s under "loose", and not under true', (a, b) => {
  for (const store of storesOf(a, b, "other")) {
    expect(keysOf(store.lookup(a, { fold: "loose" }))).toEqual([a, b]);
    expect(keysOf(store.lookup(b, { fold: "loose" }))).toEqual([b, a]);
    expect(keysOf(store.lookup(a))).toEqual([a]);
  }
});

test.each([
  ["한국어", "ㅎ 하 한 한ㄱ 한구 한국 한국ㅇ 한국어"],
  ["사과", "ㅅ 사 삭 사고 사과"],
  ["달걀", "ㄷ 다 달 닭 달갸 달걀"],
  ["없어", "ㅇ 어 업 없 없ㅇ 없어"],
  ["의자", "ㅇ 으 의 읮 의자"],
  ["아까", "ㅇ 아 앆 아까"],
])("%s is found at every keystroke", (word, states) => {
  for (const store of storesOf(word, "나무"))
    for (const typed of states.split(" ")) expect(keysOf(store.complete(typed, { fold: "loose" }))).toEqual([word]);
});

test("each closing consonant and each pair of letters is spelled as the keys that type it", () => {
  const finals =
    "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ".split(" ");
  const syllables = finals.map((_, index) => String.fromCodePoint(0xac01 + index));
  expect(syllables.map(loose)).toEqual(finals.map((keys) => loose(`ㄱㅏ${keys}`)));
  expect(loose("ㅘㅙㅚㅝㅞㅟㅢㄳㄵㄶㄺㄻㄼㄽㄾㄿㅀㅄ")).toBe(
    loose("ㅗㅏㅗㅐㅗㅣㅜㅓㅜㅔㅜㅣㅡㅣㄱㅅㄴㅈㄴㅎㄹㄱㄹㅁㄹㅂㄹㅅㄹㅌㄹㅍㄹㅎㅂㅅ"),
  );
});

test("a wider rule finds all that a narrower one does, and folding twice changes nothing", () => {
  const [both, caseless, plain] = [true, "case", "marks"].map(folder);
  const faults = [];
  for (let point = 0; point < 0x2_0000; point++) {
    const one = String.fromCodePoint(point);
    if (/[\p{C}\p{Ideographic}\uac1c-\ud7a3]/u.test(one)) continue;
    // "marks" drops the iota below, where "case" makes a letter of it. No rule can do both.
    const narrower = one.normalize("NFD").includes("\u0345") ? [caseless] : [caseless, plain];
    if (![both, ...narrower].every((rule) => both(rule(one)) === both(one))) faults.push(["true", point]);
    if (![loose, both].every((rule) => loose(rule(one)) === loose(one))) faults.push(["loose", point]);
  }
  expect(faults).toEqual([]);
});

test("folder adds to a rule where a function alone replaces it", () => {
  const mine = (character) => (character === "ü" ? "ue" : character);
  for (const store of storesOf("Müller", "Éa")) {
    expect(store.lookup("MUELLER", { fold: mine })).toEqual([]);
    expect(keysOf(store.lookup("MUELLER", { fold: (character) => folder()(mine(character)) }))).toEqual(["Müller"]);
  }
  expect([undefined, "case", "marks", "loose"].map((rule) => folder(rule)("É’𐐀"))).toEqual([
    "e’𐐨",
    "e\u0301’𐐨",
    "E’𐐀",
    "e'𐐨",
  ]);
  expect(() => folder("accents")).toThrow('"loose"');
  expect(() => folder()(5)).toThrow("expected a string");
});

test("what a folding remembers is bounded", () => {
  let calls = 0;
  const folding = foldingOf((character) => ++calls && character);
  for (const point of [0x4e00, 0x4e00]) folding.of(point);
  expect(calls).toBe(1);
  for (let point = 0x2_0000; point < 0x3_1000; point++) folding.of(point);
  calls = 0;
  expect([folding.of(0x4e00), calls]).toEqual([[0x4e00], 1]);
});

test('wholeWords: "auto" finds keys in text without spaces, and still no part of a word with them', () => {
  for (const store of storesOf("北京", "大学", "USB", "tea", "ไทย", "𠮷", "서울")) {
    const found = (text, wholeWords) => Array.from(store.scan(text, { wholeWords }), ({ key }) => key);
    const text = "我在北京大学用USB线, steam tea USBs 2北京x ภาษาไทยดี a𠮷tea 서울역";
    expect(found(text, true)).toEqual(["tea"]);
    expect(found(text, "auto")).toEqual(["北京", "大学", "USB", "tea", "北京", "ไทย", "𠮷", "tea"]);
  }
});

test("every letter of Han, kana and Thai is unspaced, and none of Hangul, Latin or Devanagari", () => {
  const faults = [];
  for (let point = 0; point < 0x1_0000; point++) {
    const one = String.fromCodePoint(point);
    const scripts = isUnspaced(point)
      ? /[\p{sc=Hang}\p{sc=Latn}\p{sc=Deva}]/u
      : /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]/u;
    if (/\p{L}/u.test(one) && scripts.test(one)) faults.push(point);
  }
  expect(faults).toEqual([]);
});
