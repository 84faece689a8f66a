import type { Arc, Trie } from "./trie.ts";

/** Keys in byte order, as a trie. */
export class SortedKeysTrie implements Trie {
  readonly longestKey: number;
  private readonly keys: readonly Uint8Array[];

  constructor(keys: readonly Uint8Array[]) {
    this.keys = keys;
    this.longestKey = keys.reduce((longest, key) => Math.max(longest, key.length), 0);
  }

  root(arc: Arc): void {
    arc.final = this.keys[0]?.length === 0 ? 1 : 0;
    arc.count = this.keys.length;
  }

  enter(parent: Arc, arc: Arc, key: Uint8Array): void {
    arc.rank = parent.rank;
    arc.count = parent.final;
    this.advance(parent, arc, key);
  }

  advance(parent: Arc, arc: Arc, key: Uint8Array): void {
    const { keys } = this;
    const rank = arc.rank + arc.count;
    const first = keys[rank];
    let last = rank;
    for (let high = parent.rank + parent.count; last + 1 < high; ) {
      const middle = (last + high) >> 1;
      if (keys[middle][parent.end] === first[parent.end]) last = middle;
      else high = middle;
    }
    let end = parent.end;
    for (; end < first.length && first[end] === keys[last][end]; end++) key[end] = first[end];
    arc.end = end;
    arc.final = end === first.length ? 1 : 0;
    arc.rank = rank;
    arc.count = last + 1 - rank;
  }
}
