import { Arena, Word } from "./arena.ts";
import {
  type Branch,
  bucketWords,
  childCount,
  childFrom,
  type Entry,
  Field,
  firstsAt,
  labelAt,
  MOST_BYTES,
  MOST_KEYS,
  OWNED,
  readBranch,
  readBucket,
  tagOf,
  textAt,
  writeBranch,
  writeBucket,
} from "./nodes.ts";

/** A branch over this few keys becomes a bucket again. */
const FEW_KEYS = MOST_KEYS / 4;

/** The branches above the node that is being changed. */
const path: number[] = [];

/**
 * A trie of byte keys that can be changed. A node that another tree can reach is never changed: it is copied, and the
 * copy's links lose their mark of ownership. So `share` only has to unmark the root.
 */
export class Tree {
  arena: Arena;
  /** The link to the root, or 0 if there are no keys. */
  root = 0;
  nodeCount = 0;
  /** The words of its nodes. */
  liveWords = 0;
  /** No key has been longer. */
  longestKey = 0;

  constructor(arena: Arena = new Arena(0)) {
    this.arena = arena;
  }

  get size(): number {
    return this.root && this.arena.words[(this.root >> 1) + Field.Count];
  }

  /** The word of a key's value. */
  find(key: Uint8Array, length: number): number {
    const { words, bytes } = this.arena;
    let node = this.root >> 1;
    let depth = 0;
    if (!node) return Word.Absent;
    for (let shape = words[node + Field.Shape]; shape; shape = words[node + Field.Shape]) {
      const end = depth + words[node + Field.LabelLength];
      if (end > length) return Word.Absent;
      for (let at = labelAt(node, shape); depth < end; ) if (bytes[at++] !== key[depth++]) return Word.Absent;
      if (depth === length) return words[node + Field.Value];
      const byte = key[depth++];
      const child = childFrom(bytes, node, shape, byte);
      if (child === childCount(shape) || bytes[firstsAt(node, shape) + child] !== byte) return Word.Absent;
      node = words[node + Field.Links + child] >> 1;
    }
    const tag = tagOf(key, depth, length);
    const end = node + Field.Tags + 2 * words[node + Field.Count];
    for (let slot = node + Field.Tags, at = 4 * end; slot < end; at += words[slot] & 0xffff, slot += 2) {
      if (words[slot] !== tag) continue;
      let i = depth + 1;
      while (i < length - 1 && bytes[at + i - depth] === key[i]) i++;
      if (i >= length - 1) return words[slot + 1];
    }
    return Word.Absent;
  }

  /** Gives a key a value, or with `Word.Absent` deletes a key that is there. */
  put(key: Uint8Array, length: number, value: number): void {
    const { arena } = this;
    this.longestKey = Math.max(this.longestKey, length);
    if (!this.root) {
      this.root = this.build([[key.slice(0, length), value]]);
      return;
    }
    // Each node on the way becomes this tree's own. `slot` is where the link to it lies, or 0 for the root.
    let levels = 0;
    let slot = 0;
    let change = 0;
    for (let depth = 0; ; ) {
      const node = this.own(slot);
      const { words, bytes } = arena;
      const shape = words[node + Field.Shape];
      if (!shape) {
        change = this.putInBucket(slot, node, key, depth, length, value);
        break;
      }
      const label = labelAt(node, shape);
      const labelLength = words[node + Field.LabelLength];
      let matched = 0;
      for (; matched < labelLength && depth < length && bytes[label + matched] === key[depth]; depth++) matched++;
      if (matched === labelLength && depth === length) {
        const old = words[node + Field.Value];
        arena.release(old);
        words[node + Field.Value] = value;
        change = old === Word.Absent ? 1 : value === Word.Absent ? -1 : 0;
        path[levels++] = slot;
        break;
      }
      const child = matched < labelLength ? -1 : childFrom(bytes, node, shape, key[depth]);
      if (child < 0 || child === childCount(shape) || bytes[firstsAt(node, shape) + child] !== key[depth]) {
        this.link(slot, this.fork(node, matched, key.slice(depth, length), value));
        change = 1;
        break;
      }
      path[levels++] = slot;
      slot = node + Field.Links + child;
      depth++;
    }
    for (let level = 0; level < levels; level++) arena.words[(this.linkAt(path[level]) >> 1) + Field.Count] += change;
    if (change < 0) for (let level = levels - 1; level >= 0 && this.tidy(path[level]); level--);
    if (!this.root) this.clear();
  }

  clear(): void {
    Object.assign(this, new Tree());
  }

  /** Another tree with the same keys and nodes. */
  share(): Tree {
    this.collect();
    this.root &= ~OWNED;
    const tree = new Tree(this.arena);
    tree.root = this.root;
    tree.nodeCount = this.nodeCount;
    tree.liveWords = this.liveWords;
    tree.longestKey = this.longestKey;
    return tree;
  }

