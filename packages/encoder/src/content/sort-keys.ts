// Puts millions of keys in byte order.
//
// A sort that compares keys reads their common starts again and again, and waits for memory at each. This is a most
// significant digit (MSD) radix sort with cached words (Kärkkäinen and Rantala, "Engineering Radix Sort for Strings"):
// it copies four bytes of each key into an array of numbers, sorts those, and goes on with the next four bytes only
// among keys whose numbers are equal.
//
//   keys      teapot  ten  teapots  tea
//   depth 0   "tea"  <  "teap" = "teap"  <  "ten"       tea and ten are in place
//   depth 4             "ot"  <  "ots"                  and so are the other two
//
// Many lists come sorted by the rules of their language, which is not byte order but keeps like keys together. So what
// is sorted are the *runs* of neighbours with the same four bytes, which are then far fewer than the keys.
import type { SortedKeys } from "./content.ts";
import { KeyBytes, WORD_BYTES } from "./key-bytes.ts";
import type { ValuePool } from "./pool.ts";
import { countsToStarts, SIGN, WordSorter } from "./sort-words.ts";

/** From this many keys, a first split into `PAIRS` buckets costs less than it saves: the rest then works in cache. */
const SPLIT_FROM = 50_000;
/** The values of two bytes. */
const PAIRS = 0x1_0000;
/** A key that lies this many bytes from the one before it is unlikely to be in cache. */
const FAR_BYTES = 1 << 20;
/** How many keys are brought into cache before they are copied. */
const FETCHED_TOGETHER = 64;

/** The positions of `count` keys in byte order. Key `i` lies from `starts[i]` up to `starts[i + 1]`; equal ones keep their order. */
export function sortKeys(bytes: Uint8Array, starts: Int32Array, count: number): Int32Array {
  const sorter = new KeySorter(bytes, starts, count);
  if (!sorter.takeIfSorted()) sorter.sort();
  return sorter.order;
}

class KeySorter {
  readonly order: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly text: KeyBytes;
  private readonly starts: Int32Array;
  /** For the range that is being sorted: the word and the number of each run, where each starts, and a copy of its keys. */
  private runs = new WordSorter(0);
  private runStarts = new Int32Array();
  private spare = new Int32Array();
  /** The depth, start and end of each range that is yet to be sorted. With `~depth`, it is to be sorted by lengths. */
  private readonly pending: number[] = [];

  constructor(bytes: Uint8Array, starts: Int32Array, count: number) {
    this.order = new Int32Array(count);
    this.bytes = bytes;
    this.text = new KeyBytes(bytes);
    this.starts = starts;
  }

  /** Lists the keys as they came, up to the first that is out of order. Returns whether there was none. */
  takeIfSorted(): boolean {
    const { order } = this;
    for (let key = 1; key < order.length; key++) {
      if (this.compare(key - 1, key) > 0) return false;
      order[key] = key;
    }
    return true;
  }

  sort(): void {
    const { order } = this;
    for (let key = 0; key < order.length; key++) order[key] = key;
    const depth = this.sharedDepth(0, order.length, 0);
    const ends = order.length < SPLIT_FROM ? Int32Array.of(order.length) : this.splitByTwoBytes(depth);
    let largest = ends[0];
    for (let bucket = 1; bucket < ends.length; bucket++) largest = Math.max(largest, ends[bucket] - ends[bucket - 1]);
    this.runs = new WordSorter(largest);
    this.runStarts = new Int32Array(largest + 1);
    this.spare = new Int32Array(largest);
    for (let bucket = 0, from = 0; bucket < ends.length; from = ends[bucket++])
      if (ends[bucket] - from > 1) this.sortRange(from, ends[bucket], depth);
  }

  /** Orders all keys by their two bytes from `depth`. Returns where each bucket ends. */
  private splitByTwoBytes(depth: number): Int32Array {
    const { order } = this;
    const ends = new Int32Array(PAIRS);
    for (let key = 0; key < order.length; key++) ends[this.wordOf(key, depth) >>> 16]++;
    countsToStarts(ends);
    for (let key = 0; key < order.length; key++) order[ends[this.wordOf(key, depth) >>> 16]++] = key;
    return ends;
  }

  /** Sorts a range of `order` whose keys have their first `depth` bytes in common. */
  private sortRange(start: number, end: number, depth: number): void {
    const { pending } = this;
    pending.push(depth, start, end);
    while (pending.length > 0) {
      const to = pending.pop() as number;
      const from = pending.pop() as number;
      const next = pending.pop() as number;
      if (next >= 0) this.readWords(from, to, next);
      else this.readLengths(from, to, ~next);
      const runs = this.findRuns(from, to);
      this.sortRuns(from, to, runs);
      this.addTies(from, to, runs, next);
    }
  }

  private readWords(from: number, to: number, depth: number): void {
    const { order, starts, text } = this;
    const { words } = this.runs;
    // In two loops, so that no read waits for another, and the processor can have many on their way.
    for (let i = from; i < to; i++) words[i - from] = starts[order[i]] + depth;
    for (let i = from; i < to; i++) {
      const at = words[i - from];
      words[i - from] = text.word(at, starts[order[i] + 1] - at) ^ SIGN;
    }
  }

  /** A word's last zeros may be bytes of a key or lie past its end. Keys that tie on such a word go by how much of it they fill. */
  private readLengths(from: number, to: number, depth: number): void {
    const { words } = this.runs;
    for (let i = from; i < to; i++) words[i - from] = Math.min(WORD_BYTES, this.lengthOf(this.order[i]) - depth);
  }

