// Turns the uses of phrases in a sample into the prices that the next parse goes by.
//
// A code takes one byte or two, but a one-byte code is scarce: it takes an entry in its context's table, or pushes out
// another phrase that would have saved a byte at each use. So it has a cost of its own (a shadow price), which its uses
// share. If the last phrase to get into a table has 20 uses, one with 200 uses there is priced at 1 + 20 / 200 bytes, and
// one with 20 at 2, as if it had no one-byte code. A part of a phrase's bytes in the book is shared out in the same way.
// Both steer the parse away from phrases that barely pay, which can then be dropped.
import { Context } from "@trpkit/format";
import { type CodeTable, chooseTables, entryBytesFor, shortCodes } from "../code-tables.ts";
import { TokenCounter, totalUses, usedTokens } from "../token-counter.ts";
import { BYTE, type PhraseTable, Priced } from "./phrase-parser.ts";
import { buildTrie, Cell } from "./phrase-trie.ts";
import { Phrases } from "./phrases.ts";
import { NO_USE, UseField } from "./sample.ts";

/** An entry counts this many bytes more than it has. A server's brotli shrinks codes, but hardly entries. */
export const ENTRY_MARGIN = 2;
/** Phrases overlap in the book's text. So about this many bytes of each are there anyway, and each further one adds this much. */
const FREE_BYTES = 2;
const TEXT_BYTE = 0.9;
/** The parts of its cost in the book and of its one-byte codes that a phrase's prices carry. Only parts, since avoiding one use seldom saves either. */
const BOOK_SHARE = 0.6;
const SHORT_SHARE = 0.2;
/** A raw run's code and length, and a little more since it is slow to read. It is less if the entry holds the length. */
const RAW_RUN = 2.25;
const RAW_RUN_IN_ENTRY = 1.75;

/** What the parts of a phrase cost, in bytes. */
export interface Costs {
  /** Its entry, with the one-byte codes that all contexts lose when there are more entries. */
  readonly entry: number;
  /** By table, a one-byte code; and by context, its table. */
  readonly shortCode: Float64Array;
  readonly tableOf: Int32Array;
}

export function bookCost(costs: Costs, length: number): number {
  return costs.entry + TEXT_BYTE * Math.max(0, length - FREE_BYTES);
}

/** The uses in the whole of a phrase with `count` in a sample. It was chosen because it occurs there, so one use is not scaled up. */
export function estimatedUses(count: number, scale: number): number {
  return count && (count - 1) * scale + 1;
}

export interface PricedPhrases {
  readonly phrases: Phrases;
  readonly table: PhraseTable;
  /** By phrase: its cell in the table, its estimated uses, the bytes of its codes, and the context that uses it most. */
  readonly places: Int32Array;
  readonly uses: Float64Array;
  readonly codeBytes: Float64Array;
  readonly homes: Uint16Array;
  readonly costs: Costs;
}

export interface PhraseLimits {
  readonly most: number;
  /** The phrases below this number are kept, with their numbers, whatever their uses. */
  readonly fixed: number;
  readonly longestRawEntry: number;
}

/** The phrases that recur in a parsed sample, most used first, with their prices. A use in the sample stands for `scale`. */
export function pricePhrases(parsed: Int32Array, known: Phrases, scale: number, limits: PhraseLimits): PricedPhrases {
  const contexts = countPhrases(parsed, known.count).byContext();
  const totals = totalUses(contexts, known.count);
  const used = usedTokens(totals);
  const { phrases, numbers } = keepRecurring(known, used, totals, limits);
  const entryBytes = entryBytesFor(phrases.count);
  const short = shortCodes(Math.min(phrases.count, used.length));
  // The inverse of `estimatedUses`: the count in the sample that pays for an entry.
  const tables = chooseTables(contexts, known.count, short, (entryBytes - 1) / scale + 1);
  const costs = costsOf(tables, entryBytes, scale);
  const codes = shortCodesOf(tables, numbers, phrases.count, costs);
  const { cells, places } = buildTrie(phrases);
  const { longestRawEntry } = limits;
  const rawPrice = Math.round(BYTE * (longestRawEntry ? RAW_RUN_IN_ENTRY : RAW_RUN));
  const { shortRows, shortBits, homes } = codes;
  const table = { cells, labels: phrases.bytes, shortRows, shortBits, rawPrice, longestRawEntry };
  const [uses, codeBytes] = [new Float64Array(phrases.count), new Float64Array(phrases.count)];
  const priced = { phrases, table, places, uses, codeBytes, homes, costs };
  setPrices(priced, codes, numbers, totals, scale);
  return priced;
}

