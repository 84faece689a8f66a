import { whole } from "../arguments.ts";
import { bytesOf, entriesAt, type KeySpace, needPrefixes, needText, pathOf } from "../trie/key-space.ts";
import { valueAt } from "./positions.ts";
import { forEachPrefix } from "./slices.ts";

/** The entries whose keys start `text` at index `start`, shortest first. */
export function prefixesOf<K, V>(space: KeySpace<K, V>, text: K, start = 0): [K, V][] {
  if (!isSliceable(space, text)) return entriesAt(space, encodedPrefixRanks(space, text, start));
  const entries: [K, V][] = [];
  forEachPrefix(space, text, start, (end, index) => entries.push(entryOfSlice(space, text, start, end, index)));
  return entries;
}

/** The entry with the longest key that starts `text` at index `start`. */
export function longestPrefix<K, V>(space: KeySpace<K, V>, text: K, start = 0): [K, V] | undefined {
  if (!isSliceable(space, text)) return entriesAt(space, encodedPrefixRanks(space, text, start).slice(-1))[0];
  let lastEnd = 0;
  let lastIndex = -1;
  forEachPrefix(space, text, start, (end, index) => {
    lastEnd = end;
    lastIndex = index;
  });
  return lastIndex < 0 ? undefined : entryOfSlice(space, text, start, lastEnd, lastIndex);
}

/** Whether a text can be followed as it is, without the key codec. */
function isSliceable<K, V>(space: KeySpace<K, V>, text: K): text is K & (string | Uint8Array) {
  if (space.keyCodec) return space.keyCodec.name === "bytes" && text instanceof Uint8Array;
  needText(space, text);
  return true;
}

/** The entry of a key that a part of the text spells, which saves reading the key from the trie. */
function entryOfSlice<K, V>(
  space: KeySpace<K, V>,
  text: string | Uint8Array,
  start: number,
  end: number,
  index: number,
): [K, V] {
  // The codec gets plain bytes: of a `Buffer` it would make a view, which changes with the caller's text.
  const key =
    typeof text === "string"
      ? text.slice(start, end)
      : space.keyCodec?.decode(new Uint8Array(text.subarray(start, end)));
  return [key as K, valueAt(space, index) as V];
}

/** The ranks of the keys that start a key of a codec. It encodes growing pieces, so the key's length does not matter. */
function encodedPrefixRanks<K, V>(space: KeySpace<K, V>, text: K, start: number): number[] {
  needPrefixes(space);
  whole(start, "start");
  const path = pathOf(space);
  const elements = text as unknown[];
  for (let end = start + 16; ; end += 3 * (end - start)) {
    const bytes = bytesOf(space, elements.slice(start, end) as K);
    path.locate(bytes);
    if (path.found && end < elements.length) continue;
    // Every arc above the last matches in full.
    const { key, arc } = path;
    let matched = 0;
    while (matched < bytes.length && path.start + matched < arc.end && key[path.start + matched] === bytes[matched])
      matched++;
    const arcs = path.arcs.slice(0, path.depth + 1);
    return arcs.filter(({ final, end }) => final && end <= path.start + matched).map(({ rank }) => rank);
  }
}