  /** Leaves one word for each run of neighbours that have the same, and notes where the runs start. Returns their number. */
  private findRuns(from: number, to: number): number {
    const { runStarts } = this;
    const { words, items } = this.runs;
    let count = 0;
    for (let i = from, last = ~words[0]; i < to; i++) {
      const word = words[i - from];
      if (word === last) continue;
      last = word;
      words[count] = word;
      items[count] = count;
      runStarts[count++] = i;
    }
    runStarts[count] = to;
    return count;
  }

  /** Sorts the runs by their words, and moves the keys with them. */
  private sortRuns(from: number, to: number, count: number): void {
    const { order, runStarts, spare } = this;
    const { items } = this.runs;
    this.runs.sort(0, count);
    let first = 0;
    while (first < count && items[first] === first) first++;
    const start = runStarts[first];
    for (let i = start; i < to; i++) spare[i - from] = order[i];
    for (let run = first, at = start; run < count; run++)
      for (let i = runStarts[items[run]], end = runStarts[items[run] + 1]; i < end; i++) order[at++] = spare[i - from];
  }

  /** Adds to `pending` each range of keys that the words just sorted did not tell apart. */
  private addTies(from: number, to: number, count: number, depth: number): void {
    const { runStarts } = this;
    const { words, items } = this.runs;
    for (let run = 0, end = from; run < count; ) {
      const word = words[run];
      const start = end;
      for (; run < count && words[run] === word; run++) end += runStarts[items[run] + 1] - runStarts[items[run]];
      if (end - start === 1 || (depth < 0 && word < WORD_BYTES)) continue;
      let next = depth < 0 ? ~depth + WORD_BYTES : word & 255 ? depth + WORD_BYTES : ~depth;
      // A word that told no keys apart may be the start of a long common part.
      if (next >= 0 && end - start === to - from) next = this.sharedDepth(from, to, next);
      this.pending.push(next, start, end);
    }
  }

  /** How many bytes all keys of a range have in common, given that they have `depth`. */
  private sharedDepth(from: number, to: number, depth: number): number {
    const { order: keys, starts, text } = this;
    const first = starts[keys[from]] + depth;
    let shared = this.lengthOf(keys[from]) - depth;
    for (let i = to - 1; i > from && shared > 0; i--)
      shared = text.sharedLength(first, starts[keys[i]] + depth, Math.min(shared, this.lengthOf(keys[i]) - depth));
    return depth + shared;
  }

  private compare(a: number, b: number): number {
    const { starts, bytes } = this;
    const most = Math.min(this.lengthOf(a), this.lengthOf(b));
    const shared = this.text.sharedLength(starts[a], starts[b], most);
    return shared < most ? bytes[starts[a] + shared] - bytes[starts[b] + shared] : this.lengthOf(a) - this.lengthOf(b);
  }

  private wordOf(key: number, depth: number): number {
    const at = this.starts[key] + depth;
    return this.text.word(at, this.starts[key + 1] - at);
  }

  private lengthOf(key: number): number {
    return this.starts[key + 1] - this.starts[key];
  }
}

/** Keys that came in no order, copied side by side. Each later pass over them would otherwise wait for memory at every key. */
export function gathered(keys: SortedKeys): SortedKeys {
  const { count, starts } = keys;
  // A sample tells whether a quarter of the keys lie far from the one before.
  let jumps = 0;
  for (let i = 1; i < count; i += FETCHED_TOGETHER) if (Math.abs(starts[i] - starts[i - 1]) > FAR_BYTES) jumps++;
  return 4 * jumps * FETCHED_TOGETHER > count ? inOneArena([keys])[0] : keys;
}

/** The same keys in one new array of bytes. */
export function inOneArena(tries: readonly SortedKeys[]): SortedKeys[] {
  let size = 0;
  for (const { count, lengths } of tries) for (let i = 0; i < count; i++) size += lengths[i];
  const bytes = new Uint8Array(size + WORD_BYTES);
  const target = new DataView(bytes.buffer);
  let at = 0;
  return tries.map(({ count, bytes: source, starts: from, lengths }) => {
    const text = new KeyBytes(source);
    const starts = new Int32Array(count);
    for (let i = 0; i < count; at += lengths[i++]) {
      // A loop that only reads lets the processor wait for many keys at once. It writes to the spare word, or the compiler would remove it.
      if (i % FETCHED_TOGETHER === 0)
        for (let j = i; j < Math.min(count, i + FETCHED_TOGETHER); j++) bytes[size] ^= source[from[j]];
      starts[i] = at;
      text.copy(from[i], lengths[i], target, at);
    }
    return { count, bytes, starts, lengths };
  });
}

/** `sortKeys` for strings of a pool. */
export function sortNames(pool: ValuePool, names: Int32Array): Int32Array {
  const ends = new Int32Array(names.length + 1);
  for (let i = 0; i < names.length; i++) ends[i + 1] = ends[i] + pool.lengths[names[i]];
  const bytes = new Uint8Array(ends[names.length]);
  for (let i = 0; i < names.length; i++)
    for (let at = ends[i], from = pool.starts[names[i]]; at < ends[i + 1]; ) bytes[at++] = pool.bytes[from++];
  return sortKeys(bytes, ends, names.length);
}
