// A key's position is its rank counted from the first key of the space, so on a subtrie it starts at 0 too. Every arc
// knows how many keys lie below it, so one walk leads from a key to its position, or back. The walk for a missing key
// ends where that key would be: among "tea", "ten" and "to", "tee" would have position 1, so its floor has position 0.

import type { Cursor } from "../trie/cursor.ts";
import { bytesOf, entriesAt, type KeySpace, keyOf, needOrder, pathOf } from "../trie/key-space.ts";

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
  return isAtKey(path, bytes) ? rank - path.arcs[0].rank : -1;
}

/** The key at a position in key order. */
export function keyAt<K, V>(space: KeySpace<K, V>, index: number): K | undefined {
  return isPosition(space, index) ? keyOf(space, pathAt(space, index)) : undefined;
}

/** The value at a position in key order. */
export function valueAt<K, V>(space: KeySpace<K, V>, index: number): V | undefined {
  if (!isPosition(space, index)) return undefined;
  return space.valueOfRank
    ? space.valueOfRank(pathOf(space).arcs[0].rank + index)
    : space.valueAt(pathAt(space, index));
}

/** The position of the last key that is not after this one, or -1. */
export function floorIndex<K, V>(space: KeySpace<K, V>, key: K): number {
  needOrder(space);
  const path = pathOf(space);
  const bytes = bytesOf(space, key);
  const before = path.locate(bytes) - path.arcs[0].rank;
  return isAtKey(path, bytes) ? before : before - 1;
}

/** The entry of the last key that is not after this one. */
export function floor<K, V>(space: KeySpace<K, V>, key: K): [K, V] | undefined {
  return entryAt(space, floorIndex(space, key));
}

/** The entry of the first key that is not before this one. */
export function ceiling<K, V>(space: KeySpace<K, V>, key: K): [K, V] | undefined {
  needOrder(space);
  const path = pathOf(space);
  return entryAt(space, path.locate(bytesOf(space, key)) - path.arcs[0].rank);
}

/** The id of the key at a position: its place in the kept order, or else that position. It is -1 if there is no such key. */
export function idAt<K, V>(space: KeySpace<K, V>, index: number): number {
  return isPosition(space, index) ? (space.keptOrder?.idAt(index) ?? index) : -1;
}

/** The key that has an id. */
export function keyOfId<K, V>(space: KeySpace<K, V>, id: number): K | undefined {
  return isPosition(space, id) ? keyAt(space, space.keptOrder?.indexOfId(id) ?? id) : undefined;
}

function isPosition<K, V>(space: KeySpace<K, V>, index: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < size(space);
}

/** Whether the bytes that a cursor has just located are a key. */
function isAtKey(path: Cursor, bytes: Uint8Array): boolean {
  return path.found && path.arc.final === 1 && path.arc.end === path.start + bytes.length;
}

/** The shared cursor, moved to a position. That takes few steps if it stands near. */
function pathAt<K, V>(space: KeySpace<K, V>, index: number): Cursor {
  const path = pathOf(space);
  path.seek(path.arcs[0].rank + index);
  return path;
}

function entryAt<K, V>(space: KeySpace<K, V>, index: number): [K, V] | undefined {
  return isPosition(space, index) ? entriesAt(space, [pathOf(space).arcs[0].rank + index])[0] : undefined;
}
