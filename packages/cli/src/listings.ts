import type { Ref } from "@trpkit/reader";
import { fromArguments } from "./exit.ts";
import type { Flags } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";
import { lines, type Output, shownKey } from "./print.ts";

/** A key to print, its rank if that is known, and its distance if it comes from a fuzzy search. */
interface Found {
  key: unknown;
  rank?: number;
  distance?: number;
}

function print(file: PackedFile, flags: Flags, found: Iterable<Found>): Output {
  function* texts(): Generator<string> {
    for (const { key, rank, distance } of found) {
      const text = file.printKey(key);
      if (!flags.json && !flags.values) {
        yield shownKey(text);
        continue;
      }
      // The stored value, so that its numbers stay exact.
      const ref = file.store.members?.refAt(rank ?? file.dictionary.indexOf(key)) as Ref;
      const value = [...file.json(ref, 0, text)].join("");
      const more = distance === undefined ? "" : `,"distance":${distance}`;
      yield flags.json ? `{"key":${JSON.stringify(text)},"value":${value}${more}}` : `${shownKey(text)}\t${value}`;
    }
  }
  return lines(texts());
}

function* keysOf(entries: Iterable<[unknown, unknown]>, limit = Infinity): Generator<Found> {
  if (limit === 0) return;
  for (const [key] of entries) {
    yield { key };
    if (--limit === 0) return;
  }
}

export function list(file: PackedFile, flags: Flags): Output {
  const { dictionary } = file;
  const { reverse, offset = 0, limit } = flags;
  const [prefix, from, to] = [flags.prefix, flags.from, flags.to].map((text) => file.parseKey(text));
  const range = { prefix, from, to, reverse, offset, limit };
  const count = fromArguments(() => dictionary.count(range));
  if (flags.count) return lines([String(count)]);
  function* found(): Generator<Found> {
    // A digest cannot be looked up again. Hashed keys have no ranges, so their ranks follow from the offset.
    let index = offset;
    for (const key of dictionary.keys(range)) {
      yield { key, rank: file.keyCodec?.unordered ? (reverse ? dictionary.size - 1 - index : index) : undefined };
      index++;
    }
  }
  return print(file, flags, found());
}

export function complete(file: PackedFile, prefix: string, flags: Flags): Output {
  return print(file, flags, keysOf(fromArguments(() => file.dictionary.complete(file.parseKey(prefix), flags))));
}

export function fuzzy(file: PackedFile, word: string, flags: Flags): Output {
  return print(
    file,
    flags,
    fromArguments(() => file.dictionary.fuzzy(word, flags)),
  );
}

export function match(file: PackedFile, pattern: string, flags: Flags): Output {
  return print(
    file,
    flags,
    keysOf(
      fromArguments(() => file.dictionary.match(pattern)),
      flags.limit,
    ),
  );
}

export function prefixes(file: PackedFile, text: string, flags: Flags): Output {
  const entries = fromArguments(() => file.dictionary.prefixesOf(file.parseKey(text)));
  return print(file, flags, keysOf(flags.longest ? entries.slice(-1) : entries));
}
