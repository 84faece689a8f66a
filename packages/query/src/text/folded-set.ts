// What a set of a pattern, such as [éß], takes once keys are folded. With `fold: true`, é becomes the one code point e,
// and ß the run s, s. Members that folding leaves alone need no note, as the set takes them anyway.
//
// A range may have a million members, and a pattern may come from a stranger. But a built-in rule changes fewer than
// 20,000 characters, so those are listed once, a block at a time, and a wide range goes through the list. All the sets of
// one pattern also share a budget of work, beyond which the pattern is `LIMIT`.
import { fail } from "@trpkit/format";
import { characterOf } from "./characters.ts";
import type { Folding } from "./fold.ts";
import { FOLDED_END } from "./fold-rules.ts";

/** The lowest and the highest code point of a range. */
export type PointRange = [low: number, high: number];

/** What the members of a set fold to, where that is not the member itself. */
export interface FoldedSet {
  /** For those that fold to one code point: that one. */
  points: Set<number>;
  /** For the others: the code points that may stand at each place. Runs that differ only in the last are one. */
  runs: Set<number>[][];
  /** By the first code point of a run: a member that folds to it. */
  starters: Map<number, number>;
}

/** The work for one pattern, in looks at a code point. It lets a user's rule see all of Unicode once, but not twice. */
const BUDGET = 1 << 21;
/** What it costs to note a member that changes, and to add a run to the pattern's automaton. */
const MEMBER_COST = 8;
const RUN_COST = 32;

const BLOCK_BITS = 8;
/** No built-in rule changes these, and they are most of Unicode. */
const NEVER_CHANGED = /[\p{Cn}\p{Co}\p{Unified_Ideograph}]/u;
/** For each built-in rule, by block: the code points that it changes. */
const changedPoints = /* @__PURE__ */ new Map<Folding, number[][]>();

/** Folds the sets of one pattern. */
export class SetFolder {
  readonly folding: Folding | undefined;
  private readonly known = new Map<string, FoldedSet>();
  private work = 0;

  constructor(folding: Folding | undefined) {
    this.folding = folding;
  }

  /** Folds the members of some ranges. A member that fails `mayRun` gives no run. */
  fold(ranges: readonly PointRange[], mayRun?: (member: number) => boolean): FoldedSet {
    const { folding, known } = this;
    if (!folding) return { points: new Set(), runs: [], starters: new Map() };
    const name = ranges.join();
    const set = (!mayRun && known.get(name)) || this.foldAnew(folding, ranges, mayRun);
    if (!mayRun) known.set(name, set);
    this.spend(RUN_COST * set.runs.length);
    return set;
  }

  private foldAnew(folding: Folding, ranges: readonly PointRange[], mayRun?: (member: number) => boolean): FoldedSet {
    const points = new Set<number>();
    const runs = new Map<string, Set<number>[]>();
    const starters = new Map<number, number>();
    const note = (member: number): void => {
      this.spend(MEMBER_COST);
      const run = folding.of(member);
      if (run.length === 1) points.add(run[0]);
      else if (!mayRun || mayRun(member)) {
        const name = `${run.length} ${run.slice(0, -1)}`;
        const places = runs.get(name) ?? run.map(() => new Set<number>());
        for (const [i, point] of run.entries()) places[i].add(point);
        runs.set(name, places);
        if (run.length > 0) starters.set(run[0], member);
      }
    };
    for (const [low, high] of ranges) this.forEachChanged(folding, low, high, note);
    return { points, runs: [...runs.values()], starters };
  }

  private forEachChanged(folding: Folding, low: number, high: number, visit: (member: number) => void): void {
    if (!folding.isBuiltIn || high - low < 1 << BLOCK_BITS) {
      this.spend(high + 1 - low);
      for (let member = low; member <= high; member++) if (changes(folding, member)) visit(member);
      return;
    }
    for (let block = low >> BLOCK_BITS; block << BLOCK_BITS <= Math.min(high, FOLDED_END - 1); block++) {
      this.spend(1);
      for (const member of changedIn(folding, block)) if (member >= low && member <= high) visit(member);
    }
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work > BUDGET) fail("LIMIT", "the sets of this pattern have too many characters to fold");
  }
}

/** A set that leaves members out reads one code point, so it cannot leave out a run. Refuses one that it would let in. */
export function checkLeftOut({ starters }: FoldedSet, reads: (point: number) => boolean): void {
  for (const [first, member] of starters)
    if (reads(first))
      fail("BAD_INPUT", `a negated set cannot leave out ${characterOf(member)}, which folds to several code points`);
}

function changes(folding: Folding, point: number): boolean {
  return folding.textOf(point) !== characterOf(point);
}

function changedIn(folding: Folding, block: number): number[] {
  const blocks = changedPoints.get(folding) ?? [];
  changedPoints.set(folding, blocks);
  blocks[block] ??= Array.from({ length: 1 << BLOCK_BITS }, (_, i) => (block << BLOCK_BITS) + i).filter(
    (point) => !NEVER_CHANGED.test(characterOf(point)) && changes(folding, point),
  );
  return blocks[block];
}
