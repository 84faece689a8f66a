import { Context } from "@trpkit/format";
import type { BackwardWriter } from "./backward-writer.ts";

/** How many first bytes are left for one-byte codes when `entries` need two-byte ones. Byte 255 starts no code. */
export function shortCodes(entries: number): number {
  return 255 - Math.ceil(entries / 256);
}

/** A token in a context's own table costs an entry, so it has to be used more often than an entry has bytes. */
const OWN_FROM = 5;

/** Gives codes to tokens, which are small integers: count every use, then `assign`, then write. */
export class Book {
  /** The token of each entry: the common table, then each context's own. */
  entries: number[] = [];
  private short = 0;
  private common = 0;
  private readonly own: [context: number, size: number][] = [];
  /** By context and token: its uses, and after `assign` its one-byte code plus 1, or 0. */
  private readonly tables: (Int32Array | undefined)[] = Array(Context.Count).fill(undefined);
  private readonly used: number[][] = [];
  private readonly longCodes: Int32Array;

  constructor(mostTokens: number) {
    this.longCodes = new Int32Array(mostTokens);
  }

  count(token: number, context: number, uses = 1): void {
    let table = this.tables[context];
    if (!table) {
      table = new Int32Array(this.longCodes.length);
      this.tables[context] = table;
      this.used[context] = [];
    }
    if (table[token] === 0) this.used[context].push(token);
    table[token] += uses;
  }

  assign(): void {
    const totals = new Float64Array(this.longCodes.length);
    const contexts = this.tables.flatMap((table, context) => (table ? [{ table, context }] : []));
    for (const { table, context } of contexts) for (const token of this.used[context]) totals[token] += table[token];
    const tokens = [...totals.keys()].filter((token) => totals[token]).sort((a, b) => totals[b] - totals[a]);
    this.short = shortCodes(tokens.length);
    const frequent = new Set(tokens.slice(0, this.short));

    // What is left in `totals` is the use of the common table, where only the contexts without their own gain by order.
    const ownEntries: number[] = [];
    const sharing: Int32Array[] = [];
    const commonUses = new Float64Array(totals.length);
    for (const { table, context } of contexts) {
      const used = this.used[context];
      const best = used
        .filter((token) => table[token] >= OWN_FROM || table[token] === totals[token])
        .sort((a, b) => table[b] - table[a])
        .slice(0, this.short);
      const ownGain = best.reduce((sum, token) => sum + table[token] - (table[token] < totals[token] ? 4 : 0), -3);
      const commonGain = used.reduce((sum, token) => sum + (frequent.has(token) ? table[token] : 0), 0);
      if (ownGain <= commonGain) {
        for (const token of used) commonUses[token] += table[token];
        sharing.push(table);
      } else for (const token of best) totals[token] -= table[token];
      for (const token of used) table[token] = 0;
      if (ownGain <= commonGain) continue;
      best.forEach((token, code) => {
        table[token] = code + 1;
      });
      this.own.push([context, best.length]);
      ownEntries.push(...best);
    }
    const common = tokens.filter((token) => totals[token]).sort((a, b) => commonUses[b] - commonUses[a]);
    common.forEach((token, code) => {
      this.longCodes[token] = code;
      if (code < this.short) for (const table of sharing) table[token] = code + 1;
    });
    this.common = common.length;
    this.entries = common.concat(ownEntries);
  }

  writeCode(out: BackwardWriter, token: number, context: number): void {
    const short = (this.tables[context] as Int32Array)[token];
    if (short) out.byte(short - 1);
    else {
      out.byte(this.longCodes[token] & 255);
      out.byte(this.short + (this.longCodes[token] >> 8));
    }
  }

  /** Writes the book itself, with the number that `entryOf` gives for each token. */
  write(out: BackwardWriter, text: Uint8Array, entryOf: (token: number) => number): void {
    const entries = this.entries.map(entryOf);
    let width = 1;
    for (const entry of entries) while (entry >= 2 ** (8 * width)) width++;
    out.copy(text);
    for (const entry of entries.reverse()) out.integer(entry, width);
    for (const field of [this.short, width, this.common, this.own.length, ...this.own.flat()].reverse())
      out.varint(field);
  }
}