/** Fills in the uses and prices. `numbers` and `totals` go by the phrases that the sample was parsed with. */
function setPrices(
  { phrases, table: { cells }, places, uses, codeBytes, costs }: PricedPhrases,
  { shortUses, shortCosts }: ShortCodes,
  numbers: Int32Array,
  totals: Float64Array,
  scale: number,
): void {
  const entryBytes = entryBytesFor(phrases.count);
  for (let old = 0; old < numbers.length; old++) {
    const phrase = numbers[old];
    if (phrase < 0) continue;
    uses[phrase] = estimatedUses(totals[old], scale);
    // One of its entries is part of its cost in the book.
    const shortCost = Math.max(0, shortCosts[phrase] - entryBytes);
    const perShortUse = shortUses[phrase] && Math.min(1, shortCost / estimatedUses(shortUses[phrase], scale));
    const perUse = Math.min(1, (BOOK_SHARE * bookCost(costs, phrases.lengthOf(phrase))) / (uses[phrase] + 1));
    const shortPrice = Math.round(BYTE * (1 + SHORT_SHARE * perShortUse + perUse));
    const longPrice = Math.round(BYTE * (2 + perUse));
    cells[places[phrase] + Cell.Phrase] = phrase | (longPrice << Priced.LongShift) | (shortPrice << Priced.ShortShift);
    codeBytes[phrase] = totals[old] && uses[phrase] * (2 - ((1 - perShortUse) * shortUses[phrase]) / totals[old]);
  }
}

function countPhrases(parsed: Int32Array, phraseCount: number): TokenCounter {
  const counter = new TokenCounter(phraseCount);
  for (let i = 0; i < parsed.length; i++)
    if (parsed[i] !== NO_USE) counter.count(parsed[i] >>> UseField.PhraseShift, parsed[i] & UseField.ContextMask);
  return counter;
}

/** A new list of the phrases to keep, and by known phrase its number there, or -1. */
function keepRecurring(
  known: Phrases,
  used: Uint16Array,
  totals: Float64Array,
  { most, fixed }: PhraseLimits,
): { phrases: Phrases; numbers: Int32Array } {
  const phrases = new Phrases(Math.min(known.count, most));
  const numbers = new Int32Array(known.count).fill(-1);
  const keep = (phrase: number): void => {
    numbers[phrase] = phrases.add(known.bytes, known.starts[phrase], known.lengthOf(phrase), known.endings[phrase]);
  };
  for (let phrase = 0; phrase < fixed; phrase++) keep(phrase);
  for (let i = 0; i < used.length && totals[used[i]] > 1 && phrases.count < most; i++)
    if (used[i] >= fixed) keep(used[i]);
  return { phrases, numbers };
}

function costsOf(tables: readonly CodeTable[], entryBytes: number, scale: number): Costs {
  const shortCode = Float64Array.from(tables, ({ leastUses }) => Math.max(entryBytes, estimatedUses(leastUses, scale)));
  const tableOf = new Int32Array(Context.Count);
  tables.forEach(({ contexts }, index) => {
    for (const { context } of contexts) tableOf[context] = index;
  });
  // Every 256 entries push the last token out of each full table.
  const crowding = shortCode.reduce((sum, cost) => sum + cost - entryBytes, 0) / 256;
  return { entry: entryBytes + ENTRY_MARGIN + crowding, shortCode, tableOf };
}

/** Where each phrase has a one-byte code; and by phrase, its uses there, what those codes cost, and its main context. */
interface ShortCodes extends Pick<PhraseTable, "shortRows" | "shortBits"> {
  readonly shortUses: Float64Array;
  readonly shortCosts: Float64Array;
  readonly homes: Uint16Array;
}

function shortCodesOf(tables: readonly CodeTable[], numbers: Int32Array, count: number, costs: Costs): ShortCodes {
  const words = (count >> 5) + 1;
  const shortBits = new Int32Array(words * tables.length);
  const shortUses = new Float64Array(count);
  const shortCosts = new Float64Array(count);
  const homes = new Uint16Array(count);
  const homeUses = new Float64Array(count);
  for (let index = 0; index < tables.length; index++) {
    const row = index * words;
    const table = tables[index];
    for (let i = 0; i < table.tokens.length; i++) {
      const phrase = numbers[table.tokens[i]];
      if (phrase < 0) continue;
      shortBits[row + (phrase >> 5)] |= 1 << phrase;
      shortCosts[phrase] += costs.shortCode[index];
    }
    for (const { context, tokens, uses } of table.contexts) {
      for (let i = 0; i < tokens.length; i++) {
        const phrase = numbers[tokens[i]];
        if (phrase < 0) continue;
        if ((shortBits[row + (phrase >> 5)] >> phrase) & 1) shortUses[phrase] += uses[i];
        if (uses[i] <= homeUses[phrase]) continue;
        homeUses[phrase] = uses[i];
        homes[phrase] = context;
      }
    }
  }
  return { shortRows: costs.tableOf.map((index) => index * words), shortBits, shortUses, shortCosts, homes };
}
