import { buildRanked } from "../native/unpack/build.ts";
import { convert } from "../options.ts";
import { type LoadedFile, rankOf } from "./loaded-file.ts";

/** The value of a key, decoded anew, or `undefined` if the key is not there. */
export function get<K, V>(file: LoadedFile<K, V>, key: K): V | undefined {
  const rank = rankOf(file, key, true);
  return rank < 0 ? undefined : valueOfRank(file, rank);
}

/** The value at a rank that the file has, decoded anew. @internal */
export function valueOfRank<K, V>({ content, options }: LoadedFile<K, V>, rank: number): V {
  const value =
    "root" in content ? content.members?.valueAt(rank) : content.dictionary && buildRanked(content.dictionary, rank);
  return convert(options, value ?? null);
}
