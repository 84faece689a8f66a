import { Kind, toValue, type ValuePool } from "@trpkit/encoder";
import { counted, listed } from "../wording.ts";

/** What a record has to choose from, as the end of a sentence. */
export function fieldsOf(pool: ValuePool, record: number): string {
  if (pool.kinds[record] === Kind.Array) return `has ${counted(pool.lengths[record], "item")}`;
  if (pool.kinds[record] !== Kind.Object) return "is no object or array";
  const names = toValue(pool, pool.items[pool.starts[record]]) as string[];
  return names.length > 0 ? `has ${listed(names)}` : "is empty";
}
