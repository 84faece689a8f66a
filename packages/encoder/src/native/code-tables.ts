// Decides which tokens get a code of one byte in each context.
//
// A code of one byte names an entry of its context's table, and a code of two bytes names any entry. A context that is used
// enough gets a table of its own, with its most used tokens: after "q" that can start with "u", "ue" and "ui", though those
// are rare elsewhere. Contexts that are used less share a table with those like them, such as the other letters, and the
// rest share the common table. This is an order-1 context model with clustered contexts, rounded to whole bytes.
import { Context } from "@trpkit/format";
import { type ContextUses, drain, type TokenUses } from "./token-counter.ts";

/** How many first bytes are left for one-byte codes when two-byte ones have to reach `entries`. Byte 255 starts no code. */
export function shortCodes(entries: number): number {
  return 255 - Math.ceil(entries / 256);
}

/** From about this many tokens, a book's text is too long for entries of three bytes. */
const WIDE_ENTRIES_FROM = 2500;

/** The likely bytes of an entry. The true number shows only when the text and the addresses are known. */
export function entryBytesFor(tokenCount: number): number {
  return tokenCount < WIDE_ENTRIES_FROM ? 3 : 4;
}

/** What it takes to list a context in the book's header. */
const LISTING_BYTES = 2.5;

/** Contexts that differ only in these low bits are alike: signs and digits, letters, the bytes of other scripts. */
const GROUP_BITS = 6;

/** The tokens with one-byte codes in some contexts, most used first. */
export interface CodeTable {
  readonly tokens: Uint16Array;
  readonly contexts: ContextUses[];
  /** The uses of the last token if the table is full, and else 0. */
  readonly leastUses: number;
}

/**
 * Tables of up to `short` tokens that save the most bytes, when an entry takes `entryBytes`. The first is the common one.
 * A context leaves its group if it gains by a table of its own, and what is left of a group leaves the common table likewise.
 */
export function chooseTables(
  contexts: ContextUses[],
  tokenCount: number,
  short: number,
  entryBytes: number,
): CodeTable[] {
  const chooser = new TableChooser(contexts, tokenCount, short, entryBytes);
  const tables: CodeTable[] = [];
  const groups: ContextUses[][] = [];
  for (const uses of contexts) {
    groups[uses.context >> GROUP_BITS] ??= [];
    groups[uses.context >> GROUP_BITS].push(uses);
  }
  const rest = groups.filter(Boolean).map((group) =>
    chooser.separate(
      group.map((uses) => [uses]),
      tables,
    ),
  );
  const common = chooser.separate(
    rest.filter((group) => group.length > 0),
    tables,
  );
  return [chooser.tableFor(common).table, ...tables];
}

class TableChooser {
  private readonly short: number;
  private readonly entryBytes: number;
  /** By token, the context that uses it most. It needs one entry anyway, which may as well lie in that context's table. */
  private readonly homes: Uint16Array;
  /** By token and by context. Zero between uses. */
  private readonly sums: Float64Array;
  private readonly isShared: Uint8Array;
  private readonly isMember = new Uint8Array(Context.Count);
  private readonly distinct: Uint16Array;

  constructor(contexts: readonly ContextUses[], tokenCount: number, short: number, entryBytes: number) {
    this.short = short;
    this.entryBytes = entryBytes;
    this.homes = new Uint16Array(tokenCount);
    this.sums = new Float64Array(tokenCount);
    this.isShared = new Uint8Array(tokenCount);
    this.distinct = new Uint16Array(tokenCount);
    const most = this.sums;
    for (const { context, tokens, uses } of contexts) {
      for (let i = 0; i < tokens.length; i++) {
        if (uses[i] <= most[tokens[i]]) continue;
        most[tokens[i]] = uses[i];
        this.homes[tokens[i]] = context;
      }
    }
    most.fill(0);
  }

  /** Adds a table to `tables` for each set of contexts that is better off alone than with the others. Returns the rest. */
  separate(sets: ContextUses[][], tables: CodeTable[]): ContextUses[] {
    if (sets.length < 2) return sets.flat();
    const { isShared } = this;
    const shared = this.tableFor(sets.flat()).table.tokens;
    for (const token of shared) isShared[token] = 1;
    const rest = sets.filter((set) => {
      let savedNow = 0;
      for (const { tokens, uses } of set)
        for (let i = 0; i < tokens.length; i++) if (isShared[tokens[i]]) savedNow += uses[i];
      const { table, saved } = this.tableFor(set);
      if (saved - LISTING_BYTES * set.length <= savedNow) return true;
      tables.push(table);
      return false;
    });
    for (const token of shared) isShared[token] = 0;
    return rest.flat();
  }

  /** The best table for some contexts, and the bytes that it saves over two-byte codes. */
  tableFor(contexts: ContextUses[]): { table: CodeTable; saved: number } {
    const { short, homes, isMember, isShared } = this;
    const { tokens, uses } = contexts.length === 1 ? contexts[0] : this.merged(contexts);
    for (const { context } of contexts) isMember[context] = 1;
    const chosen = new Uint16Array(Math.min(short, tokens.length));
    let size = 0;
    let saved = 0;
    let leastUses = 0;
    for (let i = 0; i < tokens.length && size < short; i++) {
      const token = tokens[i];
      const gain = isMember[homes[token]] && !isShared[token] ? uses[i] : uses[i] - this.entryBytes;
      if (gain <= 0) continue;
      chosen[size++] = token;
      saved += gain;
      if (size === short) leastUses = uses[i];
    }
    for (const { context } of contexts) isMember[context] = 0;
    return { table: { tokens: chosen.subarray(0, size), contexts, leastUses }, saved };
  }

  private merged(contexts: readonly ContextUses[]): TokenUses {
    const { sums, distinct } = this;
    let found = 0;
    for (const { tokens, uses } of contexts) {
      for (let i = 0; i < tokens.length; i++) {
        if (sums[tokens[i]] === 0) distinct[found++] = tokens[i];
        sums[tokens[i]] += uses[i];
      }
    }
    return drain(distinct.subarray(0, found), sums);
  }
}
