// Where the items of an array lie: in a run, or in a column.
//
// A column makes its items from packed integers and from another value, its part. The picks 1, 0, 1 over the part
// ["no", "yes"] are ["yes", "no", "yes"]. Records over the part {a: [1, 3], b: [2, 4]} are [{a: 1, b: 2}, {a: 3, b: 4}].
// A part may be a column in turn. This file says which item of which part is meant, and decodes no value.
import { Argument, Block, ColumnForm, corrupt, Tag, Unpacked } from "@trpkit/format";
import type { MakerCache } from "../values/cache.ts";
import { argumentOf, tagOf } from "../values/entry.ts";
import type { ValueReader } from "../values/reader.ts";
import { readShape } from "../values/shape.ts";
import { type Integers, integerAt, openIntegers } from "./integers.ts";
import { ValueRun } from "./run.ts";

interface ColumnOf<Form extends ColumnForm> {
  readonly form: Form;
  readonly count: number;
  readonly detail: number;
}

/** Decimals whose digits are the integers. */
export interface Numbers extends ColumnOf<ColumnForm.Numbers> {
  readonly integers: Integers;
}

/** Picks, lists or sparse items: the integers are indices into the part. */
export interface Indices extends ColumnOf<ColumnForm.Picks | ColumnForm.Lists | ColumnForm.Sparse> {
  readonly integers: Integers;
  readonly part: Items;
  readonly kept: MakerCache;
}

/** Objects or tuples, with an array for each member. */
export interface Records extends ColumnOf<ColumnForm.Records> {
  readonly part: ValueRun;
  /** Those that `memberOf` has opened. */
  readonly members: RecordMember[];
  /** What one record adds to the unpacked size, besides its values. */
  readonly size: number;
}

/** One member of all records. */
export interface RecordMember {
  /** Its values, in the records that have it. */
  readonly items: Items;
  /** If some records lack it: the sparse column that says which. */
  readonly presence: Indices | undefined;
}

export type Column = Numbers | Indices | Records;
export type Items = ValueRun | Column;

/** Opens the rest of an array or an object whose code was just read, and which lies inside `depth` containers. */
export function openRun(reader: ValueReader, entry: number, context: number, depth: number): ValueRun {
  depth = reader.inside(depth);
  const shape = tagOf(entry) === Tag.Object ? readShape(reader, entry) : undefined;
  return new ValueRun(reader, shape ? shape.names.length : reader.count(entry), context, depth, shape);
}

/** The same for a column. */
export function openColumn(reader: ValueReader, entry: number, context: number, depth: number): Column {
  const form = argumentOf(entry) & Argument.FormMask;
  const detail = argumentOf(entry) >> Argument.DetailShift;
  const count = reader.count(entry);
  depth = reader.inside(depth);
  checkColumn(reader, count > 0 && count <= Block.MostPerByte * (reader.end - reader.at) && form <= ColumnForm.Records);
  if (form === ColumnForm.Records) {
    const own = reader.resolve(context);
    checkColumn(reader, tagOf(own.entry) === Tag.Array || tagOf(own.entry) === Tag.Object);
    const part = openRun(reader, own.entry, own.context, depth);
    checkColumn(reader, part.count > 0);
    return { form, count, detail, part, members: [], size: Unpacked.Container + (part.shape?.size ?? 0) };
  }
  const integers = openIntegers(reader, count);
  if (form === ColumnForm.Numbers) return { form, count, detail, integers };
  const part = openArray(reader, context, depth);
  return { form, count, detail, integers, part, kept: {} };
}

/** Opens the value at the reader's position, which has to be an array, of `count` items if that is given. */
export function openArray(reader: ValueReader, context: number, depth: number, count?: number): Items {
  const own = reader.resolve(context);
  const tag = tagOf(own.entry);
  checkColumn(reader, tag === Tag.Array || tag === Tag.Column);
  const items = (tag === Tag.Array ? openRun : openColumn)(reader, own.entry, own.context, depth);
  checkColumn(reader, items.count === (count ?? items.count));
  return items;
}

/** Member `index` of all records. */
export function memberOf(reader: ValueReader, records: Records, index: number): RecordMember {
  records.members[index] ??= openMember(reader, records, index);
  return records.members[index];
}

function openMember(reader: ValueReader, { part, count }: Records, index: number): RecordMember {
  const items = openArray(reader, part.seek(reader, index), part.depth, count);
  // Only here does a gap mean that the member is left out. Anywhere else it is a null.
  const leavesOut = part.shape && items.form === ColumnForm.Sparse && items.detail > 0;
  return leavesOut ? { items: items.part, presence: items } : { items, presence: undefined };
}

/** Which of a member's items belongs to record `index`, or -1 if that record lacks the member. */
export function itemOfRecord(reader: ValueReader, { presence }: RecordMember, index: number): number {
  return presence ? presentAt(reader, presence, index) : index;
}

/** The item of the part that pick `index` names. */
export function pickAt(reader: ValueReader, { integers, part }: Indices, index: number): number {
  const pick = integerAt(reader, integers, index);
  checkColumn(reader, pick >= 0 && pick < part.count);
  return pick;
}

/** Where list `index` starts in the part. It ends where the next starts, which must not be before `least`. */
export function startAt(reader: ValueReader, { integers, part }: Indices, index: number, least = 0): number {
  const start = index && integerAt(reader, integers, index - 1);
  checkColumn(reader, start >= least && start <= part.count);
  return start;
}

/** The item of the part that sparse item `index` is, or -1 for a gap. */
export function presentAt(reader: ValueReader, column: Indices, index: number): number {
  const start = startAt(reader, column, index);
  const length = startAt(reader, column, index + 1, start) - start;
  checkColumn(reader, length < 2);
  return length ? start : -1;
}

/** Refuses a column whose parts do not fit. */
export function checkColumn(reader: ValueReader, holds: boolean): void {
  if (!holds) corrupt("column", reader.at);
}
