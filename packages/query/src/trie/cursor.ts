// A cursor is a path down a trie: one arc for each step, and the bytes that they spell. With the keys "tea", "ten" and
// "to", a cursor at "ten" holds the root, "t", "e" and "n". Each arc knows the rank of its first key and how many keys
// lie below it, so a cursor can go to a key by its bytes (`locate`) or by its rank (`seek`) without visiting others.
import { corrupt } from "@trpkit/format";
import { Arc, copyArc, type Trie } from "./trie.ts";

/** A path down a trie, below a fixed prefix. Every query is written over this. */
export class Cursor {
  readonly trie: Trie;
  /** The bytes of the path, the prefix included. */
  readonly key: Uint8Array;
  /** The length of the prefix. */
  readonly start: number;
  /** The arcs of the path. The first holds all keys that have the prefix, and its label may go beyond it. */
  readonly arcs: Arc[] = [new Arc()];
  depth = 0;
  /** Whether some key starts with what `descend` was last given. */
  found = false;

  constructor(trie: Trie, prefix: Uint8Array) {
    this.trie = trie;
    this.key = new Uint8Array(trie.longestKey);
    this.start = prefix.length;
    trie.root(this.arc, this.key);
    this.descend(prefix, 0);
    this.arcs = [this.found ? this.arc : new Arc()];
    this.depth = 0;
  }

  get arc(): Arc {
    return this.arcs[this.depth];
  }

  /** Moves to the first child that starts with `byte` or more, or else to the last. Returns false if there is none at all. */
  down(byte = 0, rank = 0): boolean {
    const parent = this.arc;
    if (parent.count === parent.final) return false;
    parent.wanted = undefined;
    if (this.trie.enter(parent, this.arcBelow(this.depth), this.key, byte, rank) === false) return false;
    this.depth++;
    while (this.key[parent.end] < byte && this.next());
    return true;
  }

  /** Moves to the next sibling. Returns false, and stays, at the last. */
  next(): boolean {
    if (this.depth === 0) return false;
    const { arc } = this;
    const parent = this.arcs[this.depth - 1];
    if (arc.rank + arc.count >= parent.rank + parent.count) return false;
    parent.wanted = undefined;
    // If a read fails half way, the cursor is left at the parent, whose part of the key is still whole.
    this.depth--;
    const moved = this.trie.advance(parent, arc, this.key) !== false;
    this.depth++;
    return moved;
  }

  /** The object that holds a child of the arc at a depth. */
  arcBelow(depth: number): Arc {
    if (this.arcs.length === depth + 1) this.arcs.push(new Arc());
    return this.arcs[depth + 1];
  }

  /** Moves to the key of a rank that lies within the first arc. It backs up no further than it must. */
  seek(rank: number): void {
    const { arcs, trie, key } = this;
    let { depth } = this;
    let arc = arcs[depth];
    // Back up to an arc that holds the rank, or whose next sibling starts with it.
    for (; depth > 0; arc = arcs[--depth]) {
      const parent = arcs[depth - 1];
      if (rank >= arc.rank && rank <= arc.rank + arc.count && rank < parent.rank + parent.count) break;
    }
    while (arc.rank !== rank || arc.final === 0) {
      const isBelow = rank < arc.rank + arc.count;
      const parent = isBelow ? arc : arcs[--depth];
      if (rank < arc.rank || depth < 0) corrupt("rank", Math.abs(arc.node));
      // If a read fails half way, the cursor is left at the parent, whose part of the key is still whole.
      this.depth = depth;
      parent.wanted = undefined;
      arc = this.arcBelow(depth++);
      if ((isBelow ? trie.enter(parent, arc, key, 0, rank) : trie.advance(parent, arc, key)) === false)
        corrupt("rank", Math.abs(parent.node));
    }
    this.depth = depth;
  }

  /**
   * Follows `bytes` on from the first `from` bytes of the path, which reach into the current arc. If `found` is then
   * set, the current arc holds just the keys that start so. Returns the rank of the first key that is not smaller.
   */
  descend(bytes: Uint8Array, from: number): number {
    const { key } = this;
    const end = from + bytes.length;
    this.found = false;
    for (let at = from; ; ) {
      const { arc } = this;
      if (arc.count === 0) return arc.rank;
      for (; at < arc.end && at < end; at++)
        if (key[at] !== bytes[at - from]) return key[at] > bytes[at - from] ? arc.rank : arc.rank + arc.count;
      this.found = at === end;
      if (this.found) return arc.rank;
      if (!this.down(bytes[at - from])) return arc.rank + arc.count;
    }
  }

  /** `descend` from the top. */
  locate(bytes: Uint8Array): number {
    this.depth = 0;
    return this.descend(bytes, this.start);
  }

  /** The rank here of the key that a cursor of an older trie is at. With `after`, the rank of the next key. */
  locateLast(old: Cursor, after: boolean): number {
    const rank = this.locate(old.key.subarray(old.start, old.arc.end));
    return after && this.found && this.arc.end === old.arc.end ? rank + this.arc.final : rank;
  }

  /** Takes on the path of another cursor with the same prefix. */
  copy(other: Cursor): void {
    this.key.set(other.key);
    this.depth = other.depth;
    for (let depth = 1; depth <= other.depth; depth++) this.arcs[depth] = copyArc(other.arcs[depth]);
  }
}
