// Columns of arrays and of objects. Each takes its items apart into longer arrays of like values, as Dremel does.
//
//   [[1, 2, 3], [4]]                  lists      ends 3 4 of [1, 2, 3, 4]
//   [[1, "a"], [2, "b"]]              records    of [[1, 2], ["a", "b"]]
//   [{"x": 1, "y": 2}, {"x": 3}]      records    of {"x": [1, 3], "y": sparse, ends 1 1 of [2]}
import { ColumnForm } from "@trpkit/format";
import { Id, Kind, type ValuePool } from "../../../content/pool.ts";
import type { Census } from "../census.ts";
import { groupByName } from "./by-name.ts";
import { PackedIntegers } from "./integers.ts";
import { commonOrder } from "./member-order.ts";
import {
  better,
  type ColumnChoice,
  columnPlan,
  LEAST_ITEMS,
  offsetBytes,
  type Plan,
  type PlannedPart,
  type PlanPart,
} from "./plan.ts";
import { SparseEnds } from "./sparse-ends.ts";

/** Arrays of one length up to this are points or pairs. Their first items differ from their second, so only records are tried. */
const POINT_LENGTH = 4;
/** Arrays of containers are not planned both ways, since the work would double at each level. Up to this length they are records. */
const MOST_TUPLE = 24;
/**
 * A column spells out every copy of a shared container, where in place a copy takes a byte or two. It cannot win, and is
 * not planned, if that makes more than this many items for each that is written anyway, and this many more for each copy.
 */
const MOST_COPIES = 10;
const MOST_ITEMS_PER_COPY = 32;
/** About the bytes of a name in a shape. */
const NAME_BYTES = 1.5;
/**
 * A plan takes a kilobyte or two of the heap, however few its items. So records keep the plans of only this many columns,
 * nested ones included. Of the others they keep the bytes, and plan them again if they are built.
 */
const KEPT_PLANS = 5000;

/** What a gap in a sparse column stands for. It is the column's detail. */
enum Gap {
  Null,
  Absent,
}

/** Some rows, each with `width` items or members. */
interface RecordRows {
  readonly count: number;
  readonly width: number;
  /** Missing if the rows are arrays. */
  readonly names?: Int32Array;
  readonly planColumn: (index: number) => PlannedPart;
  /** What the rows take in place besides their codes and items. */
  readonly extra: number;
}

/** Plans the columns of arrays and objects, and of items with gaps. */
export class ContainerColumns {
  private readonly pool: ValuePool;
  private readonly census: Census;
  private readonly planPart: PlanPart;
  private readonly mostGrowth: number;
  /** By shape, 1 while `shapesOf` has met it. */
  private readonly isSeen: Uint8Array;
  private columnsPlanned = 0;

  /** Records may count as `mostGrowth` times as many names as they have. */
  constructor(pool: ValuePool, census: Census, planPart: PlanPart, mostGrowth: number) {
    this.pool = pool;
    this.census = census;
    this.planPart = planPart;
    this.mostGrowth = mostGrowth;
    this.isSeen = new Uint8Array(pool.count);
  }

  /** A column for items that are all arrays or all objects. Its `inPlace` counts every copy of a container in full. */
  plan(ids: Int32Array): ColumnChoice | undefined {
    const { kinds, lengths } = this.pool;
    const first = kinds[ids[0]] === Kind.Object ? 1 : 0;
    let total = 0;
    let written = 0;
    for (let i = 0; i < ids.length; i++) {
      total += lengths[ids[i]] - first;
      written += (lengths[ids[i]] - first) / this.census.uses[ids[i]];
    }
    if (total === 0 || total > MOST_COPIES * written + MOST_ITEMS_PER_COPY * ids.length) return undefined;
    return first ? this.objects(ids, total) : this.arrays(ids, total);
  }

