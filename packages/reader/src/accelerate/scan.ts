// `scan` without folding, over a lookup table. A walk down the table is quicker than asking what an earlier one found, so
// this one remembers nothing: it takes the keys at each place in turn.
import {
  iterator,
  type KeyFinder,
  type KeySpace,
  type LazyIterator,
  mayEndAt,
  mayStartAt,
  type ScanMatch,
  type ScanOptions,
  valueAt,
  widthAt,
} from "@trpkit/query";

/** The keys that occur in a text, lazily and from left to right. A step that throws can be tried again. */
export function scanWith<K, V>(
  table: Required<Pick<KeyFinder, "forEachPrefix">>,
  space: KeySpace<K, V>,
  text: string,
  { overlapping, wholeWords }: ScanOptions,
): LazyIterator<ScanMatch<K, V>> {
  // The end and the position of each key at `start`, up to `found`. Those before `given` have been given.
  const hits: number[] = [];
  let found = 0;
  let given = 0;
  let start = 0;
  let next = 0;
  const note = (end: number, index: number): void => {
    if (end === start || (wholeWords && !mayEndAt(text, end, wholeWords))) return;
    if (!overlapping) found = 0;
    hits[found++] = end;
    hits[found++] = index;
  };
  return iterator(() => {
    while (given === found) {
      if (next >= text.length) return undefined;
      start = next;
      given = found = 0;
      if (!wholeWords || mayStartAt(text, start, wholeWords)) table.forEachPrefix(text, start, note);
      next = found > 0 && !overlapping ? hits[0] : start + widthAt(text, start);
    }
    const end = hits[given];
    const value = { key: text.slice(start, end) as K, value: valueAt(space, hits[given + 1]) as V, start, end };
    given += 2;
    return { done: false, value };
  });
}
