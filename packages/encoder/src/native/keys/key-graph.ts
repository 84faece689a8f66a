import type { SortedKeys } from "../../content/content.ts";
import { grow } from "../../content/grow.ts";
import { mix } from "../../content/pool.ts";

/** Radix tries in which equal subtrees are one node. Nodes count from 1, and children come before their parents. */
export class KeyGraph {
  nodeCount = 1;
  /** The arcs of node `n` are `firstArc[n]` up to `firstArc[n + 1]`. */
  firstArc: Int32Array;
  /** The keys below each node. */
  counts: Int32Array;
  labelStarts: Int32Array;
  labelLengths: Uint16Array;
  /** Twice the node that an arc leads to, or 0, plus 1 if a key ends with the arc. */
  targets: Int32Array;
  readonly bytes: Uint8Array;

  /** Pairs of a hash and a node. */
  private slots = new Int32Array(2048);
  /** The arcs of the nodes that are still open, three numbers each. */
  private open = new Int32Array(3 * 512);
  private top = 0;

  /** All keys lie in `bytes`. A trie has fewer nodes than keys, and fewer than twice as many arcs. */
  constructor(bytes: Uint8Array, keyCount: number) {
    this.bytes = bytes;
    this.firstArc = new Int32Array(keyCount + 2);
    this.counts = new Int32Array(keyCount + 2);
    this.labelStarts = new Int32Array(2 * keyCount);
    this.labelLengths = new Uint16Array(2 * keyCount);
    this.targets = new Int32Array(2 * keyCount);
  }

  /** Adds the trie of the keys but the empty one. Returns its root, or 0 if there are none. */
  add({ count, starts, lengths }: SortedKeys): number {
    const { bytes } = this;
    const first = count > 0 && lengths[0] === 0 ? 1 : 0;
    if (first === count) return 0;
    // The open nodes on the path of the last key: the depth of each, where its arcs begin, and whether a key ends there.
    const depths = [0];
    const bases = [0];
    const finals = [0];
    let level = 0;
    for (let i = first; i < count; i++) {
      const start = starts[i];
      let end = lengths[i];
      let common = 0;
      if (i + 1 < count)
        for (const next = starts[i + 1]; common < end && bytes[start + common] === bytes[next + common]; ) common++;
      let target = 1;
      while (depths[level] > common) {
        this.push(start + depths[level], end - depths[level], target);
        target = 2 * this.close(bases[level]) + finals[level];
        end = depths[level--];
      }
      if (depths[level] < common) {
        depths[++level] = common;
        bases[level] = this.top;
        finals[level] = common === end ? 1 : 0;
      }
      if (common < end) this.push(start + common, end - common, target);
    }
    return this.close(0);
  }

  private push(start: number, length: number, target: number): void {
    if (this.top === this.open.length) this.open = grow(this.open, 2 * this.top);
    this.open[this.top++] = start;
    this.open[this.top++] = length;
    this.open[this.top++] = target;
  }

  /** Turns the open arcs from `base` into a node, or finds the equal one. */
  private close(base: number): number {
    const { open, top, bytes, slots } = this;
    this.top = base;
    let hash = 0;
    for (let a = base; a < top; a += 3) {
      for (let at = open[a], end = at + open[a + 1]; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x0100_0193);
      hash = mix(hash, open[a + 2]);
    }
    let slot = (hash << 1) & (slots.length - 1);
    for (; slots[slot + 1]; slot = (slot + 2) & (slots.length - 1))
      if (slots[slot] === hash && this.equals(slots[slot + 1], base, top)) return slots[slot + 1];

    const node = this.nodeCount++;
    let arc = this.firstArc[node];
    let count = 0;
    for (let a = base; a < top; a += 3, arc++) {
      this.labelStarts[arc] = open[a];
      this.labelLengths[arc] = open[a + 1];
      this.targets[arc] = open[a + 2];
      count += (open[a + 2] & 1) + this.counts[open[a + 2] >> 1];
    }
    this.firstArc[node + 1] = arc;
    this.counts[node] = count;
    slots[slot] = hash;
    slots[slot + 1] = node;
    if (node * 3 > slots.length) this.rehash();
    return node;
  }

  private equals(node: number, base: number, top: number): boolean {
    const { open, bytes } = this;
    let arc = this.firstArc[node];
    if ((this.firstArc[node + 1] - arc) * 3 !== top - base) return false;
    for (let a = base; a < top; a += 3, arc++) {
      if (this.targets[arc] !== open[a + 2] || this.labelLengths[arc] !== open[a + 1]) return false;
      for (let i = 0, at = this.labelStarts[arc]; i < open[a + 1]; i++)
        if (bytes[at + i] !== bytes[open[a] + i]) return false;
    }
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 2) {
      if (!old[from + 1]) continue;
      let slot = (old[from] << 1) & (slots.length - 1);
      while (slots[slot + 1]) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
