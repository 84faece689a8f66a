import { fail, MAX_FUZZY_DISTANCE } from "@trpkit/format";
import { optionsOf, whole } from "../arguments.ts";
import { type FoldOptions, foldedPointsOf, foldingOf } from "../text/fold.ts";
import { cursorFor, type KeySpace, needText, whileFrozen } from "../trie/key-space.ts";
import { EditMachine } from "../walk/machines/edit-machine.ts";
import { lookaheadFor } from "../walk/memories/lookahead.ts";
import { Walk } from "../walk/walk.ts";
import { BestEntries, type PageOptions } from "./best-entries.ts";

/** The options of `fuzzy`. */
export interface FuzzyOptions<K = unknown, V = unknown> extends FoldOptions, PageOptions<K, V> {
  /** The most edits, up to 4. By default 1. */
  distance?: number;
  /** Whether a swap of neighbours is one edit. By default it is. */
  transpositions?: boolean;
  /** Whether a key's best prefix counts, for search as you type. */
  partial?: boolean;
  /** The most results. By default all. */
  limit?: number;
}

/** A result of `fuzzy`. */
export interface FuzzyMatch<K, V> {
  /** The key, as it is stored. */
  key: K;
  /** Its value. */
  value: V;
  /** How many edits turn the word into the key. */
  distance: number;
}

/** The entries within some edits of `word`, by distance, then weight, then key. Edits count code points. */
export function fuzzy<K, V>(space: KeySpace<K, V>, word: string, options?: FuzzyOptions<K, V>): FuzzyMatch<K, V>[] {
  const {
    distance = 1,
    transpositions = true,
    partial,
    limit = Infinity,
    fold,
    offset,
    filter,
  } = optionsOf(options, "distance: 2");
  needText(space, word);
  if (whole(distance, "distance") > MAX_FUZZY_DISTANCE)
    fail("LIMIT", `the distance is at most ${MAX_FUZZY_DISTANCE}, not ${distance}`);
  const folding = foldingOf(fold);
  return whileFrozen(space, (frozen) => {
    const points = foldedPointsOf(word, folding);
    const best = new BestEntries(frozen, limit, { offset, filter });
    const distances: number[] = [];
    // Each edit more costs about ten times as much, so with a limit it pays to try the nearer distances first.
    for (let most = limit < Infinity ? 0 : distance, edits = 0; most <= distance && !best.isFull; most++) {
      const spans = nearSpans(frozen, new EditMachine(points, most, transpositions, !!partial, folding));
      for (; edits <= most; edits++)
        for (const count = best.add(spans[edits] ?? []); distances.length < count; ) distances.push(edits);
    }
    return best.entries().map(([key, value], index) => ({ key, value, distance: distances[index] }));
  });
}

/** By distance: the spans of the keys that are just that far from the machine's word. */
function nearSpans<K, V>(space: KeySpace<K, V>, machine: EditMachine): number[][] {
  const path = cursorFor(space, machine.folding);
  // The table holds letters as they are stored, so it is of no use to a search that folds.
  const lookahead = machine.folding ? undefined : lookaheadFor(path);
  machine.lookahead = lookahead?.table;
  const walk = new Walk(path, machine);
  const spans: number[][] = [];
  let visits = 0;
  for (let row = walk.first(machine.start); row !== undefined; visits++) {
    const { rank, count, final } = path.arc;
    const { distance, isSettled } = row;
    if (distance <= machine.most && (isSettled || final)) {
      spans[distance] ??= [];
      spans[distance].push(rank, rank + (isSettled ? count : 1));
    }
    row = walk.next(!isSettled);
  }
  if (lookahead) lookahead.visits += visits;
  return spans;
}

/** By distance: the spans of the keys that start with `word` after just so many edits, up to `most`. Nothing is folded. */
export function spansStartingNear<K, V>(space: KeySpace<K, V>, word: string, most: number): number[][] {
  return nearSpans(space, new EditMachine(foldedPointsOf(word, undefined), most, true, true, undefined));
}
