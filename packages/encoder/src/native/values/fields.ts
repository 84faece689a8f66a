// Gives the members of some names a field: a context of their own, and so their own one-byte codes.
//
//   [{"status": "open", "colour": "red"}, ...]      field 2: "open", "closed", ...      field 3: "red", "blue", ...
//
// Without fields all members would compete for the 255 or fewer one-byte codes of one context. A shape that uses fields
// lists one for each of its names, so it does that only if enough values are read in them.
import { Argument, ColumnForm, Context } from "@trpkit/format";
import { ColumnItem, DictionaryItem, Kind, type ValuePool } from "../../content/pool.ts";
import type { Census } from "./census.ts";
import { TopScores } from "./top-scores.ts";

/** Field 0 is that of members without one, and the context of field 1 is that of names. */
const FIRST_FIELD = Context.Name - Context.Field + 1;
const MOST_FIELDS = 256 - FIRST_FIELD;
/** Fewer values than this would not pay for a table of codes. */
const FIELD_FROM = 24;
/** About the bytes that a field saves for each value in it. */
const FIELD_GAIN = 0.3;

/** Which members are read in which field. */
export interface Fields {
  /** By the id of a name, its field or 0. */
  readonly ofName: Uint8Array;
  /** By the id of a shape, 1 if it lists the fields of its names. The members of any other shape are in field 0. */
  readonly areListed: Uint8Array;
}

/** Gives fields to the names with the most values. */
export function chooseFields(pool: ValuePool, census: Census): Fields {
  const { starts, lengths, items } = pool;
  const members = countMembers(pool, census);
  const ofName = new Uint8Array(pool.count);
  for (const [index, name] of busiestNames(pool, members).entries()) ofName[name] = FIRST_FIELD + index;
  const areListed = new Uint8Array(pool.count);
  for (const shape of members.shapes) {
    let inFields = 0;
    for (let at = starts[shape], end = at + lengths[shape]; at < end; at++)
      if (ofName[items[at]]) inFields += members.counts[at];
    if (FIELD_GAIN * inFields > lengths[shape]) areListed[shape] = 1;
  }
  return { ofName, areListed };
}

/** How many values would be read in the field of each member of some shapes. */
interface MemberCounts {
  readonly shapes: Int32Array;
  /** A member's count lies at the same position as its name does in the pool's `items`. */
  readonly counts: Float32Array;
}

/** A shape is left out if it has only one object, with too few values to pay for a list of fields. */
function countMembers(pool: ValuePool, { order, objects, shapes: all }: Census): MemberCounts {
  const { kinds, starts, lengths, items } = pool;
  const counts = new Float32Array(pool.itemCount);
  const shapes = new Int32Array(all.length);
  let found = 0;
  for (let index = 0; index < order.length; index++) {
    const id = order[index];
    if (kinds[id] !== Kind.Object) continue;
    const shape = items[starts[id]];
    const count = lengths[shape];
    const first = starts[id] + 1;
    if (count === 0) continue;
    if (objects.get(shape) === 1) {
      let total = 0;
      for (let i = 0; i < count; i++) total += valuesInContext(pool, items[first + i]);
      if (FIELD_GAIN * total <= count) continue;
    }
    if (counts[starts[shape]] === 0) shapes[found++] = shape;
    for (let i = 0; i < count; i++) counts[starts[shape] + i] += valuesInContext(pool, items[first + i]);
  }
  return { shapes: shapes.subarray(0, found), counts };
}

/** The names that get a field, from the one with the most values down. */
function busiestNames({ count, starts, lengths, items }: ValuePool, { shapes, counts }: MemberCounts): number[] {
  const totals = new Float32Array(count);
  for (const shape of shapes)
    for (let at = starts[shape], end = at + lengths[shape]; at < end; at++)
      if (counts[at] > 1) totals[items[at]] += counts[at];
  const busiest = new TopScores(MOST_FIELDS);
  for (const shape of shapes) {
    for (let at = starts[shape], end = at + lengths[shape]; at < end; at++) {
      if (counts[at] <= 1 || totals[items[at]] < FIELD_FROM) continue;
      busiest.add(items[at], totals[items[at]]);
      // So that another shape with this name does not add it again.
      totals[items[at]] = 0;
    }
  }
  return busiest.ids();
}

/** About how many codes are read in the context of a value: its own, and those of the items that take it over. */
function valuesInContext(pool: ValuePool, id: number): number {
  const kind = pool.kinds[id];
  if (kind < Kind.Array || kind === Kind.Object) return 1;
  if (kind === Kind.Array) return 1 + pool.lengths[id];
  const items = pool.itemsOf(id);
  if (kind === Kind.Dictionary)
    return valuesInContext(pool, items[DictionaryItem.Column]) + items.length - DictionaryItem.Values;
  const part = items[ColumnItem.Part];
  const isTuples =
    (pool.numberOf(items[ColumnItem.Argument]) & Argument.FormMask) === ColumnForm.Records &&
    pool.kinds[part] === Kind.Array;
  return isTuples
    ? pool.itemsOf(part).reduce((sum, column) => sum + valuesInContext(pool, column), 1)
    : 1 + valuesInContext(pool, part);
}
