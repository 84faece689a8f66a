// The rarer changes, which alter the shape of the trie. They read nodes into plain objects and write new ones.
//
//   build   makes nodes for a list of keys: a bucket, or if they are too many a branch for what they all start with
//   fork    adds a key that leaves a branch: "to" splits the label "tea" into "t", with "ea" and "o" below
//   tidy    undoes both after a deletion: a branch over few keys becomes a bucket, and one with a single child joins it
import { ValueWord } from "./arena.ts";
import type { NodeOwner } from "./node-owner.ts";
import {
  type BranchParts,
  type BucketEntry,
  childCount,
  MOST_BYTES,
  MOST_KEYS,
  NodeField,
  readBranch,
  readBucket,
  writeBranch,
  writeBucket,
} from "./nodes.ts";

/** A branch over this few keys becomes a bucket again. */
const FEW_KEYS = MOST_KEYS / 4;

/** Replaces a branch by one that also has a new key, which leaves its label after `matched` bytes and goes on with `rest`. */
export function fork(nodes: NodeOwner, node: number, matched: number, rest: Uint8Array, value: number): number {
  let branch = readBranch(nodes.arena, node);
  nodes.drop(node);
  const { label } = branch;
  if (matched < label.length) {
    const lower = newBranch(nodes, { ...branch, label: label.subarray(matched + 1) });
    branch = { label: label.subarray(0, matched), value: ValueWord.Absent, firsts: [label[matched]], links: [lower] };
  }
  if (rest.length === 0) return newBranch(nodes, { ...branch, value });
  const index = branch.firsts.filter((byte) => byte < rest[0]).length;
  branch.firsts.splice(index, 0, rest[0]);
  branch.links.splice(index, 0, build(nodes, [[rest.subarray(1), value]]));
  return newBranch(nodes, branch);
}

/** After a deletion below a branch, keeps paths compressed. Returns whether its parent may need the same. */
export function tidy(nodes: NodeOwner, slot: number): boolean {
  const { arena } = nodes;
  const node = nodes.linkAt(slot) >> 1;
  const children = childCount(arena.words[node + NodeField.Fanout]);
  const isSmall = arena.words[node + NodeField.Count] <= FEW_KEYS;
  const isLone = children === 1 && arena.words[node + NodeField.Value] === ValueWord.Absent;
  if (
    !isSmall &&
    !isLone &&
    !arena.words.subarray(node + NodeField.Links, node + NodeField.Links + children).includes(0)
  )
    return false;
  const left = [...Array(children).keys()].filter((child) => arena.words[node + NodeField.Links + child]);
  const passes = left.length === 1 && arena.words[node + NodeField.Value] === ValueWord.Absent;
  const only = passes ? nodes.own(node + NodeField.Links + left[0]) : 0;
  if (isSmall || (only && !arena.words[only + NodeField.Fanout])) {
    const entries = take(nodes, slot, new Uint8Array());
    nodes.link(slot, entries.length > 0 ? build(nodes, entries) : 0);
    return true;
  }
  const { label, value, firsts, links } = readBranch(arena, node);
  let branch = { label, value, firsts: left.map((child) => firsts[child]), links: left.map((child) => links[child]) };
  if (only) {
    branch = readBranch(arena, only);
    branch.label = joined(label, firsts[left[0]], branch.label);
    nodes.drop(only);
  }
  nodes.drop(node);
  nodes.link(slot, newBranch(nodes, branch));
  return false;
}

/** Frees a small subtree, and returns its keys behind a prefix. */
function take(nodes: NodeOwner, slot: number, prefix: Uint8Array): BucketEntry[] {
  if (!nodes.linkAt(slot)) return [];
  const node = nodes.own(slot);
  let entries: BucketEntry[];
  if (nodes.arena.words[node + NodeField.Fanout]) {
    const { label, value, firsts } = readBranch(nodes.arena, node);
    entries = firsts.flatMap((first, child) =>
      take(nodes, node + NodeField.Links + child, joined(label, first, new Uint8Array())),
    );
    if (value !== ValueWord.Absent) entries.unshift([label, value]);
  } else entries = readBucket(nodes.arena, node);
  nodes.drop(node);
  return entries.map(([rest, value]) => [joined(prefix, -1, rest), value]);
}

/** The link to new nodes for a few keys in order. */
export function build(nodes: NodeOwner, entries: readonly BucketEntry[]): number {
  const length = entries.reduce((sum, [rest]) => sum + rest.length, 0);
  if (entries.length === 1 || (entries.length <= MOST_KEYS && length <= MOST_BYTES))
    return nodes.adopt(writeBucket(nodes.arena, entries));
  const [first, value] = entries[0];
  const [last] = entries[entries.length - 1];
  let shared = 0;
  while (shared < first.length && first[shared] === last[shared]) shared++;
  const isKey = shared === first.length;
  const branch: BranchParts = {
    label: first.subarray(0, shared),
    value: isKey ? value : ValueWord.Absent,
    firsts: [],
    links: [],
  };
  for (let from = isKey ? 1 : 0, to = from; from < entries.length; from = to) {
    const byte = entries[from][0][shared];
    while (to < entries.length && entries[to][0][shared] === byte) to++;
    branch.firsts.push(byte);
    branch.links.push(
      build(
        nodes,
        entries.slice(from, to).map(([rest, word]) => [rest.slice(shared + 1), word]),
      ),
    );
  }
  return newBranch(nodes, branch);
}

function newBranch(nodes: NodeOwner, branch: BranchParts): number {
  return nodes.adopt(writeBranch(nodes.arena, branch));
}

/** Two labels with a byte between them, unless that is -1. */
function joined(start: Uint8Array, byte: number, end: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(start.length + (byte < 0 ? 0 : 1) + end.length);
  bytes.set(start);
  if (byte >= 0) bytes[start.length] = byte;
  bytes.set(end, bytes.length - end.length);
  return bytes;
}
