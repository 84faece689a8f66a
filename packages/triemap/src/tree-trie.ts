// Queries walk arcs, but a bucket is a plain sorted list. So its keys are split into arcs on the way: those with the same
// next byte make one, whose label is what the first and the last of them share. The bucket "ea", "en", "o" gives the arc
// "e" with two keys, and then "o". Entering "e" splits those two again.
//
// In an `Arc`, `node` is its node and `index` its position in the parent branch. In a bucket, `next` is its first key and
// `context` is where that key's bytes would start if it were stored whole.
import { type Arc, hasByte, type Trie, type Weights } from "@trpkit/query";
import { type Arena, ValueWord } from "./arena.ts";
import { childCount, childFrom, firstsAt, labelAt, NodeField, textAt } from "./nodes.ts";
import type { BurstTree } from "./tree.ts";

/** The nodes that a tree has at one moment, as a trie. It keeps to them if the tree moves to another arena. */
export class TreeTrie implements Trie {
  readonly longestKey: number;
  weights: Weights | undefined;
  private readonly arena: Arena;
  private readonly rootNode: number;

  constructor(tree: BurstTree) {
    this.arena = tree.arena;
    this.rootNode = tree.root >> 1;
    this.longestKey = tree.longestKey;
  }

  /** The value of the key that ends with an arc. */
  valueAt({ node, next }: Arc): unknown {
    const { arena } = this;
    return arena.valueFor(
      arena.words[arena.words[node + NodeField.Fanout] ? node + NodeField.Value : node + NodeField.Tags + 2 * next + 1],
    );
  }

  root(arc: Arc, key: Uint8Array): void {
    if (this.rootNode) this.open(this.rootNode, 0, arc, key);
  }

  enter(parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): void {
    const { words, bytes } = this.arena;
    const { node } = parent;
    const fanout = words[node + NodeField.Fanout];
    arc.rank = parent.rank + parent.final;
    if (!fanout) {
      const passed = parent.final && words[node + NodeField.Tags + 2 * parent.next] & 0xffff;
      this.group(parent, parent.next + parent.final, parent.context + passed, arc, key);
      return;
    }
    const wanted = childFrom(bytes, node, fanout, byte);
    let child = 0;
    for (; child < childCount(fanout) - 1; child++) {
      const count = words[(words[node + NodeField.Links + child] >> 1) + NodeField.Count];
      if (child >= wanted && arc.rank + count > rank) break;
      arc.rank += count;
    }
    this.child(parent, child, arc, key);
  }

  advance(parent: Arc, arc: Arc, key: Uint8Array): void {
    const { words } = this.arena;
    arc.rank += arc.count;
    if (words[parent.node + NodeField.Fanout]) {
      this.child(parent, arc.index + 1, arc, key);
      return;
    }
    let at = arc.context;
    for (let i = arc.next; i < arc.next + arc.count; i++) at += words[arc.node + NodeField.Tags + 2 * i] & 0xffff;
    this.group(parent, arc.next + arc.count, at, arc, key);
  }

  /** Fills an arc with the first wanted child of a branch from `index` on, whose rank it holds. */
  private child({ node, end, wanted }: Arc, index: number, arc: Arc, key: Uint8Array): void {
    const { words, bytes } = this.arena;
    const fanout = words[node + NodeField.Fanout];
    const firsts = firstsAt(node, fanout);
    let found = index;
    while (wanted && found < childCount(fanout) && !hasByte(wanted, bytes[firsts + found])) found++;
    if (found === childCount(fanout)) {
      arc.count = 0;
      return;
    }
    for (; index < found; index++) arc.rank += words[(words[node + NodeField.Links + index] >> 1) + NodeField.Count];
    key[end] = bytes[firsts + index];
    arc.index = index;
    this.open(words[node + NodeField.Links + index] >> 1, end + 1, arc, key);
  }

  /** Fills an arc with all of a node that lies `depth` bytes down. */
  private open(node: number, depth: number, arc: Arc, key: Uint8Array): void {
    const { words, bytes } = this.arena;
    const fanout = words[node + NodeField.Fanout];
    arc.node = node;
    arc.count = words[node + NodeField.Count];
    if (fanout) {
      arc.end = depth + words[node + NodeField.LabelLength];
      arc.final = words[node + NodeField.Value] === ValueWord.Absent ? 0 : 1;
      for (let at = labelAt(node, fanout); depth < arc.end; ) key[depth++] = bytes[at++];
      return;
    }
    arc.next = 0;
    arc.context = textAt(node, arc.count) - depth;
    let last = arc.context;
    for (let i = 0; i < arc.count - 1; i++) last += words[node + NodeField.Tags + 2 * i] & 0xffff;
    this.label(arc, depth, last, key);
  }

  /** Fills an arc with the keys of a bucket, from `first` on, that have the same byte after the parent's label. */
  private group(parent: Arc, first: number, at: number, arc: Arc, key: Uint8Array): void {
    const { words, bytes } = this.arena;
    const { node, end } = parent;
    let last = at;
    let count = 1;
    for (; first + count < parent.next + parent.count; count++) {
      const following = last + (words[node + NodeField.Tags + 2 * (first + count - 1)] & 0xffff);
      if (bytes[following + end] !== bytes[at + end]) break;
      last = following;
    }
    arc.node = node;
    arc.next = first;
    arc.context = at;
    arc.count = count;
    this.label(arc, end, last, key);
  }

  /** Writes what the first and the last key of an arc in a bucket share from byte `from` on. */
  private label(arc: Arc, from: number, last: number, key: Uint8Array): void {
    const { words, bytes } = this.arena;
    const { node, context: first } = arc;
    // The first key ends where the bucket's text up to and with it ends.
    let stop = textAt(node, words[node + NodeField.Count]) - first;
    for (let i = 0; i <= arc.next; i++) stop += words[node + NodeField.Tags + 2 * i] & 0xffff;
    for (; from < stop && bytes[first + from] === bytes[last + from]; from++) key[from] = bytes[first + from];
    arc.end = from;
    arc.final = from === stop ? 1 : 0;
  }
}
