import { optionsOf } from "../arguments.ts";
import { NO_POINT } from "../text/characters.ts";
import { type FoldOptions, foldingOf } from "../text/fold.ts";
import { cursorFor, type KeySpace, keyOf, needText, whileFrozen } from "../trie/key-space.ts";
import { type Arc, copyArc, type Weights } from "../trie/trie.ts";
import { TextMachine } from "../walk/machines/text-machine.ts";
import { Walk } from "../walk/walk.ts";

/** A key that a walk passed, with all that it takes to read its value later. */
export interface Spelling<K> {
  key: K;
  arc: Arc;
}

/**
 * The entries whose keys equal `word` when both are folded: an exact match first, then by weight, then by key.
 * By default it ignores case and marks.
 */
export function lookup<K, V>(space: KeySpace<K, V>, word: string, options?: FoldOptions): [K, V][] {
  const { fold = true } = optionsOf(options, 'fold: "case"');
  needText(space, word);
  const machine = new TextMachine(word, foldingOf(fold), false);
  return whileFrozen(space, (frozen) => spellingsOf(frozen, machine));
}

function spellingsOf<K, V>(space: KeySpace<K, V>, machine: TextMachine): [K, V][] {
  const walk = new Walk(cursorFor(space, machine.folding), machine);
  const spellings: Spelling<K>[] = [];
  for (let state = walk.first(0); state !== undefined; state = walk.next(true)) {
    const { arc } = walk.cursor;
    if (arc.final && machine.pointAt(state) === NO_POINT)
      spellings.push({ key: keyOf(space, walk.cursor), arc: copyArc(arc) });
  }
  if (spellings.length > 1) spellings.sort((a, b) => compareSpellings(a, b, machine.text, space.trie.weights));
  return spellings.map((spelling) => [spelling.key, space.valueAt(spelling)]);
}

/** Orders two spellings of a word: the word itself first, and then the heavier. A stable sort leaves ties in key order. */
export function compareSpellings<K>(
  a: Spelling<K>,
  b: Spelling<K>,
  word: string,
  weights: Weights | undefined,
): number {
  const weightOf = ({ key, arc }: Spelling<K>): number => (key === word ? Infinity : (weights?.at(0, arc.rank) ?? 0));
  return weightOf(b) - weightOf(a);
}
