// Puts the tables of a book in order, with as few entries as give every token its codes.
//
//   | common table: one-byte codes, then the tokens of no other table | own table | own table | ...
//
// A two-byte code counts through all tables, so a token in an own table needs no second entry in the common one, if the
// codes reach that far. But each 256 entries of reach take one first byte away from the one-byte codes of every table.
import { type CodeTable, chooseTables, entryBytesFor, shortCodes } from "./code-tables.ts";
import { type ContextUses, totalUses, usedTokens } from "./token-counter.ts";

export interface Entries {
  /** A first byte below this is a whole code. */
  readonly short: number;
  readonly common: number[];
  readonly own: CodeTable[];
}

/** The tables for one number of one-byte codes. */
interface Trial {
  readonly short: number;
  readonly tables: CodeTable[];
  /** By token, the uses for which it needs one more entry in the common table, or 0. */
  readonly outOfReach: Float64Array;
  /** About the bytes of the entries, and the second bytes of all codes. */
  readonly bytes: number;
}

/** Lets the two-byte codes reach further and further, for as long as that saves bytes. */
export function layOutEntries(contexts: ContextUses[], tokenCount: number): Entries {
  const totals = totalUses(contexts, tokenCount);
  const used = usedTokens(totals).length;
  const entryBytes = entryBytesFor(used);
  const most = shortCodes(used);
  const tables = chooseTables(contexts, tokenCount, most, entryBytes);
  let best = trialOf(tables, totals, most, entryBytes);
  for (let step = 1; most - step > 0; step *= 2) {
    const trial = trialOf(tables, totals, most - step, entryBytes);
    if (trial.bytes >= best.bytes) break;
    best = trial;
  }
  const [first, ...own] = best.tables;
  return { short: best.short, common: Array.from(first.tokens).concat(Array.from(usedTokens(best.outOfReach))), own };
}

function trialOf(all: readonly CodeTable[], totals: Float64Array, short: number, entryBytes: number): Trial {
  const tables = all.map((table) => ({ ...table, tokens: table.tokens.subarray(0, short) }));
  const longUses = longUsesOf(tables, totals);
  let bytes = 0;
  for (let token = 0; token < longUses.length; token++) bytes += longUses[token];
  const further = dropReached(longUses, tables, (255 - short) * 256);
  const entries = tables.reduce((sum, { tokens }) => sum + tokens.length, further);
  return { short, tables, outOfReach: longUses, bytes: bytes + entries * entryBytes };
}

/** By token, its uses in contexts whose table lacks it. */
function longUsesOf(tables: readonly CodeTable[], totals: Float64Array): Float64Array {
  const longUses = totals.slice();
  const isShort = new Uint8Array(totals.length);
  for (const table of tables) {
    for (let i = 0; i < table.tokens.length; i++) isShort[table.tokens[i]] = 1;
    for (const { tokens, uses } of table.contexts)
      for (let i = 0; i < tokens.length; i++) if (isShort[tokens[i]]) longUses[tokens[i]] -= uses[i];
    for (let i = 0; i < table.tokens.length; i++) isShort[table.tokens[i]] = 0;
  }
  return longUses;
}

/** Zeroes the `longUses` of the tokens whose entry in some table is within `reach`. Returns how many tokens are left. */
function dropReached(longUses: Float64Array, [common, ...own]: readonly CodeTable[], reach: number): number {
  for (const token of common.tokens) longUses[token] = 0;
  let left = 0;
  for (let token = 0; token < longUses.length; token++) if (longUses[token] > 0) left++;
  // Those that are left will lie before the own tables, so each that is dropped moves those forward by one.
  let before = common.tokens.length;
  for (const { tokens } of own) {
    for (let i = 0; i < tokens.length && before + left <= reach; i++, before++) {
      if (longUses[tokens[i]] === 0) continue;
      longUses[tokens[i]] = 0;
      left--;
    }
  }
  return left;
}
