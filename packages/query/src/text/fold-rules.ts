// The built-in rules of folding, each a function from one character to the text that stands for it. With `true`, "É"
// is split into "E" and an accent, loses its case and then its accent, and so becomes "e".
//
// Characters outside ASCII are written as numbers here. A minifier turns an escape in a string back into UTF-8, which a
// page that declares no charset then reads as other letters.
import { characterOf } from "./characters.ts";

/** A built-in rule of folding: it ignores `"case"`, `"marks"`, with `true` both, or with `"loose"` yet more. */
export type FoldRule = true | "case" | "marks" | "loose";

/** No built-in rule changes a code point from here on: there are only ideographs, tags and private characters. */
export const FOLDED_END = 0x3_0000;

/** Letters with a stroke, and ligatures. Unicode does not decompose them, but people type them as plain letters. */
const MARKED_LETTERS = [0xf8, 0x142, 0x111, 0x127, 0x131, 0xe6, 0x153, 0xd8, 0x141, 0x110, 0x126, 0xc6, 0x152];
const PLAIN_LETTERS = "o l d h i ae oe O L D H AE OE";
const DOTLESS_I = 0x131;

/** What `"loose"` takes for `'`, `"` and `-`. Full-width and small forms get here by their decomposition. */
const APOSTROPHES = [
  0x60, 0xb4, 0x2b9, 0x2bb, 0x2bc, 0x2bd, 0x55a, 0x5f3, 0x2018, 0x2019, 0x201a, 0x201b, 0x2032, 0x2035, 0x2039, 0x203a,
  0xa78c,
];
const QUOTES = [
  0xab, 0xbb, 0x2ba, 0x5f4, 0x201c, 0x201d, 0x201e, 0x201f, 0x2033, 0x2036, 0x2e42, 0x300c, 0x300d, 0x300e, 0x300f,
  0x301d, 0x301e, 0x301f,
];
const HYPHENS = [0x58a, 0x5be, 0x2010, 0x2012, 0x2013, 0x2014, 0x2015, 0x2043, 0x2212, 0x2e17, 0x2e3a, 0x2e3b, 0x30a0];

/** The soft hyphen; and of Arabic the tatweel, the madda and hamza that sit on a letter, and the superscript alef. */
const IGNORED = [0xad, 0x640, 0x653, 0x654, 0x655, 0x65f, 0x670, 0x674];
/** Alef with wasla or a wavy hamza, which Unicode does not decompose. */
const MARKED_ALEFS = [0x671, 0x672, 0x673];
const ALEF = 0x627;

/**
 * Marks that Unicode 12.1 has, and that only a later version, up to 18, calls diacritics. `"loose"` names them, so that it
 * gives the same whichever of those versions a runtime has: a search index is often made on one and read on another.
 */
const LATER_DIACRITICS = [
  0x5a2, 0x5c5, 0x5c7, 0x656, 0x6e2, 0x8d3, 0xe3a, 0x1714, 0x1a60, 0x1be6, 0x1dfb, 0x1dfc, 0xa806, 0x1_0a38, 0x1_0a39,
  0x1_0a3a, 0x1_0a3f, 0x1_1046, 0x1_133b,
];

// While Korean is typed, a consonant first closes one syllable and then moves on to open the next: "han" + "a" turns into
// "ha-na". Unicode has one letter for a consonant that opens and another for one that closes, and single letters for
// pairs that take two keys. `"loose"` spells them all as the keys that are pressed. In the lists below, a letter is its
// distance from `JAMO`, where the opening consonants are 0 to 18 and the vowels start at 0x61.
const JAMO = 0x1100;
const FIRST_FINAL = 0x11a8;
// biome-ignore format: a table.
const FINALS = [
  [0], [1], [0, 9], [2], [2, 12], [2, 18], [3], [5], [5, 0], [5, 6], [5, 7], [5, 9], [5, 16], [5, 17], [5, 18], [6], [7],
  [7, 9], [9], [10], [11], [12], [14], [15], [16], [17], [18],
];
/** The other letters that take two keys, each before those two: two pairs of consonants, and seven of vowels. */
// biome-ignore format: a table.
const PAIRS = [
  [0x1a, 5, 18], [0x21, 7, 9], [0x6a, 0x69, 0x61], [0x6b, 0x69, 0x62], [0x6c, 0x69, 0x75], [0x6f, 0x6e, 0x65],
  [0x70, 0x6e, 0x66], [0x71, 0x6e, 0x75], [0x74, 0x73, 0x75],
];

/** Each katakana lies this far behind its hiragana. */
const KANA_DISTANCE = 0x60;

/** By code point, all that `"loose"` replaces by the lists above. It is made on first use. */
let replacements: Map<number, string> | undefined;

/** The text that stands for a character under a rule. */
export function foldCharacter(character: string, rule: FoldRule): string {
  if (rule === "loose") return loosely(character);
  let text = "";
  for (const part of character.normalize("NFD")) {
    // Case goes first, since it makes a letter of one mark: the Greek iota below, U+0345.
    const caseless = rule === "marks" ? part : withoutCase(part);
    text += rule === "case" ? caseless : withoutMarks(caseless);
  }
  return text;
}

function withoutMarks(text: string): string {
  const letter = MARKED_LETTERS.indexOf(text.charCodeAt(0));
  return letter < 0 ? text.replace(/(?=\p{Mn})\p{Diacritic}/u, "") : PLAIN_LETTERS.split(" ")[letter];
}

/** Going down, up and down again takes ẞ to ß to SS to ss. It would also take the dotless ı to i, which is another letter. */
function withoutCase(character: string): string {
  return character.charCodeAt(0) === DOTLESS_I ? character : character.toLowerCase().toUpperCase().toLowerCase();
}

/** Takes the first step that changes the character, and folds what that gives in turn. */
function loosely(character: string): string {
  replacements ??= looseReplacements();
  const replacement = replacements.get(character.codePointAt(0) as number);
  if (replacement !== undefined) return replacement;
  let text = foldCharacter(character, true);
  if (text === character) text = character.normalize("NFKD");
  return text === character ? text : Array.from(text, loosely).join("");
}

function looseReplacements(): Map<number, string> {
  const all = new Map<number, string>();
  const replace = (points: number[], text: string): void => {
    for (const point of points) all.set(point, text);
  };
  const spell = (letters: number[]): string => letters.map((letter) => characterOf(JAMO + letter)).join("");
  replace(APOSTROPHES, "'");
  replace(QUOTES, '"');
  replace(HYPHENS, "-");
  replace([...IGNORED, ...LATER_DIACRITICS], "");
  for (const alef of MARKED_ALEFS) all.set(alef, characterOf(ALEF));
  for (const [index, letters] of FINALS.entries()) all.set(FIRST_FINAL + index, spell(letters));
  for (const [pair, ...letters] of PAIRS) all.set(JAMO + pair, spell(letters));
  // The letters from small a to small ke, and the two marks of repetition. One with a voicing mark loses that too.
  for (let kana = 0x30a1; kana <= 0x30fe; kana++)
    if (kana <= 0x30f6 || kana >= 0x30fd) all.set(kana, foldCharacter(characterOf(kana - KANA_DISTANCE), true));
  return all;
}
