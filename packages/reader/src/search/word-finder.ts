// Takes a word of a query to its postings. The rank of a key in the index's trie is the number of a posting, so the
// postings of all words that start with "york" are the ranks below that path.
import { type Arc, bytesOf, type KeySpace, pathOf, spansStartingNear, type Trie } from "@trpkit/query";
import { advance, enter, rootArc } from "../native/keys/arcs.ts";
import type { TrieRoot } from "../native/keys/trie-root.ts";
import type { Spans } from "./postings.ts";

/** Gives the postings whose words start with `word` after at most `edits` edits. */
export type WordFinder = (word: string, edits: number) => Spans;

/** The trie of an index, as queries walk it. */
export class WordTrie implements Trie {
  readonly longestKey: number;
  private readonly top: TrieRoot;

  constructor(top: TrieRoot) {
    this.longestKey = top.keys.longestKey;
    this.top = top;
  }

  root(arc: Arc): void {
    rootArc(this.top, arc);
  }

  enter(parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): void {
    enter(this.top.keys, parent, arc, key, byte, rank);
  }

  advance(parent: Arc, arc: Arc, key: Uint8Array): void {
    advance(this.top.keys, parent, arc, key);
  }
}

/** The finder over a trie. An index without words has none. */
export function wordFinder(trie: Trie | undefined): WordFinder {
  if (!trie) return () => [];
  const space: KeySpace<string, null> = {
    trie,
    keyCodec: undefined,
    prefix: new Uint8Array(),
    reused: undefined,
    valueAt: () => null,
  };
  return (word, edits) => {
    if (edits > 0) return spansStartingNear(space, word, edits);
    const path = pathOf(space);
    const first = path.locate(bytesOf(space, word));
    return path.found ? [[first, first + path.arc.count]] : [];
  };
}
