// The first of the three calls that write the values. Together their steps are:
//
//   planValues    recast.ts        arrays become columns, and large objects dictionaries
//                 census.ts        counts the uses and the sizes of what is left
//                 fields.ts        gives names their contexts
//                 sharing.ts       decides what is copied, repeated or shared
//   codeValues    value-walk.ts    gathers the strings and the other tokens, which then get their phrases and codes
//   writeValues   value-walk.ts    goes over the values again, and writes them
import type { Content } from "../../content/content.ts";
import { Id } from "../../content/pool.ts";
import { Recaster } from "./recast.ts";
import { Tries } from "./tries.ts";
import { layOutValues, type ValueLayout } from "./value-layout.ts";
import { addWeightLevels } from "./weights.ts";
import { codeValues, writeValues } from "./write-values.ts";

/** Decides how each value is stored, and so which tries the file needs. */
export function planValues({ pool, root }: Content): ValueLayout {
  const names = new Tries(pool);
  const realBytes = (id: number): number => {
    const layout = layOutValues(pool, names, id);
    const coded = codeValues(layout, { optimize: "speed", onProgress: () => {} });
    const { book, values } = writeValues(coded, Array(layout.tries.length).fill(0));
    return book.length + values.length;
  };
  if (typeof root === "number") {
    const recaster = new Recaster(pool, names, Int32Array.of(root), realBytes);
    const recast = recaster.value(root);
    pool.dropIndex();
    return layOutValues(pool, names, recast, { spent: recaster.census });
  }
  const { keys, order, values } = root;
  const recaster = values && new Recaster(pool, names, values, realBytes);
  const stored = (values && recaster?.dictionaryValues(values)) ?? { values, column: Id.Null };
  const weights = root.weights && addWeightLevels(pool, root.weights);
  pool.dropIndex();
  return layOutValues(pool, names, { keys, order, ...stored }, { weights, spent: recaster?.census });
}
