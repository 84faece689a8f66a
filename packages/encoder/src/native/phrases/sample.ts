// The part of the sequences that a round of learning looks at, and its parse.
import { mix } from "../../content/pool.ts";
import { PhraseParser, type PhraseTable, PIECE, RAW } from "./phrase-parser.ts";
import { Sequences } from "./sequences.ts";

/** A long text is sampled in stretches of this many bytes: enough for many phrases, and few enough to draw from all over. */
const STRETCH = 1024;

/** About `symbols` symbols drawn from all over the sequences, the same for the same content. None is longer than `PIECE`. */
export function sampleOf(all: Sequences, symbols: number): Sequences {
  const share = Math.min(1, symbols / all.symbols);
  const sample = new Sequences(all.bytes, Math.ceil(1.1 * share * all.count) + 16);
  const stretch = share < 1 ? STRETCH : PIECE;
  const chance = Math.ceil(share * 2 ** 24);
  const { lengths } = all;
  for (let i = 0, drawn = 0; i < all.count; i++) {
    const length = lengths[i];
    for (let at = 0; at === 0 || at < length; at += stretch, drawn++) {
      if (drawn > 0 && mix(drawn, all.count) >>> 8 >= chance) continue;
      const start = all.starts[i] + at;
      const ending = at + stretch >= length ? all.endings[i] : 0;
      sample.add(start, Math.min(stretch, length - at), ending, at ? all.bytes[start - 1] : all.contexts[i]);
    }
  }
  return sample;
}

/** A parsed sample has one integer for each use of a phrase, with these fields. */
export enum UseField {
  ContextMask = 1023,
  PriceShift = 10,
  PriceMask = 63,
  PhraseShift = 16,
}

/** In place of a use: the end of a sequence, or a use that a longer phrase has swallowed. */
export const NO_PHRASE = 0xffff;
export const NO_USE = useOf(NO_PHRASE, 0, 0);

export function useOf(phrase: number, price: number, context: number): number {
  return (phrase << UseField.PhraseShift) | (Math.min(price, UseField.PriceMask) << UseField.PriceShift) | context;
}

/**
 * The uses of phrases in a sample, in order. A raw run is given as its single bytes, which share its price, so that
 * repeats are found inside it too. `bareEndings` has the phrase that is each ending alone.
 */
export function parseSample(sample: Sequences, table: PhraseTable, bareEndings: Uint16Array): Int32Array {
  const { bytes, starts, lengths, endings, contexts, count } = sample;
  const parser = new PhraseParser(table, sample.symbols);
  const { prices, tokens, origins } = parser;
  // The parser gives the last token first, so this is filled from its end. What is never reached takes no real memory.
  const uses = new Int32Array(sample.symbols + count);
  let first = uses.length;
  for (let i = count - 1; i >= 0; i--) {
    const start = starts[i];
    const length = lengths[i];
    uses[--first] = NO_USE;
    for (let at = parser.parse(bytes, start, length, endings[i], contexts[i]); at > 0; ) {
      const origin = origins[at];
      const price = prices[at] - prices[origin];
      if (tokens[at] !== RAW) {
        uses[--first] = useOf(tokens[at], price, origin ? bytes[start + origin - 1] : contexts[i]);
        at = origin;
        continue;
      }
      for (const each = Math.round(price / (at - origin)); at > origin; at--) {
        const phrase = at > length ? bareEndings[endings[i]] : bytes[start + at - 1];
        uses[--first] = useOf(phrase, each, at > 1 ? bytes[start + at - 2] : contexts[i]);
      }
    }
  }
  return uses.subarray(first);
}
