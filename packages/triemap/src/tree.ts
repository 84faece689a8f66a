// A burst trie (Heinz, Zobel and Williams, 2002): branches near the root, where many keys pass, and small sorted buckets
// below them, where a node for each byte would waste memory. A bucket that grows too large bursts into a branch.
//
//   branch "t" ─ e → bucket "a", "am", "n"        tea, team, ten
//              ╰ o → bucket "", "p"               to, top
//
// Each node counts the keys below it, which gives queries their ranks. This file has the way down to a key. nodes.ts has
// the layout, node-owner.ts the sharing between clones, and put-in-bucket.ts and reshape.ts what happens at the end of the way.
import { ValueWord } from "./arena.ts";
import { NodeOwner } from "./node-owner.ts";
import { childCount, childFrom, firstsAt, labelAt, NodeField, tagOf } from "./nodes.ts";
import { putInBucket } from "./put-in-bucket.ts";
import { build, fork, tidy } from "./reshape.ts";

/** The slots of the branches above the node that is being changed. */
const path: number[] = [];

/** A trie of byte keys that can be changed, and cloned in constant time. */
export class BurstTree extends NodeOwner {
  /** No key has been longer. */
  longestKey = 0;

  get size(): number {
    return this.root && this.arena.words[(this.root >> 1) + NodeField.Count];
  }

  /** The word of a key's value. */
  find(key: Uint8Array, length: number): number {
    const { words, bytes } = this.arena;
    let node = this.root >> 1;
    let depth = 0;
    if (!node) return ValueWord.Absent;
    for (let fanout = words[node + NodeField.Fanout]; fanout; fanout = words[node + NodeField.Fanout]) {
      const end = depth + words[node + NodeField.LabelLength];
      if (end > length) return ValueWord.Absent;
      for (let at = labelAt(node, fanout); depth < end; ) if (bytes[at++] !== key[depth++]) return ValueWord.Absent;
      if (depth === length) return words[node + NodeField.Value];
      const byte = key[depth++];
      const child = childFrom(bytes, node, fanout, byte);
      if (child === childCount(fanout) || bytes[firstsAt(node, fanout) + child] !== byte) return ValueWord.Absent;
      node = words[node + NodeField.Links + child] >> 1;
    }
    const tag = tagOf(key, depth, length);
    const end = node + NodeField.Tags + 2 * words[node + NodeField.Count];
    for (let slot = node + NodeField.Tags, at = 4 * end; slot < end; at += words[slot] & 0xffff, slot += 2) {
      if (words[slot] !== tag) continue;
      let i = depth + 1;
      while (i < length - 1 && bytes[at + i - depth] === key[i]) i++;
      if (i >= length - 1) return words[slot + 1];
    }
    return ValueWord.Absent;
  }

  /** Gives a key a value, or with `ValueWord.Absent` deletes a key that is there. */
  put(key: Uint8Array, length: number, value: number): void {
    const { arena } = this;
    this.longestKey = Math.max(this.longestKey, length);
    if (!this.root) {
      this.root = build(this, [[key.slice(0, length), value]]);
      return;
    }
    // Each node on the way becomes this tree's own. `slot` is where the link to it lies, or 0 for the root.
    let levels = 0;
    let slot = 0;
    let change = 0;
    for (let depth = 0; ; ) {
      const node = this.own(slot);
      const { words, bytes } = arena;
      const fanout = words[node + NodeField.Fanout];
      if (!fanout) {
        change = putInBucket(this, slot, node, key, depth, length, value);
        break;
      }
      const label = labelAt(node, fanout);
      const labelLength = words[node + NodeField.LabelLength];
      let matched = 0;
      for (; matched < labelLength && depth < length && bytes[label + matched] === key[depth]; depth++) matched++;
      if (matched === labelLength && depth === length) {
        const old = words[node + NodeField.Value];
        arena.release(old);
        words[node + NodeField.Value] = value;
        change = old === ValueWord.Absent ? 1 : value === ValueWord.Absent ? -1 : 0;
        path[levels++] = slot;
        break;
      }
      const child = matched < labelLength ? -1 : childFrom(bytes, node, fanout, key[depth]);
      if (child < 0 || child === childCount(fanout) || bytes[firstsAt(node, fanout) + child] !== key[depth]) {
        this.link(slot, fork(this, node, matched, key.slice(depth, length), value));
        change = 1;
        break;
      }
      path[levels++] = slot;
      slot = node + NodeField.Links + child;
      depth++;
    }
    // The branches on the way count the new key, or one fewer. After a deletion they may need tidying, from the lowest up.
    for (let level = 0; level < levels; level++)
      arena.words[(this.linkAt(path[level]) >> 1) + NodeField.Count] += change;
    if (change < 0) for (let level = levels - 1; level >= 0 && tidy(this, path[level]); level--);
    if (!this.root) this.clear();
  }

  clear(): void {
    Object.assign(this, new BurstTree());
  }

  /** Another tree with the same keys and nodes. */
  share(): BurstTree {
    this.disown();
    const tree = new BurstTree(this.arena);
    tree.root = this.root;
    tree.nodeCount = this.nodeCount;
    tree.liveWords = this.liveWords;
    tree.longestKey = this.longestKey;
    return tree;
  }
}
