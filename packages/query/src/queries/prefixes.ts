import { whole } from "../arguments.ts";
import { bytesOf, entriesAt, type KeySpace, needPrefixes, needText, pathOf } from "../trie/key-space.ts";

/** The entries whose keys start `text` at index `start`, shortest first. */
export function prefixesOf<K, V>(space: KeySpace<K, V>, text: K, start = 0): [K, V][] {
  return entriesAt(space, prefixRanks(space, text, start));
}

/** The entry with the longest key that starts `text` at index `start`. */
export function longestPrefix<K, V>(space: KeySpace<K, V>, text: K, start = 0): [K, V] | undefined {
  return entriesAt(space, prefixRanks(space, text, start).slice(-1))[0];
}

/** The ranks of the keys that start `text`. It takes the text in growing pieces, so its length does not matter. */
function prefixRanks<K, V>(space: KeySpace<K, V>, text: K, start: number): number[] {
  needPrefixes(space);
  if (!space.keyCodec) needText(space, text);
  whole(start, "start");
  const path = pathOf(space);
  const all = text as string;
  for (let length = 16; ; length *= 4) {
    // A piece ends with no half of a character.
    const end = start + length + (!space.keyCodec && (all.codePointAt(start + length - 1) as number) > 0xffff ? 1 : 0);
    const bytes = bytesOf(space, all.slice(start, end) as K);
    path.locate(bytes);
    if (path.found && end < all.length) continue;
    // Every arc above the last matches in full.
    const { key, arc } = path;
    let matched = 0;
    while (matched < bytes.length && path.start + matched < arc.end && key[path.start + matched] === bytes[matched])
      matched++;
    const arcs = path.arcs.slice(0, path.depth + 1);
    return arcs.filter(({ final, end }) => final && end <= path.start + matched).map(({ rank }) => rank);
  }
}
