import { Context } from "@trpkit/format";
import { mix } from "../../content/pool.ts";
import { shortCodes } from "../book.ts";
import { BYTE, PhraseParser, PIECE, RAW } from "./phrase-parser.ts";
import { type Phrase, Sequences } from "./sequences.ts";

export interface LearnOptions {
  /** The most phrases, and the most bytes in one. */
  readonly most: number;
  readonly longest: number;
  /** The most bytes and endings in all phrases together, which keeps a node and a symbol of the parser in 32 bits. */
  readonly mostSymbols: number;
  /** How many symbols to learn from. Time grows with it, and so does the number of phrases that are found. */
  readonly sample: number;
  /** Each round can double the length of phrases. */
  readonly rounds: number;
  readonly onRound: (fraction: number) => void;
}

export interface Learned {
  readonly phrases: Phrase[];
  readonly parser: PhraseParser;
}

/**
 * What a phrase has to save, in bytes: for its entry and for crowding others out of the one-byte codes, and for each byte
 * of its text, which it often shares with another.
 */
const ENTRY_COST = 8;
const TEXT_COST = 0.8;

/** Grows phrases by joining frequent neighbours in a sample, and drops those that save less than they cost. */
export function learnPhrases(all: Sequences, options: LearnOptions): Learned {
  const endings = bareEndings(all);
  let sample = sampleOf(all, options.sample / 8);
  let phrases = [...endings, ...singleBytes(sample)];
  for (let round = 0; round <= options.rounds; round++) {
    // Short and frequent phrases show in a small sample.
    if (round === options.rounds - 4) sample = sampleOf(all, options.sample);
    const scale = all.symbols / sample.symbols;
    const parser = pricedParser(all.bytes, phrases);
    // At its true cost a long text would be one raw run, in which no neighbours are ever seen.
    if (round < options.rounds - 1) parser.rawByte = 2 * BYTE;
    const joined = countUses(sample, parser, phrases, scale, round < options.rounds - 1 ? options.longest : 0);
    const kept = phrases.filter((phrase, index) => {
      if (phrase.length === 0 || phrase.uses < 2 * scale) return false;
      const without = parser.parse(phrase.start, phrase.length, phrase.ending, 0, index);
      return (phrase.uses * (without - parser.costs[index])) / BYTE > bookCost(phrase);
    });
    const growing = joined.filter((phrase) => phrase.uses * 1.5 > bookCost(phrase));
    const limit = round < options.rounds - 1 ? options.most * 1.5 : options.most;
    phrases = [...endings, ...mostUsed([...kept, ...growing], limit - endings.length, options.mostSymbols)];
    options.onRound(round / options.rounds);
  }
  const parser = pricedParser(all.bytes, phrases);
  const cost = priceByContext(sample, parser, phrases.length) * (all.symbols / sample.symbols);
  const rawCost = all.symbols + all.count;
  if (phrases.reduce((sum, phrase) => sum + (phrase.length && bookCost(phrase)), cost) < rawCost)
    return { phrases, parser };
  return { phrases: endings, parser: pricedParser(all.bytes, endings) };
}

function bookCost(phrase: Phrase): number {
  return ENTRY_COST + TEXT_COST * phrase.length;
}

function mostUsed(phrases: Phrase[], most: number, symbols: number): Phrase[] {
  return phrases
    .sort((a, b) => b.uses - a.uses)
    .filter((phrase, index) => {
      symbols -= phrase.length + 1;
      return index < most && symbols > 0;
    });
}

/** Each ending that occurs, as a phrase with no text. With raw runs, these can spell any sequence. */
function bareEndings(all: Sequences): Phrase[] {
  const uses = new Int32Array(1 << 13);
  for (let i = 0; i < all.count; i++) uses[all.endings[i]]++;
  const phrases: Phrase[] = [];
  for (let ending = 1; ending < uses.length; ending++)
    if (uses[ending]) phrases.push({ start: 0, length: 0, ending, uses: uses[ending] });
  return phrases;
}

function singleBytes({ bytes, starts, lengths, count }: Sequences): Phrase[] {
  const phrases: Phrase[] = [];
  for (let i = 0; i < count; i++) {
    for (let start = starts[i]; start < starts[i] + lengths[i]; start++) {
      phrases[bytes[start]] ??= { start, length: 1, ending: 0, uses: 0 };
      phrases[bytes[start]].uses++;
    }
  }
  return phrases.filter(Boolean);
}

/** About `symbols` symbols in pieces drawn from all over the sequences, the same for the same content. */
function sampleOf(all: Sequences, symbols: number): Sequences {
  const sample = new Sequences(all.bytes);
  const chance = Math.min(1, symbols / all.symbols) * 0x1_0000;
  for (let i = 0, piece = 0; i < all.count; i++) {
    const length = all.lengths[i];
    for (let at = 0; at === 0 || at < length; at += PIECE, piece++) {
      if (piece > 0 && (mix(piece, 1) & 0xffff) >= chance) continue;
      const ending = at + PIECE >= length ? all.endings[i] : 0;
      const context = at ? all.bytes[all.starts[i] + at - 1] : all.contexts[i];
      sample.add(all.starts[i] + at, Math.min(PIECE, length - at), ending, context);
    }
  }
  return sample;
}

