// Regroups the members of some objects by their names. It is a counting sort, so a member that a row lacks takes no room
// (the layout is that of a sparse matrix in compressed columns).
//
//   {"x": 1, "y": 2}, {"x": 3}, {"y": 4}      values 1 3 | 2 4      rows 0 1 | 0 2      starts 0 2 4
import type { ValuePool } from "../../../content/pool.ts";

/** The members of the `i`th name lie from `starts[i]` up to `starts[i + 1]`. */
export interface MembersByName {
  readonly starts: Int32Array;
  readonly values: Int32Array;
  /** The object that each member is from. It is empty if all objects have all names. */
  readonly rows: Int32Array;
}

/** `names` has the names of all objects, in an order that agrees with each. They have `members` members in all. */
export function groupByName(pool: ValuePool, objects: Int32Array, names: Int32Array, members: number): MembersByName {
  const values = new Int32Array(members);
  const starts = new Int32Array(names.length + 1);
  if (members === names.length * objects.length) {
    for (let name = 1; name <= names.length; name++) starts[name] = name * objects.length;
    for (let row = 0; row < objects.length; row++)
      for (let name = 0, at = pool.starts[objects[row]] + 1; name < names.length; name++)
        values[starts[name] + row] = pool.items[at + name];
    return { starts, values, rows: new Int32Array() };
  }
  forEachMember(pool, objects, names, (name) => starts[name + 1]++);
  for (let name = 0; name < names.length; name++) starts[name + 1] += starts[name];
  const rows = new Int32Array(members);
  const next = starts.slice();
  forEachMember(pool, objects, names, (name, row, value) => {
    rows[next[name]] = row;
    values[next[name]++] = value;
  });
  return { starts, values, rows };
}

/** `visit` gets the position of the member's name in `names`. */
function forEachMember(
  { starts, lengths, items }: ValuePool,
  objects: Int32Array,
  names: Int32Array,
  visit: (name: number, row: number, value: number) => void,
): void {
  for (let row = 0; row < objects.length; row++) {
    const start = starts[objects[row]];
    const ownNames = starts[items[start]];
    for (let i = 1, name = 0; i < lengths[objects[row]]; i++, name++) {
      while (names[name] !== items[ownNames + i - 1]) name++;
      visit(name, row, items[start + i]);
    }
  }
}
