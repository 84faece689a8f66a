// Settles all that the writer needs to know of the values, once columns and dictionaries have been chosen.
import { Unpacked } from "@trpkit/format";
import type { SortedKeys } from "../../content/content.ts";
import { Id, Kind, type ValuePool } from "../../content/pool.ts";
import { Census } from "./census.ts";
import { chooseFields, type Fields } from "./fields.ts";
import { chooseSharing, type ValueSharing } from "./sharing.ts";
import type { SmallNumbers } from "./small-numbers.ts";
import type { Tries } from "./tries.ts";

/** A dictionary as it is written. It has `values` by rank, or the id of a `column` of them, or neither if all are null. */
export interface StoredDictionary {
  readonly keys: SortedKeys;
  readonly order: Int32Array | undefined;
  readonly values: Int32Array | undefined;
  readonly column: number;
}

export interface ValueLayout {
  readonly pool: ValuePool;
  readonly root: StoredDictionary | number;
  /** The id of the array of weight levels, or null. */
  readonly weights: number;
  readonly names: Tries;
  /** By id, the unpacked size. */
  readonly unpacked: SmallNumbers;
  readonly fields: Fields;
  readonly sharing: ValueSharing;
  /** The distinct keys of the nested dictionaries, then the root's if it is one. */
  readonly tries: SortedKeys[];
  /** For the header. */
  readonly depth: number;
  readonly unpackedBytes: number;
}

/** `weights` is the id of their levels, and `spent` an earlier census that is no longer needed. */
export function layOutValues(
  pool: ValuePool,
  names: Tries,
  root: StoredDictionary | number,
  { weights = Id.Null, spent }: { weights?: number; spent?: Census } = {},
): ValueLayout {
  const top = topValues(root);
  const census = new Census(pool, weights ? [top, Int32Array.of(weights)] : [top], { spent });
  const fields = chooseFields(pool, census);
  const sharing = chooseSharing(pool, census, fields);
  const tries = new Set<SortedKeys>();
  for (let i = 0; i < census.order.length; i++) {
    const id = census.order[i];
    if (pool.kinds[id] === Kind.Dictionary) tries.add(names.keysOf(pool.items[pool.starts[id]]));
  }
  if (typeof root !== "number") tries.add(root.keys);
  const { unpacked } = census;
  return {
    pool,
    root,
    weights,
    names,
    unpacked,
    fields,
    sharing,
    tries: [...tries],
    ...measureRoot(root, top, census),
  };
}

/** The root, or the values that are stored in it if it is a dictionary. */
function topValues(root: StoredDictionary | number): Int32Array {
  if (typeof root === "number") return Int32Array.of(root);
  return root.column ? Int32Array.of(root.column) : (root.values ?? new Int32Array());
}

function measureRoot(
  root: StoredDictionary | number,
  top: Int32Array,
  census: Census,
): { depth: number; unpackedBytes: number } {
  let depth = 0;
  let size = 0;
  for (let i = 0; i < top.length; i++) {
    depth = Math.max(depth, census.heights[top[i]]);
    size += census.unpacked.get(top[i]);
  }
  if (typeof root !== "number") {
    const { count, lengths } = root.keys;
    const nulls = top.length > 0 ? 0 : count;
    depth++;
    size += Unpacked.Container + (count + nulls) * Unpacked.Scalar;
    for (let i = 0; i < count; i++) size += lengths[i];
  }
  return { depth, unpackedBytes: Math.min(size, Number.MAX_SAFE_INTEGER) };
}
