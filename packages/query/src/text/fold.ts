// Folding maps the spellings of a word to one form: "École", "ECOLE" and "école" all become "ecole". The file keeps the
// spellings, so a walk folds each character as it meets it. One character may become several (ß, ss) or none (an accent).
//
// To pass over the children of a wide node, a walk asks the other way round: which bytes can start a spelling of "e"?
// The answer (E, e, the first byte of é, and some more) comes from folding a block of characters once. All rules
// come from the runtime's Unicode data.
import { fail } from "@trpkit/format";
import { addByte, addBytes, type ByteSet, newByteSet } from "../trie/byte-set.ts";
import { byteOf, characterLength, characterOf, codePointsOf, NO_POINT, PartialField } from "./characters.ts";

/**
 * What a query ignores: letter case, marks such as accents, or with `true` both. A function is your own rule in their
 * place: it gets each code point as a string, and gives the text that stands for it.
 */
export type Fold = boolean | "case" | "marks" | ((character: string) => string);

/** The option of every query that can fold. */
export interface FoldOptions {
  /** What to ignore when comparing. Results keep their stored spelling. */
  fold?: Fold;
}

/** Letters with a stroke, and ligatures. Unicode does not decompose them, but people type them as plain letters. */
const MARKED_LETTERS = "øłđħıæœØŁĐĦÆŒ";
const PLAIN_LETTERS = "o l d h i ae oe O L D H AE OE";

/** All the characters that can follow a partial. Between characters, only those of one or two bytes. */
interface Continuations {
  /** The code point that each of them folds to first, or `NO_POINT`. */
  firsts: Int32Array;
  /** The answers of `want` so far, by code point. */
  wanted: Map<number, ByteSet>;
}

/** With more characters than this, folding a block costs more than it saves. */
const LARGEST_BLOCK = 4096;

/** The code points below this have one or two bytes, and hold most alphabets. */
const ALPHABETS_END = 0x800;

/** The foldings for `true`, "case" and "marks", each made on first use. */
const builtIn: Folding[] = [];

/** One rule of folding, with what has been worked out of it. */
export class Folding {
  /** A user's rule is only ever given characters that a query meets, so no blocks are folded for it. */
  readonly isBuiltIn: boolean;
  private readonly rule: (character: string) => string;
  private readonly folded: number[][];
  /** By one more than a code point: the answer of `want` between characters, which is the most common question. */
  private readonly firstBytes: (ByteSet | undefined)[];
  /** By partial. */
  private readonly blocks = new Map<number, Continuations>();

  constructor(rule: (character: string) => string, isBuiltIn: boolean) {
    this.rule = rule;
    this.isBuiltIn = isBuiltIn;
    // An array is only quick if it has room for its indices from the start.
    this.folded = Array(isBuiltIn ? ALPHABETS_END : 0);
    this.firstBytes = Array(this.folded.length);
  }

  /** The code points that one folds to. */
  of(point: number): number[] {
    let points = this.folded[point];
    if (!points) {
      const text = this.rule(characterOf(point));
      if (typeof text !== "string") fail("BAD_INPUT", `fold gave no string for "${characterOf(point)}"`);
      points = codePointsOf(text);
      this.folded[point] = points;
    }
    return points;
  }

  /** The bytes that can follow `partial` in a character that folds to `point` first, or to nothing. */
  want(point: number, partial: number): ByteSet | undefined {
    if (!this.isBuiltIn) return undefined;
    if (partial > 0) return this.wantInBlock(point, partial);
    this.firstBytes[point + 1] ??= this.wantInBlock(point, 0);
    return this.firstBytes[point + 1];
  }

  private wantInBlock(point: number, partial: number): ByteSet {
    const { firsts, wanted } = this.blocks.get(partial) ?? this.foldBlock(partial);
    let bytes = wanted.get(point);
    if (!bytes) {
      bytes = newByteSet();
      // Bytes that lead to characters outside the block are always worth a look.
      if (!partial || firsts.length === 0)
        for (let byte = partial ? 0x80 : 0xe0; byte <= 0xff; byte++) addByte(bytes, byte);
      for (let i = 0; i < firsts.length; i++)
        if (firsts[i] === point || firsts[i] === NO_POINT) addByte(bytes, byteOf(i, partial));
      wanted.set(point, bytes);
    }
    return bytes;
  }

  private foldBlock(partial: number): Continuations {
    const size = partial ? 64 << (partial & PartialField.PlaceMask) : ALPHABETS_END;
    const firsts = new Int32Array(size > LARGEST_BLOCK ? 0 : size).map(
      (_, i) => this.rule(characterOf((partial >> PartialField.PointShift) + i)).codePointAt(0) ?? NO_POINT,
    );
    const block = { firsts, wanted: new Map() };
    this.blocks.set(partial, block);
    return block;
  }
}

/** The folding that the option `fold` asks for, if any. */
export function foldingOf(fold: Fold | undefined): Folding | undefined {
  if (!fold) return undefined;
  if (typeof fold === "function") return new Folding(fold, false);
  if (fold !== true && fold !== "case" && fold !== "marks")
    fail("BAD_INPUT", `fold is true, "case", "marks" or a function, not ${String(fold)}`);
  const index = fold === true ? 0 : fold === "case" ? 1 : 2;
  builtIn[index] ??= new Folding((character) => {
    let text = "";
    for (const part of character.normalize("NFD")) {
      const plain = fold === "case" ? part : withoutMarks(part);
      text += fold === "marks" ? plain : withoutCase(plain);
    }
    return text;
  }, true);
  return builtIn[index];
}

function withoutMarks(character: string): string {
  const letter = MARKED_LETTERS.indexOf(character);
  return letter < 0 ? character.replace(/(?=\p{Mn})\p{Diacritic}/u, "") : PLAIN_LETTERS.split(" ")[letter];
}

/** Going down, up and down again takes ẞ to ß to SS to ss. It would also take the dotless ı to i, which is another letter. */
function withoutCase(character: string): string {
  return character === "ı" ? character : character.toLowerCase().toUpperCase().toLowerCase();
}

/** The code points of a text, folded if there is a folding. */
export function foldedPointsOf(text: string, folding: Folding | undefined): number[] {
  const points = codePointsOf(text);
  return folding ? points.flatMap((point) => folding.of(point)) : points;
}

/**
 * Adds the bytes that can follow `partial` on the way to reading `point`. Returns false if any byte may. Without folding
 * these are all bytes of the point, so one set serves for every partial.
 */
export function addWanted(bytes: ByteSet, folding: Folding | undefined, point: number, partial: number): boolean {
  const more = folding?.want(point, partial);
  if (more) addBytes(bytes, more);
  else if (point !== NO_POINT) {
    const lead = byteOf(point, 0);
    addByte(bytes, lead);
    for (let left = characterLength(lead); left > 1; left--, point >>= 6) addByte(bytes, 0x80 | (point & 63));
  }
  return !folding || !!more;
}
