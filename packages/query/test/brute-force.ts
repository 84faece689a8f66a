// What each query has to give, worked out key by key and without a trie.
import { folder } from "@trpkit/query";

/** Letters of several scripts, with every kind of folding: to one other, to two, to nothing, and from two normal forms. */
export const ALPHABETS = {
  Latin: [..."eEéÉ\u0301sSßẞæaø -"],
  Greek: [..."σςΣαάΆ\u0301ΐι "],
  Cyrillic: [..."еЕёЁийЙ\u0306р "],
  Arabic: [..."اأبل\u064e\u0651\u0654 "],
  CJK: [..."東京ｶaかが\u3099한하\u11ab\uf900\u8c48、"],
  "beyond U+FFFF": [..."𐐀𐐨😀😁\u{1d15e}\u{1d157}\u{1d167}a\uffff"],
};

const PLAIN = { ø: "o", Ø: "O", æ: "ae", Æ: "AE" };
const withoutMarks = (text) =>
  [...text].map((one) => PLAIN[one] ?? (/\p{Mn}/u.test(one) && /\p{Diacritic}/u.test(one) ? "" : one)).join("");
const withoutCase = (text) =>
  [...text]
    .map((one) => (one === "ẞ" ? "SS" : one.toUpperCase()))
    .map((one) => [...one].map((part) => part.toLowerCase()).join(""))
    .join("");

/** A user's rule that drops, joins and expands. */
const ownRule = (character) => ({ " ": "", e: "s", S: "ss", ё: "е", 東: "京京", "😀": "a" })[character] ?? character;

export const FOLDS = [undefined, "case", "marks", true, "loose", ownRule];

function foldCharacter(character, fold) {
  if (typeof fold === "function") return fold(character);
  // The rule itself is held to examples in loose.test.ts. Here it shows whether a walk passes over a spelling.
  if (fold === "loose") return folder(fold)(character);
  const parts = character.normalize("NFD");
  return fold === "case"
    ? withoutCase(parts)
    : fold === "marks"
      ? withoutMarks(parts)
      : withoutCase(withoutMarks(parts));
}

const known = new Map(FOLDS.map((fold) => [fold, new Map()]));

export function folded(text, fold) {
  if (!fold) return text;
  const texts = known.get(fold);
  if (!texts.has(text)) texts.set(text, [...text].map((character) => foldCharacter(character, fold)).join(""));
  return texts.get(text);
}

/** The keys that equal a word when folded, best first. */
export function spellingsOf(keys, word, fold, weight) {
  const wanted = folded(word, fold);
  return keys
    .filter((key) => folded(key, fold) === wanted)
    .sort((a, b) => Number(b === word) - Number(a === word) || weight(b) - weight(a));
}

/** The distance from `word` to each prefix of `key`, both arrays of characters. */
export function distances(key, word, swaps) {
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

/** The matches of `scan`, without their values. */
export function scanned(keys, text, { overlapping, wholeWords, fold }, weight) {
  const characters = [...text];
  const byForm = new Map();
  for (const key of keys) byForm.set(folded(key, fold), [...(byForm.get(folded(key, fold)) ?? []), key]);
  const isIgnored = (i) => i < characters.length && folded(characters[i], fold) === "";
  const is = (pattern, i) => pattern.test(characters[i] ?? "");
  const isUnspaced = (i) => wholeWords === "auto" && is(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\u3099]/u, i);
  const touches = (outside, inside) => is(/[\p{L}\p{N}\p{M}]/u, outside) && !isUnspaced(outside) && !isUnspaced(inside);
  const indexOf = (i) => characters.slice(0, i).join("").length;
  const matches = [];
  for (let from = 0; from < characters.length; from++) {
    const here = [];
    for (let last = from; last < characters.length && !isIgnored(from); last++) {
      let to = last + 1;
      while (isIgnored(to) && is(/\p{M}/u, to)) to++;
      if (isIgnored(last) || (wholeWords && (touches(from - 1, from) || touches(to, to - 1)))) continue;
      const spelling = characters.slice(from, to).join("");
      const found = spellingsOf(byForm.get(folded(spelling, fold)) ?? [], spelling, fold, weight);
      if (found.length > 0) here.push([to, found.map((key) => ({ key, start: indexOf(from), end: indexOf(to) }))]);
    }
    if (overlapping) matches.push(...here.flatMap(([, found]) => found));
    else if (here.length > 0) {
      matches.push(here.at(-1)[1][0]);
      from = here.at(-1)[0] - 1;
    }
  }
  return matches;
}
