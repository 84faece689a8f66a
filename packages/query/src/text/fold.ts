// Folding maps the spellings of a word to one form: "École", "ECOLE" and "école" all become "ecole". The file keeps the
// spellings, so a walk folds each character as it meets it. One character may become several (ß, ss) or none (an accent).
//
// To pass over the children of a wide node, a walk asks the other way round: which bytes can start a spelling of "e"?
// The answer (E, e, the first byte of é, and some more) comes from folding a block of characters once.
import { fail } from "@trpkit/format";
import { addByte, addBytes, type ByteSet, newByteSet } from "../trie/byte-set.ts";
import { byteOf, characterLength, characterOf, codePointsOf, NO_POINT, PartialField, widthAt } from "./characters.ts";
import { FOLDED_END, type FoldRule, foldCharacter } from "./fold-rules.ts";

/**
 * What a query ignores: letter case, marks such as accents, or with `true` both. `"loose"` also ignores how a
 * character was typed: its width, the kind of apostrophe, and more. A function is your own rule in their place: it gets
 * each code point as a string, and gives the text that stands for it.
 */
export type Fold = false | FoldRule | ((character: string) => string);

/** The option of every query that can fold. */
export interface FoldOptions {
  /** What to ignore when comparing. Results keep their stored spelling. */
  fold?: Fold;
}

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

/** The most that a folding remembers about other code points, under 20 MB. Then it forgets all of that. */
const MOST_KEPT = 1 << 16;

/** The foldings of the built-in rules, each made on first use. */
const builtIn = /* @__PURE__ */ new Map<FoldRule, Folding>();

/** One rule of folding, with what has been worked out of it. */
export class Folding {
  /** A user's rule is only ever given characters that a query meets, so no blocks are folded for it. */
  readonly isBuiltIn: boolean;
  private readonly rule: (character: string) => string;
  /** The answers of `of`: in an array for the alphabets, and in a map for the rest. */
  private readonly folded: number[][];
  private readonly otherFolded = new Map<number, number[]>();
  /** By one more than a code point of the alphabets: the answer of `want` between characters, the commonest question. */
  private readonly firstBytes: (ByteSet | undefined)[];
  /** By partial. */
  private readonly continuations = new Map<number, Continuations>();
  /** How much the two maps hold, in entries of about 100 bytes. */
  private kept = 0;

  constructor(rule: (character: string) => string, isBuiltIn: boolean) {
    this.rule = rule;
    this.isBuiltIn = isBuiltIn;
    // An array is only quick if it has room for its indices from the start.
    this.folded = Array(isBuiltIn ? ALPHABETS_END : 0);
    this.firstBytes = Array(this.folded.length);
  }

  /** The text that a code point folds to, worked out anew. */
  textOf(point: number): string {
    const text = this.rule(characterOf(point));
    return typeof text === "string" ? text : fail("BAD_INPUT", `fold gave no string for "${characterOf(point)}"`);
  }

  /** The code points that one folds to. */
  of(point: number): number[] {
    return (point < ALPHABETS_END ? this.folded[point] : this.otherFolded.get(point)) ?? this.learn(point);
  }

  /** The bytes that can follow `partial` in a character that folds to `point` first, or to nothing. */
  want(point: number, partial: number): ByteSet | undefined {
    if (!this.isBuiltIn) return undefined;
    if (partial > 0 || point + 1 >= ALPHABETS_END) return this.wantInBlock(point, partial);
    this.firstBytes[point + 1] ??= this.wantInBlock(point, 0);
    return this.firstBytes[point + 1];
  }

  private learn(point: number): number[] {
    const points = codePointsOf(this.textOf(point));
    if (point < ALPHABETS_END) this.folded[point] = points;
    else {
      this.makeRoom(1);
      this.otherFolded.set(point, points);
    }
    return points;
  }

  private makeRoom(entries: number): void {
    this.kept += entries;
    if (this.kept <= MOST_KEPT) return;
    this.otherFolded.clear();
    this.continuations.clear();
    this.kept = entries;
  }

  private wantInBlock(point: number, partial: number): ByteSet {
    const { firsts, wanted } = this.continuations.get(partial) ?? this.foldBlock(partial);
    let bytes = wanted.get(point);
    if (!bytes) {
      bytes = newByteSet();
      // Bytes that lead to characters outside the block are always worth a look.
      if (!partial || firsts.length === 0)
        for (let byte = partial ? 0x80 : 0xe0; byte <= 0xff; byte++) addByte(bytes, byte);
      for (let i = 0; i < firsts.length; i++)
        if (firsts[i] === point || firsts[i] === NO_POINT) addByte(bytes, byteOf(i, partial));
      this.makeRoom(1);
      wanted.set(point, bytes);
    }
    return bytes;
  }

  private foldBlock(partial: number): Continuations {
    const size = partial ? 64 << (partial & PartialField.PlaceMask) : ALPHABETS_END;
    const firsts = new Int32Array(size > LARGEST_BLOCK ? 0 : size).map(
      (_, i) => this.textOf((partial >> PartialField.PointShift) + i).codePointAt(0) ?? NO_POINT,
    );
    const block = { firsts, wanted: new Map() };
    this.makeRoom(1 + (firsts.length >> 5));
    this.continuations.set(partial, block);
    return block;
  }
}

/** The folding that the option `fold` asks for, if any. */
export function foldingOf(fold: Fold | undefined): Folding | undefined {
  if (!fold) return undefined;
  return typeof fold === "function" ? new Folding(fold, false) : (builtIn.get(fold) ?? builtInFolding(fold));
}

function builtInFolding(rule: FoldRule): Folding {
  if (![true, "case", "marks", "loose"].includes(rule))
    fail("BAD_INPUT", `fold is true, "case", "marks", "loose" or a function, not ${String(rule)}`);
  const folding = new Folding((character) => foldCharacter(character, rule), true);
  builtIn.set(rule, folding);
  return folding;
}

/**
 * A built-in rule as a function from text to folded text. Use it to add to a rule, as in
 * `fold: (character) => folder()(mine(character))`, or to fold your own texts as a query would.
 */
export function folder(rule: FoldRule = true): (text: string) => string {
  const folding = foldingOf(rule);
  return (text) => {
    if (typeof text !== "string") fail("BAD_INPUT", `expected a string, not ${typeof text}`);
    if (!folding) return text;
    let folded = "";
    for (let i = 0; i < text.length; i += widthAt(text, i)) {
      const point = text.codePointAt(i) as number;
      if (point >= FOLDED_END) folded += characterOf(point);
      else for (const part of folding.of(point)) folded += characterOf(part);
    }
    return folded;
  };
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
