import type { SortedKeys } from "./content.ts";
import type { ValuePool } from "./pool.ts";

/** Buckets smaller than this are quicker by insertion. */
const SMALL = 24;

/** The positions of `count` keys in byte order. Key `i` lies from `starts[i]` up to `starts[i + 1]`; equal ones keep their order. */
export function sortKeys(bytes: Uint8Array, starts: Int32Array, count: number): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const spare = new Int32Array(count);
  // A key's byte at the current depth plus 1, or 0 if it has ended.
  const digits = new Uint16Array(count);
  const ends = new Int32Array(257);
  const pending = [0, count, 0];
  while (pending.length > 0) {
    const depth = pending.pop() as number;
    const to = pending.pop() as number;
    const from = pending.pop() as number;
    // Lists often come nearly sorted, and a bucket that is needs no more work.
    let sorted = from + 1;
    while (sorted < to && compareKeys(bytes, starts, order[sorted - 1], order[sorted], depth) <= 0) sorted++;
    if (sorted >= to) continue;
    if (to - from < SMALL) {
      for (let i = sorted; i < to; i++) {
        const key = order[i];
        let j = i;
        for (; j > from && compareKeys(bytes, starts, order[j - 1], key, depth) > 0; j--) order[j] = order[j - 1];
        order[j] = key;
      }
      continue;
    }
    const split = depth + sharedLength(bytes, starts, order, from, to, depth);
    ends.fill(0);
    for (let i = from; i < to; i++) {
      const at = starts[order[i]] + split;
      digits[i] = at < starts[order[i] + 1] ? bytes[at] + 1 : 0;
      ends[digits[i]]++;
    }
    for (let digit = 0, at = from; digit < 257; digit++) {
      const size = ends[digit];
      if (size > 1 && digit > 0) pending.push(at, at + size, split + 1);
      ends[digit] = at;
      at += size;
    }
    for (let i = from; i < to; i++) spare[ends[digits[i]]++] = order[i];
    order.set(spare.subarray(from, to), from);
  }
  return order;
}

/** Keys that came in no order, copied side by side. Each later pass over them would otherwise wait for memory at every key. */
export function gathered(keys: SortedKeys): SortedKeys {
  const { count, starts } = keys;
  let jumps = 0;
  for (let i = 1; i < count; i++) if (Math.abs(starts[i] - starts[i - 1]) > 1 << 20) jumps++;
  return 4 * jumps > count ? inOneArena([keys])[0] : keys;
}

/** The same keys in one new array of bytes. */
export function inOneArena(tries: readonly SortedKeys[]): SortedKeys[] {
  let size = 0;
  for (const keys of tries) for (let i = 0; i < keys.count; i++) size += keys.lengths[i];
  const bytes = new Uint8Array(size);
  let at = 0;
  return tries.map(({ count, bytes: source, starts: from, lengths }) => {
    const starts = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      starts[i] = at;
      for (let j = from[i], end = j + lengths[i]; j < end; j++) bytes[at++] = source[j];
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

/** Orders keys `a` and `b`, whose first `depth` bytes are equal. */
export function compareKeys(bytes: Uint8Array, starts: Int32Array, a: number, b: number, depth: number): number {
  let i = starts[a] + depth;
  let j = starts[b] + depth;
  const aEnd = starts[a + 1];
  const bEnd = starts[b + 1];
  for (; i < aEnd && j < bEnd; i++, j++) if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
  return aEnd - i - (bEnd - j);
}

/** How many more bytes all keys of a bucket have in common. */
function sharedLength(
  bytes: Uint8Array,
  starts: Int32Array,
  order: Int32Array,
  from: number,
  to: number,
  depth: number,
): number {
  const first = starts[order[from]] + depth;
  let shared = starts[order[from] + 1] - first;
  for (let i = to - 1; i > from && shared > 0; i--) {
    const start = starts[order[i]] + depth;
    const most = Math.min(shared, starts[order[i] + 1] - start);
    for (shared = 0; shared < most && bytes[first + shared] === bytes[start + shared]; ) shared++;
  }
  return shared;
}
