import { Context, corrupt } from "@trpkit/format";
import { Arc } from "@trpkit/query";
import { advance, enter } from "../keys/arcs.ts";
import type { KeySection } from "../keys/key-section.ts";

/** The keys below a node: their number, their bytes from there on, and the most in one. */
export interface TrieMeasure {
  count: number;
  bytes: number;
  longest: number;
}

/** Reads every arc of a trie, which checks it. A shared node is read once. */
export class TrieCheck {
  private readonly keys: KeySection;
  private readonly key: Uint8Array;
  private readonly known = new Map<number, TrieMeasure>();

  constructor(keys: KeySection) {
    this.keys = keys;
    this.key = new Uint8Array(keys.longestKey);
  }

  /** `onArc` sees each arc that is read, with its label and its depth. */
  measure(root: Arc, onArc?: (arc: Arc, label: Uint8Array, depth: number) => void): TrieMeasure {
    const { keys, key, known } = this;
    const path = [root];
    // For each arc on the path but the last, what has been found below it so far.
    const sums: TrieMeasure[] = [];
    for (;;) {
      const arc = path[path.length - 1];
      if (path.length > 1) onArc?.(arc, key.subarray(path[path.length - 2].end, arc.end), path.length - 1);
      const count = arc.count - arc.final;
      let below = count ? known.get(arc.node) : { count, bytes: 0, longest: 0 };
      if (!below) {
        path.push(new Arc());
        sums.push({ count, bytes: 0, longest: 0 });
        enter(keys, arc, path[path.length - 1], key, 0, 0);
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
          advance(keys, parent, child, key);
          break;
        }
        path.pop();
        sums.pop();
        below = sum;
        if (parent.context === Context.Start && known.size < 1 << 23) known.set(parent.node, sum);
      }
    }
  }
}
