// Gives each token its codes, and writes the book. See "Books and codes" in spec/format.md.
//
// A token is a small integer that stands for an entry: a phrase, say. Every use of one is counted with its context
// (`token-counter.ts`), the most used get the one-byte codes (`code-tables.ts`), and all get their entries (`entries.ts`).
//
//   after "q": "u" 90 times, "a" once      the table of "q" starts with "u": code 00      "a" takes a code of two bytes
import { Context } from "@trpkit/format";
import type { BackwardWriter } from "./backward-writer.ts";
import { type Entries, layOutEntries } from "./entries.ts";
import { TokenCounter } from "./token-counter.ts";

/** Count every use, then `assign`, then write. */
export class BookBuilder {
  /** The token of each entry: the common table, then each context's own. */
  entries: number[] = [];
  private layout: Entries = { short: 0, common: [], own: [] };
  private counter: TokenCounter;
  /** From `rows[context]` on, `shortCodes` has each token's one-byte code plus 1, or 0. */
  private readonly rows = new Int32Array(Context.Count);
  private shortCodes = new Uint8Array();
  private readonly longCodes: Uint16Array;

  constructor(tokenCount: number) {
    this.counter = new TokenCounter(tokenCount);
    this.longCodes = new Uint16Array(tokenCount);
  }

  count(token: number, context: number): void {
    this.counter.count(token, context);
  }

  assign(): void {
    const { tokenCount } = this.counter;
    this.layout = layOutEntries(this.counter.byContext(), tokenCount);
    this.counter = new TokenCounter(0);
    const { short, common, own } = this.layout;
    this.entries = common.concat(...own.map(({ tokens }) => Array.from(tokens)));
    for (let entry = this.entries.length - 1; entry >= 0; entry--) this.longCodes[this.entries[entry]] = entry;
    this.shortCodes = new Uint8Array(tokenCount * (own.length + 1));
    for (let table = 0, base = 0; table <= own.length; table++) {
      if (table > 0) for (const { context } of own[table - 1].contexts) this.rows[context] = table * tokenCount;
      // The one-byte codes that a table leaves over name the entries after it.
      for (let code = Math.min(short, this.entries.length - base) - 1; code >= 0; code--)
        this.shortCodes[table * tokenCount + this.entries[base + code]] = code + 1;
      base += table > 0 ? own[table - 1].tokens.length : common.length;
    }
  }

  writeCode(out: BackwardWriter, token: number, context: number): void {
    const short = this.shortCodes[this.rows[context] + token];
    if (short) out.byte(short - 1);
    else {
      out.byte(this.longCodes[token] & 255);
      out.byte(this.layout.short + (this.longCodes[token] >> 8));
    }
  }

  /** Writes the book itself, with the number that `entryOf` gives for each token. */
  write(out: BackwardWriter, text: Uint8Array, entryOf: (token: number) => number): void {
    const { short, common, own } = this.layout;
    const entries = this.entries.map(entryOf);
    const largest = entries.reduce((most, entry) => Math.max(most, entry), 0);
    let width = 1;
    while (largest >= 2 ** (8 * width)) width++;
    out.copy(text);
    for (const entry of entries.reverse()) out.integer(entry, width);
    // Contexts share a table when all but the last of them list a size of 0.
    const tables = own.flatMap(({ contexts, tokens }) =>
      contexts.flatMap(({ context }, index) => [context, index === contexts.length - 1 ? tokens.length : 0]),
    );
    for (const field of [short, width, common.length, tables.length / 2, ...tables].reverse()) out.varint(field);
  }
}
