import { bytesOf, type KeySpace, keyOf, pathOf } from "../trie/key-space.ts";

/** How many keys there are. */
export function size<K, V>(space: KeySpace<K, V>): number {
  return pathOf(space).arcs[0].count;
}

/** The key's position in key order, or -1. If it is there, `pathOf(space)` is left at it. */
export function indexOf<K, V>(space: KeySpace<K, V>, key: K): number {
  const path = pathOf(space);
  if (!space.keyCodec && typeof key !== "string") return -1;
  const bytes = bytesOf(space, key);
  const rank = path.locate(bytes);
  return path.found && path.arc.final && path.arc.end === path.start + bytes.length ? rank - path.arcs[0].rank : -1;
}

/** The key at a position in key order. */
export function keyAt<K, V>(space: KeySpace<K, V>, index: number): K | undefined {
  if (!Number.isInteger(index) || index < 0 || index >= size(space)) return undefined;
  const path = pathOf(space);
  path.seek(path.arcs[0].rank + index);
  return keyOf(space, path);
}
