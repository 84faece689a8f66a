// The two kinds of node, as words in an arena. A node holds the keys that go on from its parent's label and one more byte.
//
//   bucket: size | count | 0      | a tag and a value for each key | the rest of each key, in order
//   branch: size | count | fanout | value | label length | a link for each child | their first bytes | an index | the label
//
// A tag is a key's first byte, last byte and length, so that a lookup compares words and mostly one key. A branch's index
// gives, for each byte from its lowest first byte to its highest, the first child that starts with that byte or more.
// A link is twice a node's position, plus 1 while only one map can reach the node through it.
import { type Arena, blockWords, ValueWord } from "./arena.ts";

/** The words of a node. */
export enum NodeField {
  Size,
  Count,
  /** The number of children, the lowest first byte, and the length of the index: nine bits each. */
  Fanout,
  /** In a bucket. */
  Tags = 3,
  Value = Tags,
  LabelLength,
  Links,
}

/** The bit of a link that says that only one map can reach its node. */
export const OWNED = 1;
/** A bucket with more keys, or with several keys of more bytes, becomes a branch. Larger ones are smaller and slower. */
export const MOST_KEYS = 48;
export const MOST_BYTES = 1536;

/** What is left of a key below some node, and the word of its value. */
export type BucketEntry = [rest: Uint8Array, value: number];

/** A branch as a plain object: `firsts` has the first byte of each child, and `links` its link. */
export interface BranchParts {
  label: Uint8Array;
  value: number;
  firsts: number[];
  links: number[];
}

/** The tag of the part of a key from `start` up to `end`. */
export function tagOf(key: Uint8Array, start: number, end: number): number {
  return start === end ? 0 : (key[start] << 24) | (key[end - 1] << 16) | (end - start);
}

/** How many children a branch has. */
export function childCount(fanout: number): number {
  return fanout & 511;
}

/** Where a branch's first bytes start. */
export function firstsAt(node: number, fanout: number): number {
  return 4 * (node + NodeField.Links + childCount(fanout));
}

/** Where a branch's label starts. */
export function labelAt(node: number, fanout: number): number {
  return firstsAt(node, fanout) + childCount(fanout) + (fanout >> 18);
}

/** Where a bucket's keys start. */
export function textAt(node: number, count: number): number {
  return 4 * (node + NodeField.Tags + 2 * count);
}

/** The first child that starts with `byte` or more, or the number of children. */
export function childFrom(bytes: Uint8Array, node: number, fanout: number, byte: number): number {
  const offset = byte - ((fanout >> 9) & 511);
  if (offset < 0) return 0;
  return offset < fanout >> 18 ? bytes[firstsAt(node, fanout) + childCount(fanout) + offset] : childCount(fanout);
}

/** The size of a bucket of `count` keys that have `length` bytes together. */
export function bucketWords(count: number, length: number): number {
  return blockWords(NodeField.Tags + 2 * count + ((length + 3) >> 2));
}

/** A copy of a bucket's entries, in key order. */
export function readBucket({ words, bytes }: Arena, node: number): BucketEntry[] {
  const count = words[node + NodeField.Count];
  const entries: BucketEntry[] = [];
  for (let i = 0, at = textAt(node, count); i < count; i++) {
    const length = words[node + NodeField.Tags + 2 * i] & 0xffff;
    entries.push([bytes.slice(at, at + length), words[node + NodeField.Tags + 2 * i + 1]]);
    at += length;
  }
  return entries;
}

/** Writes a bucket of entries in key order, and returns its position. */
export function writeBucket(arena: Arena, entries: readonly BucketEntry[]): number {
  const size = bucketWords(
    entries.length,
    entries.reduce((sum, [rest]) => sum + rest.length, 0),
  );
  const node = arena.allocate(size);
  const { words, bytes } = arena;
  words[node + NodeField.Size] = size;
  words[node + NodeField.Count] = entries.length;
  words[node + NodeField.Fanout] = 0;
  let at = textAt(node, entries.length);
  for (const [i, [rest, value]] of entries.entries()) {
    words[node + NodeField.Tags + 2 * i] = tagOf(rest, 0, rest.length);
    words[node + NodeField.Tags + 2 * i + 1] = value;
    for (let j = 0; j < rest.length; j++) bytes[at++] = rest[j];
  }
  return node;
}

/** A copy of a branch's parts. */
export function readBranch({ words, bytes }: Arena, node: number): BranchParts {
  const fanout = words[node + NodeField.Fanout];
  const branch: BranchParts = {
    label: bytes.slice(labelAt(node, fanout), labelAt(node, fanout) + words[node + NodeField.LabelLength]),
    value: words[node + NodeField.Value],
    firsts: [],
    links: [],
  };
  for (let i = 0; i < childCount(fanout); i++) {
    branch.firsts.push(bytes[firstsAt(node, fanout) + i]);
    branch.links.push(words[node + NodeField.Links + i]);
  }
  return branch;
}

/** Writes a branch of one or more children. */
export function writeBranch(arena: Arena, { label, value, firsts, links }: BranchParts): number {
  const span = firsts[firsts.length - 1] - firsts[0] + 1;
  const fanout = links.length | (firsts[0] << 9) | (span << 18);
  const size = blockWords((labelAt(0, fanout) + label.length + 3) >> 2);
  const node = arena.allocate(size);
  const { words, bytes } = arena;
  words[node + NodeField.Size] = size;
  words[node + NodeField.Count] = links.reduce(
    (sum, link) => sum + words[(link >> 1) + NodeField.Count],
    value === ValueWord.Absent ? 0 : 1,
  );
  words[node + NodeField.Fanout] = fanout;
  words[node + NodeField.Value] = value;
  words[node + NodeField.LabelLength] = label.length;
  words.set(links, node + NodeField.Links);
  bytes.set(firsts, firstsAt(node, fanout));
  for (let offset = 0, child = 0; offset < span; offset++) {
    if (firsts[child] < firsts[0] + offset) child++;
    bytes[firstsAt(node, fanout) + links.length + offset] = child;
  }
  bytes.set(label, labelAt(node, fanout));
  return node;
}
