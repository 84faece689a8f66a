// Finding keys in a text: from each place in the text, walk down the trie for as long as the text spells a path. In
// "a teapot", the walk from index 2 passes "tea" and "teapot". Most walks end after a few characters, so unlike an
// Aho-Corasick automaton this needs nothing built first.
//
// A walk's result depends only on the characters that it looked at, here "teapot" and one more. Text repeats itself, so
// the scan remembers the result for those characters, and most places then need no walk.
import { optionsOf } from "../arguments.ts";
import { iterator, type LazyIterator } from "../iterator.ts";
import { widthAt } from "../text/characters.ts";
import { foldingOf } from "../text/fold.ts";
import type { ScanMatch, ScanOptions } from "../text/scan-match.ts";
import { mayStartAt } from "../text/words.ts";
import { frozenStep, type KeySpace, needText, whileFrozen } from "../trie/key-space.ts";
import { TextMachine } from "../walk/machines/text-machine.ts";
import { TextMemo } from "../walk/memories/text-memo.ts";
import { HitFinder, type ScanHit } from "./hits.ts";

/** How far the scan of a text has come. */
export interface ScanState {
  /** The next index at which to look for keys. */
  index: number;
  /** Whether more text follows. The scan then stops at the first index whose matches may depend on it. */
  isCut: boolean;
}

/** The keys that occur in a text, lazily and from left to right. The empty key never matches. */
export function scan<K, V>(space: KeySpace<K, V>, text: string, options?: ScanOptions): LazyIterator<ScanMatch<K, V>> {
  needText(space, text);
  const given = optionsOf(options, "wholeWords: true");
  if (space.finder?.scan && !foldingOf(given.fold)) return space.finder.scan(space, text, given);
  return scanFrom(space, text, options, { index: 0, isCut: false });
}

/** `scan` from the index in `progress`, which it moves on. A step that throws can be tried again. */
export function scanFrom<K, V>(
  space: KeySpace<K, V>,
  text: string,
  options: ScanOptions | undefined,
  progress: ScanState,
): LazyIterator<ScanMatch<K, V>> {
  needText(space, text);
  const { overlapping, wholeWords, fold } = optionsOf(options, "wholeWords: true");
  const machine = new TextMachine(text, foldingOf(fold), false);
  let finder = whileFrozen(space, (frozen) => new HitFinder(frozen, machine, wholeWords));
  let memo = new TextMemo<ScanHit<K>[]>(text);
  // The hits at the index `start`, and how many of them have been given.
  let start = 0;
  let hits: ScanHit<K>[] = [];
  let given = 0;
  const step = (frozen: KeySpace<K, V>): IteratorYieldResult<ScanMatch<K, V>> | undefined => {
    if (finder.walk.cursor.trie !== frozen.trie) {
      finder = new HitFinder(frozen, machine, wholeWords);
      memo = new TextMemo(text);
      if (overlapping && given > 0) {
        const past = hits.slice(0, given);
        const isAhead = ({ key, length }: ScanHit<K>): boolean =>
          past.every((old) => old.length < length || (old.length === length && old.key !== key));
        hits = past.concat(finder.hitsAt(start).filter(isAhead));
      }
    }
    while (given === hits.length) {
      const { index } = progress;
      if (index >= text.length) return undefined;
      let found: ScanHit<K>[] | undefined;
      if (mayStartAt(text, index, wholeWords)) {
        found = memo.get(index);
        if (!found) {
          found = finder.hitsAt(index);
          if (!overlapping)
            found = found.filter((hit, _, all) => hit.length === all[all.length - 1].length).slice(0, 1);
          // What a walk found at the end of the text may not hold where more follows.
          if (machine.reach < text.length) memo.set(index, machine.reach, found);
          else if (progress.isCut) return undefined;
        }
        start = index;
        hits = found;
        given = 0;
      }
      progress.index += (!overlapping && found?.[0]?.length) || widthAt(text, index);
    }
    const hit = hits[given];
    const value = { key: hit.key, value: frozen.valueAt(hit), start, end: start + hit.length };
    given++;
    return { done: false, value };
  };
  return iterator(frozenStep(space, step));
}
