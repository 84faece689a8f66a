// Splits a text into the cheapest run of phrases and raw bytes.
//
// This is optimal parsing: a shortest path from the text's start to its end, where each phrase that matches is an edge
// with a price. Taking the longest phrase each time is not enough:
//
//   phrases "abc", "ab", "cde"      longest first: abc | d | e      cheapest: ab | cde
//
// One pass from the left knows the cheapest way to each place. Most places lie inside a phrase that got further for
// less, and those are passed over without a look at the trie.
import { Cell, ENDING, REST_BITS, REST_MASK } from "./phrase-trie.ts";

/** Prices count sixteenths of a byte. */
export const BYTE = 16;
/** Longer texts are parsed piece by piece, which bounds the parser's arrays and costs about a code a piece. */
export const PIECE = 8192;
/** Stands in a parse for bytes that are written as they are. */
export const RAW = 0xffff;
/** The entry of a raw run can hold an ending below this. A higher one takes a code of its own. */
const RAW_ENDINGS = 16;

/** A cell's phrase field has the phrase in its low 16 bits, then its price with a code of two bytes, then with one. */
export enum Priced {
  PhraseMask = 0xffff,
  LongShift = 16,
  ShortShift = 24,
  PriceMask = 127,
}

const UNREACHED = 0x3fff_0000;

/** All that a parse depends on. It is plain data, so it can go to another thread. */
export interface PhraseTable {
  /** The trie of the phrases with their prices, and the bytes that its labels lie in. */
  readonly cells: Int32Array;
  readonly labels: Uint8Array;
  /** From `shortRows[context]` on, `shortBits` has a bit for each phrase whose code takes one byte there. */
  readonly shortRows: Int32Array;
  readonly shortBits: Int32Array;
  /** The price of a raw run, without its bytes. */
  readonly rawPrice: number;
  /** A raw run of up to this many bytes has its length in its entry. */
  readonly longestRawEntry: number;
}

export class PhraseParser {
  /** After `parse`, by the place where a token of the result ends: the price so far, its phrase or `RAW`, and its start. */
  readonly prices: Int32Array;
  readonly tokens: Uint16Array;
  readonly origins: Uint16Array;
  private readonly table: PhraseTable;

  /** No text will have more than `longest` bytes. */
  constructor(table: PhraseTable, longest: number) {
    const room = Math.min(longest, PIECE) + 2;
    this.table = table;
    this.prices = new Int32Array(room);
    this.tokens = new Uint16Array(room);
    this.origins = new Uint16Array(room);
  }

  /** Parses up to `PIECE` bytes and an ending or 0. Returns the place where the result ends: an ending takes one too. */
  parse(bytes: Uint8Array, start: number, length: number, ending: number, context: number): number {
    const { prices, tokens, origins } = this;
    const { cells, labels, shortRows, shortBits, rawPrice } = this.table;
    const end = ending ? length + 1 : length;
    for (let i = 1; i <= end; i++) prices[i] = UNREACHED;
    // A raw run from `rawOrigin` reaches place `i` for `rawBase + i * BYTE`.
    let rawBase = UNREACHED;
    let rawOrigin = 0;
    let furthest = 0;
    for (let i = 0; ; i++) {
      if (i < furthest) {
        // Skips the places that cost more than the furthest one reached. A phrase from there seldom makes up for that,
        // and cannot once the end has been reached.
        const limit = prices[furthest] + (furthest === end ? -BYTE : 1);
        while (i < furthest && prices[i] >= limit) i++;
      }
      if (i === end && ending) break;
      let before = prices[i];
      if (rawBase + i * BYTE < before) {
        before = prices[i] = rawBase + i * BYTE;
        tokens[i] = RAW;
        origins[i] = rawOrigin;
      }
      if (i === end) break;
      if (before + rawPrice - i * BYTE < rawBase) {
        rawBase = before + rawPrice - i * BYTE;
        rawOrigin = i;
      }
      const row = shortRows[i ? bytes[start + i - 1] : context];
      for (let to = i, node = 0, base = cells[Cell.Base]; base !== 0 && to < end; base = cells[node + Cell.Base]) {
        const child = base + (to < length ? bytes[start + to] : ENDING + ending) * Cell.Fields;
        if (cells[child] !== node) break;
        node = child;
        to++;
        const rest = cells[node + Cell.Rest];
        if (rest & REST_MASK) {
          const stop = to + (rest & REST_MASK);
          if (stop > length) break;
          for (let at = rest >> REST_BITS; to < stop && bytes[start + to] === labels[at]; at++) to++;
          if (to < stop) break;
        }
        const priced = cells[node + Cell.Phrase];
        if (priced < 0) continue;
        const phrase = priced & Priced.PhraseMask;
        const isShort = (shortBits[row + (phrase >> 5)] >> phrase) & 1;
        const price = before + ((priced >> (Priced.LongShift + 8 * isShort)) & Priced.PriceMask);
        if (price < prices[to]) {
          prices[to] = price;
          tokens[to] = phrase;
          origins[to] = i;
          if (to > furthest) furthest = to;
        }
      }
    }
    if (ending && ending < RAW_ENDINGS && rawOrigin < length && rawBase + length * BYTE < prices[end]) {
      prices[end] = rawBase + length * BYTE;
      tokens[end] = RAW;
      origins[end] = rawOrigin;
    }
    return end;
  }
}
