// `scan` without folding, over a lookup table. A walk down the table is quicker than asking what an earlier one found, so
// this one remembers nothing. It notes the keys of many places at a time, and then gives them one by one. Finding and giving
// in turns would have the processor guess wrongly at each place how many keys start there.
import {
  type KeySpace,
  type LazyIterator,
  mayEndAt,
  mayStartAt,
  type ScanMatch,
  type ScanOptions,
  valueAt,
  widthAt,
} from "@trpkit/query";

/** The words of a hit: where a key lies in the text, and its position. */
export enum TableHit {
  Start,
  End,
  Index,
  Words,
}

/** What a scan needs of a table. */
interface HitSource {
  readonly first: number;
  /** Adds to `hits`, from word `found` on, each key that is not empty and lies from `start` up to `end` or less. Gives the new `found`. */
  addHits(text: string, start: number, end: number, hits: Int32Array, found: number): number;
}

/** A scan searches on until it has this many hits. */
const BATCH = 64;

let inherits = false;

/** The keys that occur in a text, lazily and from left to right. A step that throws can be tried again. */
export function scanWith<K, V>(
  table: HitSource,
  space: KeySpace<K, V>,
  text: string,
  options: ScanOptions,
): LazyIterator<ScanMatch<K, V>> {
  // That makes it an iterator like the language's own. One from `iterator` would take a fifth longer for each match.
  if (!inherits)
    inherits = Reflect.setPrototypeOf(TableScan.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())));
  return new TableScan(table, space, text, options) as Iterator<ScanMatch<K, V>> as LazyIterator<ScanMatch<K, V>>;
}

class TableScan<K, V> implements Iterator<ScanMatch<K, V>> {
  /** The hits of the last batch, up to `found`. Those before `given` have been given. */
  private readonly hits: Int32Array;
  private found = 0;
  private given = 0;
  /** The next place to search. */
  private place = 0;
  /** No key in the text has more UTF-16 units, and so no place has more hits. */
  private readonly longest: number;
  private readonly table: HitSource;
  private readonly space: KeySpace<K, V>;
  private readonly text: string;
  private readonly overlapping: boolean;
  private readonly wholeWords: ScanOptions["wholeWords"];

  constructor(table: HitSource, space: KeySpace<K, V>, text: string, { overlapping, wholeWords }: ScanOptions) {
    this.longest = Math.min(text.length, space.trie.longestKey);
    this.hits = new Int32Array(TableHit.Words * (BATCH + this.longest));
    this.table = table;
    this.space = space;
    this.text = text;
    this.overlapping = !!overlapping;
    this.wholeWords = wholeWords;
  }

  next(): IteratorResult<ScanMatch<K, V>> {
    if (this.given === this.found && !this.searchOn()) return { done: true, value: undefined };
    const { hits, given, space } = this;
    const start = hits[given + TableHit.Start];
    const end = hits[given + TableHit.End];
    const index = hits[given + TableHit.Index];
    const value = space.valueOfRank ? space.valueOfRank(this.table.first + index) : (valueAt(space, index) as V);
    this.given = given + TableHit.Words;
    return { done: false, value: { key: this.text.slice(start, end) as K, value, start, end } };
  }

  /** Finds the next batch. False if there is no more. */
  private searchOn(): boolean {
    const { table, text, hits, longest, overlapping, wholeWords } = this;
    let { place } = this;
    let found = 0;
    while (place < text.length && found < TableHit.Words * BATCH) {
      const before = found;
      if (!wholeWords || mayStartAt(text, place, wholeWords)) {
        found = table.addHits(text, place, Math.min(text.length, place + longest), hits, found);
        if (wholeWords || !overlapping) found = this.keepWanted(before, found);
      }
      place = overlapping || found === before ? place + widthAt(text, place) : hits[before + TableHit.End];
    }
    this.place = place;
    this.found = found;
    this.given = 0;
    return found > 0;
  }

  /** Drops those hits of one place that the options leave out, and gives the end of the rest. */
  private keepWanted(from: number, to: number): number {
    const { hits, text, wholeWords } = this;
    let kept = from;
    for (let at = from; at < to; at += TableHit.Words) {
      if (wholeWords && !mayEndAt(text, hits[at + TableHit.End], wholeWords)) continue;
      if (!this.overlapping) kept = from;
      hits[kept + TableHit.End] = hits[at + TableHit.End];
      hits[kept + TableHit.Index] = hits[at + TableHit.Index];
      kept += TableHit.Words;
    }
    return kept;
  }
}
