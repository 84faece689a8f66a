// A pattern becomes a row of places with edges between them. In "a*[bc]", an edge for "a" leads from place 0 to place 1,
// the star is an edge from place 1 to itself, and an edge for "b" or "c" leads on to place 2, where a key may end.

import { fail } from "@trpkit/format";
import { optionsOf } from "../arguments.ts";
import type { LazyIterator } from "../iterator.ts";
import { codePointsOf, NO_POINT } from "../text/characters.ts";
import { addWanted, type Folding, type FoldOptions, foldingOf } from "../text/fold.ts";
import { checkLeftOut, type PointRange, SetFolder } from "../text/folded-set.ts";
import { type ByteSet, newByteSet } from "../trie/byte-set.ts";
import { type KeySpace, needText, prefixBelow } from "../trie/key-space.ts";
import { type Subset, subsets } from "../walk/machines/subsets.ts";
import { accepted } from "./select.ts";

interface Edge {
  /** One code point, or a test of code points. */
  reads: number | ((point: number) => boolean);
  to: number;
}

/**
 * The entries whose keys fit a pattern, lazily and in key order. `?` is one code point and `*` any run of them.
 * `[a-c]` is one of a set, `[!a-c]` or `[^a-c]` is one outside it, and `\` makes the next character plain.
 */
export function match<K, V>(space: KeySpace<K, V>, pattern: string, options?: FoldOptions): LazyIterator<[K, V]> {
  needText(space, pattern);
  const folding = foldingOf(optionsOf(options, "fold: true").fold);
  // The cursor can go straight to the plain text that the pattern starts with.
  const plain = folding ? "" : pattern.split(/[*?[\\]/, 1)[0];
  const [edges, last] = parsePattern(pattern, plain, folding);
  const follow = (places: readonly number[], point: number): number[] => {
    const next: number[] = [];
    for (const place of places)
      for (const { reads, to } of edges[place])
        if (typeof reads === "number" ? reads === point : reads(point)) next.push(to);
    return next.length > 1 ? [...new Set(next)].sort() : next;
  };
  const { start, step } = subsets([0], follow);
  const accepts = ({ places }: Subset): boolean => places.includes(last);
  const want = ({ places }: Subset, partial: number): ByteSet | undefined => {
    for (const place of places) for (const { reads } of edges[place]) if (typeof reads !== "number") return undefined;
    const bytes = newByteSet();
    for (const place of places)
      for (const { reads } of edges[place]) if (typeof reads === "number") addWanted(bytes, folding, reads, partial);
    // Even at the end of the pattern, characters that fold to nothing may follow.
    return addWanted(bytes, folding, NO_POINT, partial) ? bytes : undefined;
  };
  return accepted(space, { start, step, accepts, want, folding }, prefixBelow(space, plain as K));
}

/** The edges that leave each place, and the last place, for a pattern after its `plain` start. */
function parsePattern(pattern: string, plain: string, folding: Folding | undefined): [Edge[][], number] {
  const characters = [...pattern];
  const edges: Edge[][] = [[]];
  let at = [...plain].length;
  let place = 0;
  const sets = new SetFolder(folding);
  const bad = (why: string): never => fail("BAD_INPUT", `bad pattern at character ${at}: ${why}`);
  const take = (choices: string): boolean => choices.includes(characters[at]) && ++at > 0;
  const literal = (): number => {
    take("\\");
    return codePointsOf(characters[at++] ?? bad("it ends inside a set or an escape"))[0];
  };
  /** Adds an edge, by default to a new place. Returns where it leads. */
  const link = (from: number, reads: Edge["reads"], to: number = edges.push([]) - 1): number => {
    edges[from].push({ reads, to });
    return to;
  };
  const linkSet = (from: number): number => {
    const negated = take("!^");
    const ranges: PointRange[] = [];
    do {
      const low = literal();
      const high = characters[at + 1] !== "]" && take("-") ? literal() : low;
      if (high < low) bad("a range goes backwards");
      ranges.push([low, high]);
    } while (!take("]"));
    const folded = sets.fold(ranges);
    const reads = (point: number): boolean =>
      (folded.points.has(point) || ranges.some(([low, high]) => point >= low && point <= high)) !== negated;
    if (negated) checkLeftOut(folded, reads);
    const to = link(from, reads);
    // A member such as ß, which folds to several code points, is a way of its own to the next place.
    for (const run of negated ? [] : folded.runs)
      run.reduce((via, own, i) => link(via, (point) => own.has(point), i === run.length - 1 ? to : undefined), from);
    return to;
  };
  while (at < characters.length) {
    if (take("*")) link(place, () => true, place);
    else if (take("?")) place = link(place, () => true);
    else if (take("[")) place = linkSet(place);
    else {
      const point = literal();
      for (const folded of folding?.of(point) ?? [point]) place = link(place, folded);
    }
  }
  return [edges, place];
}
