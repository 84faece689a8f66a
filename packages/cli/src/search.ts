// `trp search`.

import { hasIndex, pageOf, queryOf } from "@trpkit/reader";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";
import { list } from "./listings.ts";
import type { PackedFile } from "./packed-file.ts";
import { dictionaryAt } from "./path.ts";
import { lines, type Output, shownKey } from "./print.ts";

/** Asks the file's search index. A file without one, or an object in a file, has its keys listed by prefix. */
export function search(file: PackedFile, query: string, flags: Flags): Output {
  if (hasIndex(file.store) && flags.at === undefined) return printHits(file, query, flags);
  if (flags.distance !== undefined)
    throw new Stop(Exit.Usage, "--distance needs a search index: pack the file with --search, or use trp fuzzy");
  return list(dictionaryAt(file, flags.at), { ...flags, prefix: query });
}

/** Prints a line for each hit: the key or the position, a tab, and the value as it is stored. */
function printHits(file: PackedFile, text: string, flags: Flags): Output {
  const { from, to, reverse, offset, count } = flags;
  if (from !== undefined || to !== undefined || reverse)
    throw new Stop(
      Exit.Usage,
      "hits come best first, so --from, --to and --reverse do not apply: use trp list --prefix",
    );
  const limit = flags.limit ?? (count ? Infinity : undefined);
  const query = queryOf(text, { limit, offset, distance: flags.distance });
  const hits = pageOf(file.searched.space.store, query, (position, distance) => ({ position, distance }));
  if (count) return lines([String(hits.length)]);
  const { root, members } = file.store;
  function* texts(): Generator<string> {
    for (const { position, distance } of hits) {
      const key = members ? file.printKey(file.dictionary.keyAt(position)) : position;
      const value = file.json(members?.refAt(position) ?? root.item(position), String(key));
      yield flags.json
        ? `{"key":${JSON.stringify(key)},"value":${value},"distance":${distance}}`
        : `${shownKey(String(key))}\t${value}`;
    }
  }
  return lines(texts());
}
