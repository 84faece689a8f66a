// Counts how often each context uses each token, and sorts tokens by their uses.
import { Context } from "@trpkit/format";
import { grow } from "../content/grow.ts";

/** Some tokens, most used first, and how often each is used. */
export interface TokenUses {
  readonly tokens: Uint16Array;
  readonly uses: Float64Array;
}

export interface ContextUses extends TokenUses {
  readonly context: number;
}

/** A list of this many uses takes as much memory as a counter for every token that there can be. */
const LONGEST_LIST = 1 << 17;

/**
 * Counts the uses of tokens by context. It only lists them at first: a counter for every pair would not fit the cache. A
 * list that gets long is emptied into counters, so that memory does not grow with the text.
 */
export class TokenCounter {
  readonly tokenCount: number;
  private readonly lists: Uint16Array[] = Array(Context.Count).fill(new Uint16Array());
  private readonly counters: (Uint32Array | undefined)[] = Array(Context.Count);
  private readonly sizes = new Int32Array(Context.Count);

  constructor(tokenCount: number) {
    this.tokenCount = tokenCount;
  }

  count(token: number, context: number): void {
    if (this.sizes[context] === this.lists[context].length) this.makeRoom(context);
    this.lists[context][this.sizes[context]++] = token;
  }

  private makeRoom(context: number): void {
    const list = this.lists[context];
    if (list.length < LONGEST_LIST) {
      this.lists[context] = grow(list, list.length + 32);
      return;
    }
    const counters = this.counters[context] ?? new Uint32Array(this.tokenCount);
    for (let i = 0; i < list.length; i++) counters[list[i]]++;
    this.counters[context] = counters;
    this.sizes[context] = 0;
  }

  /** The contexts that are used. */
  byContext(): ContextUses[] {
    const counts = new Float64Array(this.tokenCount);
    const distinct = new Uint16Array(this.tokenCount);
    const contexts: ContextUses[] = [];
    for (let context = 0; context < Context.Count; context++) {
      if (this.sizes[context] === 0) continue;
      const listed = countList(this.lists[context], this.sizes[context], counts, distinct);
      const counters = this.counters[context];
      const found = counters ? addCounters(counters, counts, distinct, listed) : listed;
      const { tokens, uses } = drain(distinct.subarray(0, found), counts);
      contexts.push({ context, tokens, uses });
    }
    return contexts;
  }
}

/** Counts the first `size` tokens of a list, and notes each in `distinct` once. Returns how many those are. */
function countList(list: Uint16Array, size: number, counts: Float64Array, distinct: Uint16Array): number {
  let found = 0;
  for (let i = 0; i < size; i++) if (counts[list[i]]++ === 0) distinct[found++] = list[i];
  return found;
}

/** The same for counters by token, when `distinct` has `found` tokens already. */
function addCounters(counters: Uint32Array, counts: Float64Array, distinct: Uint16Array, found: number): number {
  for (let token = 0; token < counters.length; token++) {
    if (counters[token] > 0 && counts[token] === 0) distinct[found++] = token;
    counts[token] += counters[token];
  }
  return found;
}

/** Counts below this are sorted by counting, and the few tokens above it by comparing. */
const FEW_USES = 64;

/** Sorts tokens by their whole numbers of `uses`, from the most down. Ties keep their order. */
function mostUsedFirst(tokens: Uint16Array, uses: Float64Array): Uint16Array {
  const sorted = new Uint16Array(tokens.length);
  const ends = new Int32Array(FEW_USES + 2);
  for (let i = 0; i < tokens.length; i++) ends[FEW_USES + 1 - Math.min(FEW_USES, uses[tokens[i]])]++;
  const many = new Float64Array(ends[1]);
  for (let i = 1; i < ends.length; i++) ends[i] += ends[i - 1];
  for (let i = 0; i < tokens.length; i++) {
    const count = uses[tokens[i]];
    if (count < FEW_USES) sorted[ends[FEW_USES - count]++] = tokens[i];
    else many[ends[0]++] = (2 ** 36 - count) * 0x1_0000 + i;
  }
  many.sort();
  for (let i = 0; i < many.length; i++) sorted[i] = tokens[many[i] % 0x1_0000];
  return sorted;
}

/** Sorts tokens by their `counts`, and sets those back to zero. */
export function drain(distinct: Uint16Array, counts: Float64Array): TokenUses {
  const tokens = mostUsedFirst(distinct, counts);
  const uses = new Float64Array(tokens.length);
  for (let i = 0; i < tokens.length; i++) {
    uses[i] = counts[tokens[i]];
    counts[tokens[i]] = 0;
  }
  return { tokens, uses };
}

export function totalUses(contexts: readonly ContextUses[], tokenCount: number): Float64Array {
  const totals = new Float64Array(tokenCount);
  for (const { tokens, uses } of contexts) for (let i = 0; i < tokens.length; i++) totals[tokens[i]] += uses[i];
  return totals;
}

/** The tokens that have uses, most used first. */
export function usedTokens(uses: Float64Array): Uint16Array {
  const tokens = new Uint16Array(uses.length);
  let found = 0;
  for (let token = 0; token < uses.length; token++) if (uses[token] > 0) tokens[found++] = token;
  return mostUsedFirst(tokens.subarray(0, found), uses);
}
