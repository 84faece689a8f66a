// Reads every arc of a trie, which checks it, and measures its keys. A shared node is read once, so the time goes by the
// size of the file and not by the number of keys.
import { Context, corrupt, endsWell, TextState, textStateAfter } from "@trpkit/format";
import { Arc } from "@trpkit/query";
import type { Extent } from "../header.ts";
import { advance, enter, nodeBelow, rootArc } from "../keys/arcs.ts";
import type { KeySection } from "../keys/key-section.ts";
import { arcStart, TableNode } from "../keys/table.ts";
import type { TrieRoot } from "../keys/trie-root.ts";

/** The keys below a node: their number, their bytes from there on, and the most in one. */
export interface TrieMeasure {
  count: number;
  bytes: number;
  longest: number;
}

/** Sees an arc with its label, its depth, and where its codes lie. */
type OnArc = (arc: Arc, label: Uint8Array, depth: number, codes: Extent) => void;

/** A node is checked anew for each state of the text that leads to it. This one is for keys that are not text. */
const NO_TEXT = TextState.Malformed;

/** A `Map` holds about twice as many at most. */
const MOST_KNOWN = 0x80_0000;

/** The check of one file's tries. */
export class TrieCheck {
  private readonly keys: KeySection;
  private readonly key: Uint8Array;
  private readonly known = new Map<number, TrieMeasure>();

  constructor(keys: KeySection) {
    this.keys = keys;
    this.key = new Uint8Array(keys.longestKey);
  }

  /** Checks a trie. `onArc` sees each arc that is read. */
  measure(root: TrieRoot, isText: boolean, onArc?: OnArc): TrieMeasure {
    const { keys, key, known } = this;
    const path = [rootArc(root, new Arc())];
    // For each arc on the path but the last, what has been found below it so far.
    const sums: (TrieMeasure & { arcs: number })[] = [];
    // Where the codes of the last arc on the path lie.
    let codes: Extent = { start: 0, end: 0 };
    // For each arc on the path, the state of the text after its label.
    const states = [isText ? TextState.Between : NO_TEXT];
    const idOf = (depth: number): number => path[depth].node * (NO_TEXT + 1) + states[depth];
    for (;;) {
      const depth = path.length - 1;
      const arc = path[depth];
      if (depth > 0) {
        const start = path[depth - 1].end;
        onArc?.(arc, key.subarray(start, arc.end), depth, codes);
        states[depth] = textStateAfter(states[depth - 1], key, start, arc.end);
        if (isText && (arc.final ? !endsWell(states[depth]) : states[depth] === TextState.Malformed))
          corrupt("key, which is not UTF-8,", codes.start);
      }
      const count = arc.count - arc.final;
      let below = count ? known.get(idOf(depth)) : { count, bytes: 0, longest: 0 };
      if (!below) {
        path.push(new Arc());
        sums.push({ count, bytes: 0, longest: 0, arcs: 1 });
        const end = enter(keys, arc, path[depth + 1], key, 0, 0);
        codes = { start: this.startOf(path[depth + 1], 0, nodeBelow(keys, arc)), end };
        continue;
      }
      if (below.count !== count) corrupt("key count", -arc.node);
      for (;;) {
        const child = path[path.length - 1];
        const parent = path[path.length - 2];
        if (!parent) return below;
        const sum = sums[sums.length - 1];
        sum.bytes += below.bytes + child.count * (child.end - parent.end);
        sum.longest = Math.max(sum.longest, below.longest + child.end - parent.end);
        if (child.rank + child.count < parent.rank + parent.count) {
          const { next } = child;
          const end = advance(keys, parent, child, key);
          codes = { start: this.startOf(child, sum.arcs++, next), end };
          break;
        }
        path.pop();
        sums.pop();
        below = sum;
        if (parent.context === Context.Start && known.size < MOST_KNOWN) known.set(idOf(path.length - 1), sum);
      }
    }
  }

  /** Where an arc starts that comes `index`th in its node. That is `inList`, unless the node is a table. */
  private startOf({ next }: Arc, index: number, inList: number): number {
    const { keys } = this;
    return next < 0 ? arcStart(keys.source, new TableNode().open(keys, -next), index) : inList;
  }
}
