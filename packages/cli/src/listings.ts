// The queries that print a key a line.
import type { Automaton } from "@trpkit/query";
import type { Ref } from "@trpkit/reader";
import { fromArguments } from "./exit.ts";
import { type Flags, foldOf } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";
import { lines, type Output, shownKey } from "./print.ts";

/** A key to print, with what its query knows of it. */
export interface ListedKey {
  key: unknown;
  rank?: number;
  /** The edits from the word of a fuzzy search. */
  distance?: number;
  /** Where it lies in a scanned text. */
  start?: number;
  end?: number;
}

export function printFound(file: PackedFile, flags: Flags, found: Iterable<ListedKey>): Output {
  function* texts(): Generator<string> {
    for (const { key, rank, distance, start, end } of found) {
      const text = file.printKey(key);
      // The stored value, so that its numbers stay exact.
      const value = (): string =>
        file.json(file.store.members?.refAt(rank ?? file.dictionary.indexOf(key)) as Ref, text);
      if (flags.json) {
        const more = JSON.stringify({ distance, start, end }).slice(1, -1);
        yield `{"key":${JSON.stringify(text)},"value":${value()}${more && ","}${more}}`;
      } else
        yield `${start === undefined ? "" : `${start}\t${end}\t`}${shownKey(text)}${flags.values ? `\t${value()}` : ""}`;
    }
  }
  return lines(texts());
}

/** Prints the keys of the entries that a search gives, up to `--limit`. */
function printSearch(file: PackedFile, flags: Flags, search: () => Iterable<[unknown, unknown]>): Output {
  const entries = fromArguments(search);
  function* found(): Generator<ListedKey> {
    let left = flags.limit ?? Infinity;
    if (left === 0) return;
    for (const [key] of entries) {
      yield { key };
      if (--left === 0) return;
    }
  }
  return printFound(file, flags, found());
}

export function list(file: PackedFile, flags: Flags): Output {
  const { dictionary } = file;
  const { reverse, offset = 0, limit } = flags;
  const [prefix, from, to] = [flags.prefix, flags.from, flags.to].map((text) => file.parseKey(text));
  const range = { prefix, from, to, reverse, offset, limit, fold: foldOf(flags) };
  const count = fromArguments(() => dictionary.count(range));
  if (flags.count) return lines([String(count)]);
  function* found(): Generator<ListedKey> {
    // A digest cannot be looked up again. Hashed keys have no ranges, so their ranks follow from the offset.
    let index = offset;
    for (const key of dictionary.keys(range)) {
      yield { key, rank: file.keyCodec?.unordered ? (reverse ? dictionary.size - 1 - index : index) : undefined };
      index++;
    }
  }
  return printFound(file, flags, found());
}

export function lookup(file: PackedFile, word: string, flags: Flags): Output {
  return printSearch(file, flags, () => file.searched.lookup(word, { fold: foldOf(flags) ?? true }));
}

export function complete(file: PackedFile, prefix: string, flags: Flags): Output {
  const options = { limit: flags.limit, fold: foldOf(flags) };
  return printSearch(file, flags, () => file.searched.complete(file.parseKey(prefix), options));
}

export function fuzzy(file: PackedFile, word: string, flags: Flags): Output {
  const { distance, partial, limit } = flags;
  const near = fromArguments(() => file.searched.fuzzy(word, { distance, partial, limit, fold: foldOf(flags) }));
  return printFound(file, flags, near);
}

export function match(file: PackedFile, pattern: string, flags: Flags): Output {
  return printSearch(file, flags, () => file.searched.match(pattern, { fold: foldOf(flags) }));
}

export function select(file: PackedFile, automaton: Automaton, flags: Flags): Output {
  return printSearch(file, flags, () => file.searched.select(automaton));
}

export function prefixes(file: PackedFile, text: string, flags: Flags): Output {
  return printSearch(file, flags, () => file.searched.prefixesOf(file.parseKey(text)).slice(flags.longest ? -1 : 0));
}
