// One step of `scan`: the keys that start at one index of the text, each with the length of text that spells it.
import { widthAt } from "../text/characters.ts";
import { isMarkAt, mayEndAt } from "../text/words.ts";
import { cursorFor, type KeySpace, keyOf } from "../trie/key-space.ts";
import { copyArc } from "../trie/trie.ts";
import type { TextMachine } from "../walk/machines/text-machine.ts";
import { Walk } from "../walk/walk.ts";
import { compareSpellings, type Spelling } from "./lookup.ts";

/** A key that the next `length` UTF-16 units of a text spell. */
export interface ScanHit<K> extends Spelling<K> {
  length: number;
}

/** How many hits are kept for the next time that their key is found. Making one costs as much as the walk to it. */
const KEPT_HITS = 1024;

/** Finds the keys that start at an index of a text, in a trie that does not change. */
export class HitFinder<K, V> {
  readonly walk: Walk<number>;
  private readonly space: KeySpace<K, V>;
  private readonly machine: TextMachine;
  private readonly wholeWords: boolean | "auto" | undefined;
  /** Recent hits, by the low bits of their ranks. */
  private readonly kept: ScanHit<K>[];

  constructor(space: KeySpace<K, V>, machine: TextMachine, wholeWords: boolean | "auto" | undefined) {
    this.walk = new Walk(cursorFor(space, machine.folding), machine);
    this.space = space;
    this.machine = machine;
    this.wholeWords = wholeWords;
    this.kept = Array(Math.min(machine.text.length, KEPT_HITS));
  }

  /** Shortest first, and then best first. They depend on the text only up to `machine.reach`. */
  hitsAt(start: number): ScanHit<K>[] {
    const { walk, machine, wholeWords } = this;
    const { text, folding } = machine;
    const hits: ScanHit<K>[] = [];
    // No match starts with a character that is ignored, whatever follows it.
    const isIgnored = this.isIgnored(start);
    machine.startAt(isIgnored ? start + widthAt(text, start) : start);
    if (isIgnored) return hits;
    machine.pointAt(0);
    for (let state = walk.first(0); state !== undefined; state = walk.next(true)) {
      let end = machine.ends[state];
      if (!walk.cursor.arc.final || !end) continue;
      if (folding || wholeWords) machine.pointAt(state);
      // An accent that is ignored still belongs to its letter.
      while (this.isIgnored(end) && isMarkAt(text, end)) end += widthAt(text, end);
      if (mayEndAt(text, end, wholeWords)) hits.push(this.hit(start, end - start));
    }
    if (folding)
      hits.sort(
        (a, b) =>
          a.length - b.length || compareSpellings(a, b, text.slice(start, start + a.length), walk.cursor.trie.weights),
      );
    // The scan remembers this array. One that grew by `push` has spare room, and a copy has none.
    return hits.slice();
  }

  private hit(start: number, length: number): ScanHit<K> {
    const { cursor } = this.walk;
    const { arc } = cursor;
    const slot = arc.rank % this.kept.length;
    const kept = this.kept[slot];
    if (kept?.arc.rank !== arc.rank || kept.length !== length) {
      const { folding, text } = this.machine;
      // Without folding the text spells the key, which saves decoding it.
      const key = folding ? keyOf(this.space, cursor) : (text.slice(start, start + length) as K);
      this.kept[slot] = { key, arc: copyArc(arc), length };
    }
    return this.kept[slot];
  }

  /** Whether the character at an index folds to nothing. */
  private isIgnored(index: number): boolean {
    const { folding, text } = this.machine;
    return index < text.length && folding?.of(text.codePointAt(index) as number).length === 0;
  }
}