  /** A sparse column over the items that are not null. */
  withoutNulls(ids: Int32Array): ColumnChoice {
    const present = new Int32Array(ids.length);
    const rows = new Int32Array(ids.length);
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      if (ids[row] === Id.Null) continue;
      present[count] = ids[row];
      rows[count++] = row;
    }
    const ends = new SparseEnds(rows.subarray(0, count), ids.length);
    const { inPlace, part } = this.sparse(present.subarray(0, count), ends, Gap.Null);
    return { inPlace: inPlace + (ids.length - count), column: part };
  }

  private sparse(present: Int32Array, ends: SparseEnds, gap: Gap): PlannedPart {
    const { inPlace, part } = this.planPart(present);
    const fields = {
      form: ColumnForm.Sparse,
      count: ends.length,
      detail: gap,
      integers: new PackedIntegers(ends),
      part,
    };
    return { inPlace, part: columnPlan(this.pool, fields) };
  }

  private arrays(ids: Int32Array, total: number): ColumnChoice {
    const { kinds, lengths } = this.pool;
    const width = lengths[ids[0]];
    if (ids.length < 2 || ids.some((id) => lengths[id] !== width)) return this.lists(ids, total);
    if (width <= Math.min(POINT_LENGTH, ids.length)) return this.tuples(ids, width);
    const firstItems = this.pool.itemsOf(ids[0]);
    if (!ids.some((id) => this.census.heights[id] > 1)) {
      const lists = this.lists(ids, total);
      if (ids.length < LEAST_ITEMS) return lists;
      const tuples = this.tuples(ids, width);
      return { inPlace: lists.inPlace, column: better(lists.column, tuples.column) };
    }
    const areMixed = firstItems.some((item) => kinds[item] !== kinds[firstItems[0]]);
    return areMixed || width <= Math.min(MOST_TUPLE, ids.length) ? this.tuples(ids, width) : this.lists(ids, total);
  }

  private lists(ids: Int32Array, total: number): ColumnChoice {
    const { starts, lengths, items } = this.pool;
    const ends = new Int32Array(ids.length);
    const all = new Int32Array(total);
    let offsets = 0;
    for (let i = 0, to = 0; i < ids.length; i++) {
      for (let at = starts[ids[i]], end = at + lengths[ids[i]]; at < end; at++) all[to++] = items[at];
      ends[i] = to;
      offsets += offsetBytes(lengths[ids[i]]);
    }
    const { inPlace, part } = this.planPart(all);
    const integers = new PackedIntegers(ends);
    return {
      inPlace: ids.length + inPlace + offsets,
      column: columnPlan(this.pool, { form: ColumnForm.Lists, count: ids.length, integers, part }),
    };
  }

  private tuples(ids: Int32Array, width: number): ColumnChoice {
    const { pool } = this;
    const planColumn = (index: number): PlannedPart => {
      const { starts, items } = pool;
      const column = new Int32Array(ids.length);
      for (let row = 0; row < ids.length; row++) column[row] = items[starts[ids[row]] + index];
      return this.planPart(column);
    };
    return this.records({ count: ids.length, width, planColumn, extra: ids.length * offsetBytes(width) });
  }

  /** Objects as a column for each name, if one order of the names fits them all. */
  private objects(ids: Int32Array, members: number): ColumnChoice | undefined {
    const { pool } = this;
    const count = ids.length;
    const shapes = this.shapesOf(ids);
    const mostNames = Math.min((this.mostGrowth * members) / count, count < LEAST_ITEMS ? count : Infinity);
    const names = commonOrder(pool, shapes, mostNames);
    if (!names) return undefined;
    const { starts, values, rows } = groupByName(pool, ids, names, members);
    const planColumn = (name: number): PlannedPart => {
      const present = values.subarray(starts[name], starts[name + 1]);
      if (present.length === count) return this.planPart(present);
      return this.sparse(present, new SparseEnds(rows.subarray(starts[name], starts[name + 1]), count), Gap.Absent);
    };
    let extra = 0;
    for (let row = 0; row < count; row++) extra += offsetBytes(pool.lengths[ids[row]] - 1);
    for (let i = 0; i < shapes.length; i++) extra += NAME_BYTES * pool.lengths[shapes[i]];
    return this.records({ count, width: names.length, names, planColumn, extra });
  }

  /** The distinct shapes of some objects, in the order they come. */
  private shapesOf(objects: Int32Array): Int32Array {
    const { starts, items } = this.pool;
    const { isSeen } = this;
    const shapes = new Int32Array(objects.length);
    let found = 0;
    for (let row = 0; row < objects.length; row++) {
      const shape = items[starts[objects[row]]];
      if (!isSeen[shape]) shapes[found++] = shape;
      isSeen[shape] = 1;
    }
    for (let i = 0; i < found; i++) isSeen[shapes[i]] = 0;
    return shapes.subarray(0, found);
  }

  private records({ count, width, names, planColumn, extra }: RecordRows): ColumnChoice {
    const { pool } = this;
    const kept: Plan[] = [];
    const keepUntil = this.columnsPlanned + KEPT_PLANS;
    let bytes = (names ? NAME_BYTES * width : 0) + offsetBytes(width);
    let inPlace = count + extra;
    for (let index = 0; index < width; index++) {
      const column = planColumn(index);
      if (++this.columnsPlanned <= keepUntil) kept.push(column.part);
      bytes += column.part.bytes;
      inPlace += column.inPlace;
    }
    const build = (): number => {
      const first = names ? 1 : 0;
      const items = new Int32Array(first + width);
      if (names) items[0] = pool.addItems(Kind.Array, names, 0, width);
      for (let index = 0; index < width; index++)
        items[first + index] = (kept[index] ?? planColumn(index).part).build();
      return pool.addItems(names ? Kind.Object : Kind.Array, items, 0, items.length);
    };
    return { inPlace, column: columnPlan(pool, { form: ColumnForm.Records, count, part: { bytes, build } }) };
  }
}