  /** Leaves an arena that is mostly old versions. The copying that filled it has paid for the move. */
  collect(): void {
    if (this.arena.copied < 2 * this.liveWords + 4096) return;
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
      const size = from.words[old + Field.Size];
      const node = to.allocate(size);
      for (let i = 0; i < size; i++) words[node + i] = from.words[old + i];
      this.link(slot, 2 * node + OWNED);
      const shape = words[node + Field.Shape];
      const end = shape ? node + Field.LabelLength : node + Field.Tags + 2 * words[node + Field.Count];
      for (let at = shape ? node + Field.Value : node + Field.Tags + 1; at < end; at += 2)
        if (words[at] & Word.SharedSlot) words[at] = to.hold(from.valueFor(words[at]));
      for (let child = childCount(shape) - 1; child >= 0; child--) slots.push(node + Field.Links + child);
    }
    to.values = to.values.slice();
  }

  private linkAt(slot: number): number {
    return slot ? this.arena.words[slot] : this.root;
  }

  private link(slot: number, link: number): void {
    if (slot) this.arena.words[slot] = link;
    else this.root = link;
  }

  /** The node that a slot leads to, copied first if another tree can reach it. */
  private own(slot: number): number {
    const { arena } = this;
    const link = this.linkAt(slot);
    if (link & OWNED) return link >> 1;
    const size = arena.words[(link >> 1) + Field.Size];
    const node = arena.allocate(size);
    const { words } = arena;
    words.copyWithin(node, link >> 1, (link >> 1) + size);
    arena.copied += size;
    const shape = words[node + Field.Shape];
    const end = shape ? node + Field.LabelLength : node + Field.Tags + 2 * words[node + Field.Count];
    for (let at = shape ? node + Field.Value : node + Field.Tags + 1; at < end; at += 2)
      if (words[at] & Word.SharedSlot) words[at] &= ~OWNED;
    for (let child = 0; child < childCount(shape); child++) words[node + Field.Links + child] &= ~OWNED;
    this.link(slot, 2 * node + OWNED);
    return node;
  }

  /** Returns the change in the number of keys. */
  private putInBucket(
    slot: number,
    node: number,
    key: Uint8Array,
    depth: number,
    length: number,
    value: number,
  ): number {
    const { arena } = this;
    const { words, bytes } = arena;
    const count = words[node + Field.Count];
    const tags = node + Field.Tags;
    const text = textAt(node, count);
    const size = length - depth;
    const first = size ? key[depth] : 0;
    let index = 0;
    let at = text;
    let order = -1;
    for (; index < count; index++) {
      const tag = words[tags + 2 * index];
      order = (tag >>> 24) - first;
      for (let i = 0; !order && i < size && i < (tag & 0xffff); i++) order = bytes[at + i] - key[depth + i];
      order ||= (tag & 0xffff) - size;
      if (order >= 0) break;
      at += tag & 0xffff;
    }
    const tag = tags + 2 * index;
    if (order === 0) arena.release(words[tag + 1]);
    if (order === 0 && value !== Word.Absent) {
      words[tag + 1] = value;
      return 0;
    }
    let end = at;
    for (let i = index; i < count; i++) end += words[tags + 2 * i] & 0xffff;
    const change = order === 0 ? -1 : 1;
    const total = end - text + change * size;
    if (change > 0 && (count === MOST_KEYS || total > MOST_BYTES)) {
      const entries = readBucket(arena, node);
      entries.splice(index, 0, [key.slice(depth, length), value]);
      this.drop(node);
      this.link(slot, this.build(entries));
      return change;
    }
    if (count + change === 0) {
      this.drop(node);
      this.link(slot, 0);
      return change;
    }

    // The bucket is written anew in another block, which is quicker than moving its three parts in place.
    const room = bucketWords(count + change, total);
    const copy = arena.allocate(room);
    const { words: w, bytes: b } = arena;
    let to = copy + Field.Tags;
    w[copy + Field.Size] = room;
    w[copy + Field.Count] = count + change;
    w[copy + Field.Shape] = 0;
    for (let from = tags; from < tag; ) w[to++] = w[from++];
    if (change > 0) {
      w[to++] = tagOf(key, depth, length);
      w[to++] = value;
    }
    for (let from = change > 0 ? tag : tag + 2; from < tags + 2 * count; ) w[to++] = w[from++];
    // The text before the key stays aligned.
    for (let from = text >> 2, into = to; 4 * from < at; ) w[into++] = w[from++];
    to = 4 * to + at - text;
    if (change > 0) for (let i = depth; i < length; ) b[to++] = key[i++];
    for (let from = change > 0 ? at : at + size; from < end; ) b[to++] = b[from++];
    this.drop(node);
    this.link(slot, this.adopt(copy));
    return change;
  }

  /** Replaces a branch by one that also has a new key, which leaves its label after `matched` bytes and goes on with `rest`. */
  private fork(node: number, matched: number, rest: Uint8Array, value: number): number {
    let branch = readBranch(this.arena, node);
    this.drop(node);
    const { label } = branch;
    if (matched < label.length) {
      const lower = this.branch({ ...branch, label: label.subarray(matched + 1) });
      branch = { label: label.subarray(0, matched), value: Word.Absent, firsts: [label[matched]], links: [lower] };
    }
    if (rest.length === 0) return this.branch({ ...branch, value });
    const index = branch.firsts.filter((byte) => byte < rest[0]).length;
    branch.firsts.splice(index, 0, rest[0]);
    branch.links.splice(index, 0, this.build([[rest.subarray(1), value]]));
    return this.branch(branch);
  }

  /** After a deletion below a branch, keeps paths compressed. Returns whether its parent may need the same. */
  private tidy(slot: number): boolean {
    const { arena } = this;
    const node = this.linkAt(slot) >> 1;
    const children = childCount(arena.words[node + Field.Shape]);
    const isSmall = arena.words[node + Field.Count] <= FEW_KEYS;
    const isLone = children === 1 && arena.words[node + Field.Value] === Word.Absent;
    if (!isSmall && !isLone && !arena.words.subarray(node + Field.Links, node + Field.Links + children).includes(0))
      return false;
    const left = [...Array(children).keys()].filter((child) => arena.words[node + Field.Links + child]);
    const passes = left.length === 1 && arena.words[node + Field.Value] === Word.Absent;
    const only = passes ? this.own(node + Field.Links + left[0]) : 0;
    if (isSmall || (only && !arena.words[only + Field.Shape])) {
      const entries = this.take(slot, new Uint8Array());
      this.link(slot, entries.length > 0 ? this.build(entries) : 0);
      return true;
    }
    const { label, value, firsts, links } = readBranch(arena, node);
    let branch = { label, value, firsts: left.map((child) => firsts[child]), links: left.map((child) => links[child]) };
    if (only) {
      branch = readBranch(arena, only);
      branch.label = joined(label, firsts[left[0]], branch.label);
      this.drop(only);
    }
    this.drop(node);
    this.link(slot, this.branch(branch));
    return false;
  }

  /** Frees a small subtree, and returns its keys behind a prefix. */
  private take(slot: number, prefix: Uint8Array): Entry[] {
    if (!this.linkAt(slot)) return [];
    const node = this.own(slot);
    let entries: Entry[];
    if (this.arena.words[node + Field.Shape]) {
      const { label, value, firsts } = readBranch(this.arena, node);
      entries = firsts.flatMap((first, child) =>
        this.take(node + Field.Links + child, joined(label, first, new Uint8Array())),
      );
      if (value !== Word.Absent) entries.unshift([label, value]);
    } else entries = readBucket(this.arena, node);
    this.drop(node);
    return entries.map(([rest, value]) => [joined(prefix, -1, rest), value]);
  }

  /** The link to new nodes for a few keys in order. */
  private build(entries: readonly Entry[]): number {
    const length = entries.reduce((sum, [rest]) => sum + rest.length, 0);
    if (entries.length === 1 || (entries.length <= MOST_KEYS && length <= MOST_BYTES))
      return this.adopt(writeBucket(this.arena, entries));
    const [first, value] = entries[0];
    const [last] = entries[entries.length - 1];
    let shared = 0;
    while (shared < first.length && first[shared] === last[shared]) shared++;
    const isKey = shared === first.length;
    const branch: Branch = {
      label: first.subarray(0, shared),
      value: isKey ? value : Word.Absent,
      firsts: [],
      links: [],
    };
    for (let from = isKey ? 1 : 0, to = from; from < entries.length; from = to) {
      const byte = entries[from][0][shared];
      while (to < entries.length && entries[to][0][shared] === byte) to++;
      branch.firsts.push(byte);
      branch.links.push(this.build(entries.slice(from, to).map(([rest, word]) => [rest.slice(shared + 1), word])));
    }
    return this.branch(branch);
  }

  private branch(branch: Branch): number {
    return this.adopt(writeBranch(this.arena, branch));
  }

  /** Counts a new node, and returns the link to it. */
  private adopt(node: number): number {
    this.nodeCount++;
    this.liveWords += this.arena.words[node + Field.Size];
    return 2 * node + OWNED;
  }

  /** Frees a node that this tree owns. */
  private drop(node: number): void {
    const size = this.arena.words[node + Field.Size];
    this.nodeCount--;
    this.liveWords -= size;
    this.arena.free(node, size);
  }
}

/** Two labels with a byte between them, unless that is -1. */
function joined(start: Uint8Array, byte: number, end: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(start.length + (byte < 0 ? 0 : 1) + end.length);
  bytes.set(start);
  if (byte >= 0) bytes[start.length] = byte;
  bytes.set(end, bytes.length - end.length);
  return bytes;
}
