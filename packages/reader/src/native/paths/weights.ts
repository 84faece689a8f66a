// The weights of a file's keys, and above them levels of maxima, each an array in the values section.
import { Context, corrupt, Section, WEIGHT_BLOCK } from "@trpkit/format";
import type { Weights } from "@trpkit/query";
import type { PackedDictionary } from "../layout/dictionary.ts";
import { type Items, openArray } from "../layout/items.ts";
import { buildItem } from "../unpack/build.ts";
import { ValueReader } from "../values/reader.ts";

/** The weights are arrays in an array, which the header's depth does not count. So they start two levels above the root. */
const DEPTH = -2;

/** The weights of the root's keys, if it has any. */
export function weightsOf({ body, count: keys }: PackedDictionary): Weights | undefined {
  const section = body.header.sections.get(Section.Weights)?.start;
  if (!section) return undefined;
  let levels = 1;
  for (let count = keys; count > WEIGHT_BLOCK; levels++) count = Math.ceil(count / WEIGHT_BLOCK);
  const opened: Items[] = [];
  const openLevel = (level: number): Items => {
    const reader = new ValueReader(body, section);
    reader.at = reader.ahead(reader.varint());
    const all = openArray(reader, Context.Field, DEPTH);
    if (all.form !== undefined || level >= all.count) corrupt("weights", section);
    return openArray(reader, all.seek(reader, level), all.depth);
  };
  return {
    levels,
    at(level: number, index: number): number {
      opened[level] ??= openLevel(level);
      const items = opened[level];
      const weight = items.form === undefined && index < items.count && buildItem(new ValueReader(body), items, index);
      return typeof weight === "number" && Number.isFinite(weight) ? weight : corrupt("weights", section);
    },
  };
}
