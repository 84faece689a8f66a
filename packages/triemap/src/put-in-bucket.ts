// Most changes end in a bucket, a sorted list of what is left of a few dozen keys. Putting "en" into "ea", "o" finds its
// place by the tags, and writes the bucket anew as "ea", "en", "o". A bucket that would get too large bursts into a branch
// over smaller ones, and one that loses its last key is unlinked.
import { ValueWord } from "./arena.ts";
import type { NodeOwner } from "./node-owner.ts";
import { bucketWords, MOST_BYTES, MOST_KEYS, NodeField, readBucket, tagOf, textAt } from "./nodes.ts";
import { build } from "./reshape.ts";

/** Sets or deletes the key whose bytes from `depth` on belong in an owned bucket. Returns the change in the number of keys. */
export function putInBucket(
  nodes: NodeOwner,
  slot: number,
  node: number,
  key: Uint8Array,
  depth: number,
  length: number,
  value: number,
): number {
  const { arena } = nodes;
  const { words, bytes } = arena;
  const count = words[node + NodeField.Count];
  const tags = node + NodeField.Tags;
  const text = textAt(node, count);
  const size = length - depth;
  const first = size ? key[depth] : 0;
  // Find the first key that is not smaller: its index, where its bytes start, and whether it is this key.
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
  if (order === 0 && value !== ValueWord.Absent) {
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
    nodes.drop(node);
    nodes.link(slot, build(nodes, entries));
    return change;
  }
  if (count + change === 0) {
    nodes.drop(node);
    nodes.link(slot, 0);
    return change;
  }

  // The bucket is written anew in another block, which is quicker than moving its three parts in place.
  const room = bucketWords(count + change, total);
  const copy = arena.allocate(room);
  const { words: w, bytes: b } = arena;
  let to = copy + NodeField.Tags;
  w[copy + NodeField.Size] = room;
  w[copy + NodeField.Count] = count + change;
  w[copy + NodeField.Fanout] = 0;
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
  nodes.drop(node);
  nodes.link(slot, nodes.adopt(copy));
  return change;
}
