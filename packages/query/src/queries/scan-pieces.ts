import { endsInHalf } from "../text/characters.ts";
import type { ScanMatch, ScanOptions } from "../text/scan-match.ts";
import type { KeySpace } from "../trie/key-space.ts";
import { scanFrom } from "./scan.ts";

/** `wholeWords` looks at the character before a match, which has up to two UTF-16 units. */
const LOOK_BEHIND = 2;

/**
 * `scan` of a text that comes in pieces, cut anywhere. For each piece it gives the matches that no later text can change.
 * Together they are those of the whole text, with its indices. It holds on only to the text that is still undecided.
 */
export async function* scanPieces<K, V>(
  space: KeySpace<K, V>,
  pieces: AsyncIterable<string> | Iterable<string>,
  options?: ScanOptions,
): AsyncGenerator<ScanMatch<K, V>[]> {
  const progress = { index: 0, isCut: true };
  let text = "";
  let dropped = 0;
  const matchesIn = (part: string): ScanMatch<K, V>[] =>
    Array.from(scanFrom(space, part, options, progress), (match) => {
      match.start += dropped;
      match.end += dropped;
      return match;
    });
  for await (const piece of pieces) {
    text += piece;
    // The first half of a character waits for its second.
    yield matchesIn(endsInHalf(text, text.length) ? text.slice(0, -1) : text);
    const done = Math.max(0, progress.index - LOOK_BEHIND);
    text = text.slice(done);
    dropped += done;
    progress.index -= done;
  }
  progress.isCut = false;
  yield matchesIn(text);
}
