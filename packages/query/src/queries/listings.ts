import { iterator, type LazyIterator } from "../iterator.ts";
import type { Cursor } from "../trie/cursor.ts";
import { entryOf, frozenStep, type KeySpace, keyOf, newCursor, pathOf, whileFrozen } from "../trie/key-space.ts";
import { type Range, spansOf } from "./ranges.ts";

/** The keys of a range, lazily and in key order. */
export function keys<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<K> {
  return iterate(space, range, keyOf);
}

/** The values of a range, lazily and in key order. */
export function values<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<V> {
  return iterate(space, range, (frozen, cursor) => frozen.valueAt(cursor));
}

/** The `[key, value]` of a range, lazily and in key order. */
export function entries<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<[K, V]> {
  return iterate(space, range, entryOf);
}

/** The entries behind their keys' stored bytes. */
export function storedEntries<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<[Uint8Array, K, V]> {
  return iterate(space, range, (frozen, cursor) => [
    cursor.key.slice(cursor.start, cursor.arc.end),
    ...entryOf(frozen, cursor),
  ]);
}

/**
 * What `current` makes of each key of a range. A step that throws can be tried again. After a change of the trie it
 * goes on from its last key, so like a `Map`'s iterator it sees what is added ahead and not what is deleted.
 */
export function iterate<K, V, T>(
  space: KeySpace<K, V>,
  range: Range<K> | undefined,
  current: (frozen: KeySpace<K, V>, cursor: Cursor) => T,
): LazyIterator<T> {
  const kept = space.keepRange ? space.keepRange(range) : range;
  let [spans, cursor] = whileFrozen(space, (frozen): [number[], Cursor] => {
    const all = spansOf(frozen, kept);
    const own = newCursor(frozen);
    // Finding the range has left the shared cursor near it.
    if (kept) own.copy(pathOf(frozen));
    return [all, own];
  });
  const { reverse, limit = Infinity } = kept ?? {};
  // The span that is being used up, and how many keys have been given.
  let at = 0;
  let given = 0;
  const step = (frozen: KeySpace<K, V>): IteratorYieldResult<T> | undefined => {
    if (cursor.trie !== frozen.trie) {
      const fresh = newCursor(frozen);
      const rank = fresh.locateLast(cursor, !reverse);
      const rest = { ...kept, offset: 0, limit: limit - given };
      spans = given ? spansOf(frozen, rest, reverse ? 0 : rank, reverse ? rank : Infinity) : spansOf(frozen, kept);
      cursor = fresh;
      at = 0;
    }
    if (at === spans.length) return undefined;
    cursor.seek(reverse ? spans[at + 1] - 1 : spans[at]);
    const value = current(frozen, cursor);
    if (reverse) spans[at + 1]--;
    else spans[at]++;
    if (spans[at] === spans[at + 1]) at += 2;
    given++;
    return { done: false, value };
  };
  return iterator(frozenStep(space, step));
}
