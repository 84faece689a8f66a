// What a set of a pattern, such as [éß], takes once keys are folded. With `fold: true`, é becomes the one code point e,
// and ß the run s, s.
import { fail } from "@trpkit/format";
import { characterOf } from "./characters.ts";
import type { Folding } from "./fold.ts";

/** The members of a set, folded. */
export interface FoldedSet {
  /** Those that fold to one code point. */
  points: Set<number>;
  /** The others, as the code points that may stand at each place. Runs that differ only in the last are one. */
  runs: Set<number>[][];
}

/**
 * Folds the code points from `low` to `high` of each span. A negated set reads one code point, so it has no runs, and
 * refuses a member that it would let through.
 */
export function foldedSet(spans: readonly number[][], negated: boolean, folding: Folding | undefined): FoldedSet {
  const points = new Set<number>();
  const runs = new Map<string, Set<number>[]>();
  /** By the first code point of a run: a member that folds to it. */
  const starters = new Map<number, number>();
  for (const [low, high] of spans)
    for (let member = low; folding && member <= high; member++) {
      const run = folding.of(member);
      if (run.length === 1) {
        points.add(run[0]);
        continue;
      }
      const name = `${run.length} ${run.slice(0, -1)}`;
      const places = runs.get(name) ?? run.map(() => new Set<number>());
      for (const [i, point] of run.entries()) places[i].add(point);
      runs.set(name, places);
      if (run.length > 0) starters.set(run[0], member);
    }
  for (const [first, member] of negated ? starters : [])
    if (!points.has(first))
      fail("BAD_INPUT", `a negated set cannot leave out ${characterOf(member)}, which folds to several code points`);
  return { points, runs: negated ? [] : [...runs.values()] };
}
