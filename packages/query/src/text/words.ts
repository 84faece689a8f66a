// Where a word may begin and end, for `wholeWords`. In "a teapot", "tea" is no whole word because a letter touches it.
// Chinese has no spaces, so by that rule no key inside a sentence would be one. With "auto", such a script has a
// boundary beside every character.
import { widthAt } from "./characters.ts";

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/uy;
const MARK = /\p{M}/uy;

/**
 * The first and last code point of each stretch of a script that is written without spaces. They are listed, and not
 * asked of the runtime, so that the answer is the same on all of them.
 */
// biome-ignore format: a table.
const UNSPACED = [
  0xe00, 0xeff, // Thai, Lao
  0x1000, 0x109f, // Myanmar
  0x1780, 0x17ff, // Khmer
  0x1950, 0x19ff, // Tai Le, New Tai Lue, Khmer symbols
  0x1a20, 0x1aaf, // Tai Tham
  0x1b00, 0x1b7f, // Balinese
  0x2e80, 0x2fdf, // Han radicals
  0x3005, 0x3007, // Han marks of repetition and closing, and zero
  0x3021, 0x302d, // Han numerals and tone marks
  0x3031, 0x312f, // Hiragana, Katakana, Bopomofo
  0x31a0, 0x31ff, // more Bopomofo and Katakana, Han strokes
  0x3400, 0xa4cf, // Han, Yi
  0xa980, 0xa9ff, // Javanese, more Myanmar
  0xaa60, 0xaadf, // more Myanmar, Tai Viet
  0xf900, 0xfaff, // Han compatibility forms
  0xff66, 0xff9f, // half-width Katakana
  0x1_aff0, 0x1_b16f, // historic and small kana
  0x2_0000, 0x3_ffff, // more Han
];

/** Whether a code point belongs to a script that is written without spaces between words, such as Han, kana or Thai. */
export function isUnspaced(point: number): boolean {
  for (let i = 0; i < UNSPACED.length && point >= UNSPACED[i]; i += 2) if (point <= UNSPACED[i + 1]) return true;
  return false;
}

/** Whether the character at an index is a mark, such as an accent. */
export function isMarkAt(text: string, index: number): boolean {
  return isAt(MARK, text, index);
}

/** Whether a match may start at an index, by the option `wholeWords`. */
export function mayStartAt(text: string, index: number, wholeWords: boolean | "auto" | undefined): boolean {
  if (!wholeWords || !isAt(WORD_CHARACTER, text, indexBefore(text, index))) return true;
  return wholeWords === "auto" && isBesideUnspaced(text, index);
}

/** Whether a match may end at an index, by the option `wholeWords`. */
export function mayEndAt(text: string, index: number, wholeWords: boolean | "auto" | undefined): boolean {
  if (!wholeWords || !isAt(WORD_CHARACTER, text, index)) return true;
  return wholeWords === "auto" && isBesideUnspaced(text, index);
}

function isBesideUnspaced(text: string, index: number): boolean {
  return isUnspaced(text.codePointAt(index) ?? 0) || isUnspaced(text.codePointAt(indexBefore(text, index)) ?? 0);
}

/** Where the character that ends at an index starts. */
function indexBefore(text: string, index: number): number {
  return index - widthAt(text, index - 2);
}

function isAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return index >= 0 && pattern.test(text);
}