/** Prices phrases between one and two bytes by their frequency, since a frequent one is short in more contexts. */
function pricedParser(bytes: Uint8Array, phrases: Phrase[]): PhraseParser {
  const parser = new PhraseParser(bytes, phrases);
  const total = phrases.reduce((sum, phrase) => sum + phrase.uses, 1);
  phrases.forEach((phrase, index) => {
    const bits = 32 - Math.clz32(Math.min(2 ** 30, total / (phrase.uses + 1)));
    parser.costs[index] = Math.max(BYTE + 1, Math.min(2 * BYTE, BYTE + 2 * (bits - 7)));
  });
  return parser;
}

/** Parses the sample and sets each phrase's uses. Returns the pairs of neighbours, up to `longest` bytes, that recur. */
function countUses(
  sample: Sequences,
  parser: PhraseParser,
  phrases: Phrase[],
  scale: number,
  longest: number,
): Phrase[] {
  const uses = new Int32Array(phrases.length);
  const lengths = Uint8Array.from(phrases, (phrase) => phrase.length);
  // Fresh memory is slow, so a large sample gets fewer slots than it could have pairs. Frequent pairs come early.
  const mostPairs = Math.min(sample.symbols, 50_000 + sample.symbols / 8, phrases.length ** 2);
  const mask = -1 >>> Math.clz32(longest ? mostPairs * 1.3 + 2 : 1);
  let room = Math.floor(mask * 0.8);
  // A slot holds the first phrase, the second, the count and a place where the pair stands.
  const pairs = new Int32Array(4 * (mask + 1));
  const recurring: number[] = [];
  const needed = scale > 1 ? 3 : 2;
  const { tokens, offsets } = parser;
  for (let i = 0; i < sample.count; i++) {
    parser.parse(sample.starts[i], sample.lengths[i], sample.endings[i], 0, -1);
    for (let t = 0; t < parser.count; t++) {
      const first = tokens[t];
      if (first === RAW) continue;
      uses[first]++;
      const second = t ? tokens[t - 1] : RAW;
      if (second === RAW || lengths[first] + lengths[second] > longest || !longest) continue;
      let slot = (mix(first << 15, second) & mask) * 4;
      while (pairs[slot + 2] && (pairs[slot] !== first || pairs[slot + 1] !== second)) slot = (slot + 4) & (mask * 4);
      if (!pairs[slot + 2] && room-- <= 0) continue;
      pairs[slot] = first;
      pairs[slot + 1] = second;
      pairs[slot + 3] = sample.starts[i] + offsets[t];
      if (++pairs[slot + 2] === needed) recurring.push(slot);
    }
  }
  phrases.forEach((phrase, index) => {
    phrase.uses = uses[index] * scale;
  });
  return recurring.map((slot) => ({
    start: pairs[slot + 3],
    length: lengths[pairs[slot]] + lengths[pairs[slot + 1]],
    ending: phrases[pairs[slot + 1]].ending,
    uses: pairs[slot + 2] * scale,
  }));
}

/** Tells the parser which phrases will take one byte in each context. Returns the bytes that the sample took. */
function priceByContext(sample: Sequences, parser: PhraseParser, phraseCount: number): number {
  const seen: number[][] = Array.from({ length: Context.Count }, () => []);
  let cost = 0;
  for (let i = 0; i < sample.count; i++) {
    cost += parser.parse(sample.starts[i], sample.lengths[i], sample.endings[i], 0, -1) - parser.count;
    for (let t = 0; t < parser.count; t++) {
      const offset = parser.offsets[t];
      const context = offset ? sample.bytes[sample.starts[i] + offset - 1] : sample.contexts[i];
      if (parser.tokens[t] !== RAW) seen[context].push(parser.tokens[t]);
    }
  }
  // With few phrases, nearly all take one byte anywhere.
  if (phraseCount > 255) {
    const uses = new Int32Array(phraseCount);
    parser.costs.fill(2 * BYTE);
    parser.shortIn = seen.map((tokens, context) => {
      if (tokens.length === 0) return parser.shortIn[context];
      const distinct = tokens.filter((token) => ++uses[token] === 3).sort((a, b) => uses[b] - uses[a]);
      const short = new Uint8Array((phraseCount >> 3) + 1);
      for (const token of distinct.slice(0, shortCodes(phraseCount))) short[token >> 3] |= 1 << (token & 7);
      uses.fill(0);
      return short;
    });
  }
  return cost / BYTE;
}
