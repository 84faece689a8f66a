// Opens a file's search index at its first search, so that other programs pay nothing for it.
import { fail, Section } from "@trpkit/format";
import type { Body } from "../native/body.ts";
import type { Store } from "../store.ts";
import { damaged, readIndex, type SearchIndex } from "./search-index.ts";
import { type WordFinder, WordTrie, wordFinder } from "./word-finder.ts";

/** An index, with what its queries keep from one to the next. */
export interface OpenIndex {
  readonly index: SearchIndex;
  readonly trie: WordTrie | undefined;
  readonly find: WordFinder;
}

const opened = /* @__PURE__ */ new WeakMap<Body, OpenIndex>();

/** Whether a file has a search index. */
export function hasIndex({ body }: Store): boolean {
  return !!body?.header.sections.has(Section.Search);
}

/** The index of a file, opened on first need. A file without one is refused. */
export function openIndex({ body, root }: Store): OpenIndex {
  const known = body && opened.get(body);
  if (known) return known;
  const index = body && readIndex(body.source, body.header);
  if (!index)
    return fail("BAD_INPUT", "there is no search index: pack the file with the option search, or with --search");
  if (root.kind === "scalar" || index.records !== (root.length || body.header.keys)) damaged(index);
  const trie = index.trie && new WordTrie(index.trie);
  const open = { index, trie, find: wordFinder(trie) };
  opened.set(body, open);
  return open;
}
