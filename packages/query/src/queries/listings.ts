import { iterator, type LazyIterator } from "../iterator.ts";
import type { Cursor } from "../trie/cursor.ts";
import { entryOf, type KeySpace, keyOf, newCursor, pathOf } from "../trie/key-space.ts";
import { type Range, spansOf } from "./ranges.ts";

/** The keys of a range, lazily and in key order. */
export function keys<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<K> {
  return iterate(space, range, (cursor) => keyOf(space, cursor));
}

/** The values of a range, lazily and in key order. */
export function values<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<V> {
  return iterate(space, range, (cursor) => space.valueAt(cursor));
}

/** The `[key, value]` of a range, lazily and in key order. */
export function entries<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<[K, V]> {
  return iterate(space, range, (cursor) => entryOf(space, cursor));
}

/** The entries behind their keys' stored bytes. */
export function storedEntries<K, V>(space: KeySpace<K, V>, range?: Range<K>): LazyIterator<[Uint8Array, K, V]> {
  return iterate(space, range, (cursor) => [cursor.key.slice(cursor.start, cursor.arc.end), ...entryOf(space, cursor)]);
}

/**
 * What `current` makes of each key of a range. A step that throws can be tried again. After a change of the trie it
 * goes on from its last key, so like a `Map`'s iterator it sees what is added ahead and not what is deleted.
 */
export function iterate<K, V, T>(
  space: KeySpace<K, V>,
  range: Range<K> | undefined,
  current: (cursor: Cursor) => T,
): LazyIterator<T> {
  let spans = spansOf(space, range);
  const { reverse, limit = Infinity } = range ?? {};
  let cursor = newCursor(space);
  if (range) cursor.copy(pathOf(space));
  // The span that is being used up, and how many keys have been given.
  let at = 0;
  let given = 0;
  return iterator(() => {
    if (cursor.trie !== space.trie) {
      const old = cursor;
      cursor = newCursor(space);
      const rank = cursor.locateLast(old, !reverse);
      const rest = { ...range, offset: 0, limit: limit - given };
      spans = given ? spansOf(space, rest, reverse ? 0 : rank, reverse ? rank : Infinity) : spansOf(space, range);
      at = 0;
    }
    if (at === spans.length) return undefined;
    cursor.seek(reverse ? spans[at + 1] - 1 : spans[at]);
    const value = current(cursor);
    if (reverse) spans[at + 1]--;
    else spans[at]++;
    if (spans[at] === spans[at + 1]) at += 2;
    given++;
    return { done: false, value };
  });
}
