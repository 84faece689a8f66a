// Drops the phrases that save less than they cost.
//
// What a phrase saves shows when its own text is parsed without it (leave one out):
//
//   "tion", 9 uses of 2 bytes      without it: ti | on, 9 uses of 2 bytes      saves nothing, and costs an entry
//
// The rarest go first, and each hands its uses to the phrases that take its place. So of two phrases that could each
// stand in for the other, one stays.
//
// That test cannot see that the single bytes are not worth having as a whole, so they are also judged together.
import type { BookText } from "./book-text.ts";
import { BYTE, PhraseParser, RAW } from "./phrase-parser.ts";
import { Cell, REST_MASK } from "./phrase-trie.ts";
import { SINGLE_BYTES } from "./phrases.ts";
import { bookCost, ENTRY_MARGIN, type PricedPhrases } from "./prices.ts";

/**
 * Before the last round a phrase has to save this many times its cost. One that barely pays would split the text where a
 * better one could have grown, and it is found again if none does.
 */
const EARLY_MARGIN = 2.5;

/** Takes phrases out of the table and the `text`. Single bytes go only after the last round, since longer phrases grow from them. */
export function prune(priced: PricedPhrases, isLastRound: boolean, text?: BookText): void {
  const { phrases, table, places, uses, codeBytes, homes, costs } = priced;
  const margin = isLastRound ? 1 : EARLY_MARGIN;
  const parser = new PhraseParser(table, REST_MASK);
  const { prices, tokens, origins } = parser;
  for (let phrase = phrases.count - 1; phrase >= (isLastRound ? 0 : SINGLE_BYTES); phrase--) {
    const length = phrases.lengthOf(phrase);
    if (length === 0) continue;
    const field = places[phrase] + Cell.Phrase;
    const withPrices = table.cells[field];
    table.cells[field] = -1;
    if (uses[phrase] === 0) continue;
    const end = parser.parse(phrases.bytes, phrases.starts[phrase], length, phrases.endings[phrase], homes[phrase]);
    const cost = text ? costs.entry + text.ownBytes(phrase) : bookCost(costs, length);
    if ((uses[phrase] * prices[end]) / BYTE - codeBytes[phrase] > margin * cost) {
      table.cells[field] = withPrices;
      continue;
    }
    text?.remove(phrase);
    for (let at = end; at > 0; at = origins[at]) {
      if (tokens[at] === RAW || uses[tokens[at]] === 0) continue;
      uses[tokens[at]] += uses[phrase];
      codeBytes[tokens[at]] += (uses[phrase] * (prices[at] - prices[origins[at]])) / BYTE;
    }
  }
}

/**
 * Drops all single bytes if raw runs would spell them for less. Each alone seems to pay, since without it a raw run would
 * start at every use. But where few longer phrases lie between them, as in random text, one run serves for thousands.
 */
export function pruneSingleBytes({ phrases, table, places, uses, costs }: PricedPhrases): void {
  const rawRun = table.rawPrice / BYTE;
  // What the phrases save at best, with codes of one byte, over one raw run for each sequence: all of them, and the longer ones alone.
  let savedByAll = 0;
  let savedByLonger = 0;
  for (let phrase = 0; phrase < phrases.count; phrase++) {
    if (uses[phrase] === 0 || table.cells[places[phrase] + Cell.Phrase] < 0) continue;
    const length = phrases.lengthOf(phrase);
    const asRaw = length + (phrases.endings[phrase] ? rawRun : 0);
    const saved = uses[phrase] * (asRaw - 1) - (bookCost(costs, length) - ENTRY_MARGIN);
    savedByAll += saved;
    // At worst, each use of a longer phrase then starts another raw run.
    if (phrase >= SINGLE_BYTES) savedByLonger += Math.max(0, saved - uses[phrase] * rawRun);
  }
  if (savedByAll >= savedByLonger) return;
  for (let byte = 0; byte < SINGLE_BYTES; byte++) table.cells[places[byte] + Cell.Phrase] = -1;
}
