// Learns the phrases of a book from the sequences that it has to spell.
//
// It starts with single bytes and goes in rounds, as a unigram tokeniser does. Each round
//   1. parses a sample with the phrases so far (`sample.ts`),
//   2. makes new phrases of the runs that recur in that parse (`find-repeats.ts`),
//   3. prices all phrases by their uses (`prices.ts`), and
//   4. drops those that the others can spell nearly as well (`prune.ts`).
//
//   t h e _ t h e m e      round 1: th e _ th e m e      round 2: the _ the m e
//
// Short and frequent phrases show in a small sample, and long and rare ones only in a large one. So the sample grows with
// each round while the repeats may get longer, and all earlier rounds together read about as much as the last, or less.
import { BookText } from "./book-text.ts";
import { findRepeats } from "./find-repeats.ts";
import type { PhraseTable } from "./phrase-parser.ts";
import { Phrases } from "./phrases.ts";
import { type PricedPhrases, pricePhrases } from "./prices.ts";
import { prune, pruneSingleBytes } from "./prune.ts";
import { parseSample, sampleOf } from "./sample.ts";
import type { Sequences } from "./sequences.ts";

export interface LearnOptions {
  /** The most phrases, and the most bytes in one, which is at most 63. */
  readonly most: number;
  readonly longest: number;
  /** How many symbols the last round learns from. Time grows with it, and so does the number of phrases that are found. */
  readonly sample: number;
  readonly onRound: (fraction: number) => void;
}

export interface Learned {
  readonly phrases: Phrases;
  readonly table: PhraseTable;
}

/** How the rounds lead up to the last two, which find the longest repeats. */
interface Pace {
  /** The sample grows by this factor from round to round. */
  readonly growth: number;
  /**
   * The most bytes of a repeat, by round. A long repeat is judged by what its text costs now, so the short phrases have to
   * be there first: else it takes the place of text that they would have spelled for less.
   */
  readonly reaches: readonly number[];
  /** This many last rounds go by the book's real text. */
  readonly textRounds: number;
}

/** An input of at most half the sample's size leaves time for more rounds, which gain a few percent. */
const CAREFUL: Pace = { growth: 2, reaches: [2, 4, 8, 16, 63], textRounds: 3 };
const QUICK: Pace = { growth: 3, reaches: [4, 16, 63], textRounds: 0 };
/** A repeat may be as long as this many phrases. It is then cut into fewer and fuller ones than would grow on their own. */
const MOST_PIECES = 4;
/** The symbols of the first round's sample: enough to meet the frequent pairs of bytes. */
const FIRST_SAMPLE = 24_000;
/** Fewer symbols than this pay for few phrases, which the last two rounds find. */
const FEW_SYMBOLS = 500;
/** Every ending is below this. */
const ENDINGS = 1 << 13;

/** A raw run of up to `longestRawEntry` bytes has its length in its entry, and so costs less. */
export function learnPhrases(all: Sequences, options: LearnOptions, longestRawEntry: number): Learned {
  // With raw runs, these can spell any sequence.
  const start = new Phrases();
  const bareEndings = new Uint16Array(ENDINGS);
  for (let i = 0; i < all.count; i++) bareEndings[all.endings[i]] ||= start.add(all.bytes, 0, 0, all.endings[i]);
  const limits = { most: options.most, fixed: start.count, longestRawEntry };
  let priced = pricePhrases(new Int32Array(), start, 1, limits);

  const pace = 2 * all.symbols <= options.sample ? CAREFUL : QUICK;
  const rounds = planRounds(all, options, pace);
  const textFrom = rounds.length - (all.symbols < FEW_SYMBOLS ? 0 : pace.textRounds);
  let text: BookText | undefined;
  rounds.forEach(({ sample, reach }, index) => {
    const isLast = index === rounds.length - 1;
    const scale = all.symbols / sample.symbols;
    const parsed = parseSample(sample, priced.table, bareEndings);
    findRepeats(parsed, priced.phrases, { costs: priced.costs, text, scale, longest: options.longest, reach });
    priced = pricePhrases(parsed, priced.phrases, scale, limits);
    text = index >= textFrom ? textOf(priced) : undefined;
    prune(priced, isLast, text);
    options.onRound((index + 1) / rounds.length);
  });
  pruneSingleBytes(priced);
  return priced;
}

function textOf({ phrases, uses }: PricedPhrases): BookText {
  return new BookText(
    phrases,
    [...uses.keys()].filter((phrase) => uses[phrase] > 0),
  );
}

interface Round {
  readonly sample: Sequences;
  /** The most bytes of a repeat. */
  readonly reach: number;
}

/** Enough rounds for the sample to grow from its first size to its last, and for two to find the longest repeats. */
function planRounds(all: Sequences, options: LearnOptions, pace: Pace): Round[] {
  if (all.count === 0) return [];
  const furthest = MOST_PIECES * options.longest;
  const reaches = pace.reaches.filter((reach) => reach < furthest);
  reaches.push(furthest, furthest);
  while (FIRST_SAMPLE * pace.growth ** reaches.length <= options.sample) reaches.push(furthest);
  const rounds: Round[] = [];
  let sample = sampleOf(all, options.sample);
  for (let size = options.sample; reaches.length > 0; size = Math.max(FIRST_SAMPLE, size / pace.growth)) {
    if (rounds.length > 0 && size < sample.symbols) sample = sampleOf(sample, size);
    rounds.unshift({ sample, reach: reaches.pop() as number });
  }
  return all.symbols < FEW_SYMBOLS ? rounds.slice(-2) : rounds;
}
