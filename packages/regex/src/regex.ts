// A regular expression as an automaton for `select`. The runtime's own engine needs a whole key and may backtrack, so it
// can neither prune a trie nor promise linear time. Here the expression becomes a graph of places, and a state is the
// set of places that the characters so far can reach. After "a", /^ab?c/ is both before its "b" and before its "c".
import { fail } from "@trpkit/format";
import {
  type Automaton,
  type FoldOptions,
  foldingOf,
  optionsOf,
  type Subset,
  subsets,
  unlessCallback,
} from "@trpkit/query";
import { MATCH, PlaceGraph } from "./graph.ts";
import { Side, sideOf } from "./sides.ts";

/**
 * An automaton for `select` that accepts the keys that `regExp.test` passes with the `u` flag. It takes time linear in a
 * key's length. Backreferences and lookarounds are `BAD_INPUT`, and an expression that expands too far is `LIMIT`.
 * With `fold`, the keys are folded, and so are the characters that the expression lists.
 */
export function regex(regExp: RegExp, options?: FoldOptions): Automaton;
export function regex(regExp: RegExp, options?: FoldOptions, array?: unknown): Automaton {
  if (typeof regExp?.source !== "string") fail("BAD_INPUT", "expected a regular expression, such as /^un.*able$/");
  const folding = foldingOf(optionsOf(unlessCallback(options, array), "fold: true").fold);
  const graph = new PlaceGraph(regExp, folding);
  const { first, places } = graph;
  // A match may start anywhere, unless the expression ties it to the start. Only then can a walk prune.
  const sides = [Side.Edge, Side.LineBreak, Side.Word, Side.CaselessWord, Side.Other];
  const startsAnywhere =
    !regExp.sticky &&
    sides.slice(1).some((before) => sides.some((after) => graph.reach([first], before, after).length > 0));

  // A state lists the side that its last character is, and then its places. Once a key has matched, all longer ones do.
  const follow = ([before, ...from]: readonly number[], point: number): number[] => {
    const side = graph.needsSides ? sideOf(String.fromCodePoint(point)) : Side.Other;
    const next = new Set(startsAnywhere ? [first] : []);
    for (const index of graph.reach(from, before, side)) {
      if (index === MATCH) return [Side.Other, MATCH];
      if (places[index].reads?.(point)) next.add(places[index].next[0]);
    }
    return next.size > 0 ? [side, ...[...next].sort((a, b) => a - b)] : [];
  };
  const { start, step } = subsets([Side.Edge, first], follow);
  const verdicts = new WeakMap<Subset, boolean>();
  const automaton: Automaton<Subset> = {
    start,
    step(state: Subset, character: string): Subset | undefined {
      const point = character.codePointAt(0) as number;
      if (!folding) return step(state, point);
      return folding.of(point).reduce<Subset | undefined>((from, folded) => from && step(from, folded), state);
    },
    accepts(state: Subset): boolean {
      const verdict = verdicts.get(state);
      if (verdict !== undefined) return verdict;
      const [before, ...from] = state.places;
      const accepts = graph.reach(from, before, Side.Edge).includes(MATCH);
      verdicts.set(state, accepts);
      return accepts;
    },
  };
  return automaton;
}
