// How clones share nodes. Each link has a bit that says whether only this map can reach the node. Only such a node is
// changed in place or freed. Any other is copied first, and the links in the copy lose their bit, since both nodes now lead
// to the same children. So a clone only has to clear the bit of the root, and a change then copies one path:
//
//   map     root  → "a…", "t…"
//   clone   root' → "a…", "t…"'     after clone.set("tea", 1): two new nodes, and the same node for "a…"
//
// Nobody knows when the last map lets go of a shared node. Instead, once enough copies have been made, a map moves its
// nodes to a new arena, and the runtime frees the old one when no map is left in it.
import { Arena, ValueWord } from "./arena.ts";
import { childCount, NodeField, OWNED } from "./nodes.ts";

/** Less garbage than this, in words, is never worth a move. */
const LEAST_GARBAGE = 4096;

/** The nodes that one map can reach. A "slot" is the position of the word that holds a link, or 0 for the root's link. */
export class NodeOwner {
  arena: Arena;
  /** The link to the root, or 0 if there are no keys. */
  root = 0;
  nodeCount = 0;
  /** The words of its nodes. */
  liveWords = 0;

  constructor(arena: Arena = new Arena(0)) {
    this.arena = arena;
  }

  /** Whether the arena is mostly old versions. The copying that made them has then paid for a move. */
  get isMostlyGarbage(): boolean {
    return this.arena.copied >= 2 * this.liveWords + LEAST_GARBAGE;
  }

  /** Makes all nodes shared, so that no later change touches them. */
  disown(): void {
    this.root &= ~OWNED;
  }

  /** Leaves an arena that is mostly old versions. */
  collect(): void {
    if (!this.isMostlyGarbage) return;
    this.arena.copied = 0;
    this.compact();
  }

  /** Moves to an arena of its own with no room to spare, parents next to their children. */
  compact(): void {
    const from = this.arena;
    const to = new Arena(this.liveWords);
    const { words } = to;
    this.arena = to;
    for (const slots = this.root ? [0] : []; slots.length > 0; ) {
      const slot = slots.pop() as number;
      const old = this.linkAt(slot) >> 1;
      const size = from.words[old + NodeField.Size];
      const node = to.allocate(size);
      for (let i = 0; i < size; i++) words[node + i] = from.words[old + i];
      this.link(slot, 2 * node + OWNED);
      const fanout = words[node + NodeField.Fanout];
      const end = fanout ? node + NodeField.LabelLength : node + NodeField.Tags + 2 * words[node + NodeField.Count];
      for (let at = fanout ? node + NodeField.Value : node + NodeField.Tags + 1; at < end; at += 2)
        if (words[at] & ValueWord.SharedSlot) words[at] = to.hold(from.valueFor(words[at]));
      for (let child = childCount(fanout) - 1; child >= 0; child--) slots.push(node + NodeField.Links + child);
    }
    to.values = to.values.slice();
  }

  /** The link that lies in a slot. */
  linkAt(slot: number): number {
    return slot ? this.arena.words[slot] : this.root;
  }

  /** Puts a link in a slot. */
  link(slot: number, link: number): void {
    if (slot) this.arena.words[slot] = link;
    else this.root = link;
  }

  /** The node that a slot leads to, copied first if another tree can reach it. */
  own(slot: number): number {
    const { arena } = this;
    const link = this.linkAt(slot);
    if (link & OWNED) return link >> 1;
    const size = arena.words[(link >> 1) + NodeField.Size];
    const node = arena.allocate(size);
    const { words } = arena;
    words.copyWithin(node, link >> 1, (link >> 1) + size);
    arena.copied += size;
    const fanout = words[node + NodeField.Fanout];
    const end = fanout ? node + NodeField.LabelLength : node + NodeField.Tags + 2 * words[node + NodeField.Count];
    for (let at = fanout ? node + NodeField.Value : node + NodeField.Tags + 1; at < end; at += 2)
      if (words[at] & ValueWord.SharedSlot) words[at] &= ~OWNED;
    for (let child = 0; child < childCount(fanout); child++) words[node + NodeField.Links + child] &= ~OWNED;
    this.link(slot, 2 * node + OWNED);
    return node;
  }

  /** Counts a new node, and returns the link to it. */
  adopt(node: number): number {
    this.nodeCount++;
    this.liveWords += this.arena.words[node + NodeField.Size];
    return 2 * node + OWNED;
  }

  /** Frees a node that this tree owns. */
  drop(node: number): void {
    const size = this.arena.words[node + NodeField.Size];
    this.nodeCount--;
    this.liveWords -= size;
    this.arena.free(node, size);
  }
}
