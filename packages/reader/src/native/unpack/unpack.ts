// The one walk that unpacks values, whether to JavaScript values (build.ts) or to JSON text (json/native-writer.ts).
//
// It follows references, opens each container, works out what a column's item is made of, and charges the budget. A
// `Maker` only says what to make of each part, and calls back here for the parts inside. For item 1 of the picks 1, 0, 1,
// the walk reads the integer and calls `maker.pick(reader, picks, 0)`.
import { ColumnForm, Tag, Unpacked } from "@trpkit/format";
import { PackedDictionary, valuesOf } from "../layout/dictionary.ts";
import { integerAt } from "../layout/integers.ts";
import {
  type Indices,
  type Items,
  openColumn,
  openRun,
  pickAt,
  presentAt,
  type Records,
  startAt,
} from "../layout/items.ts";
import { ValueRun } from "../layout/run.ts";
import { enterRun, skipContainer } from "../layout/skip.ts";
import { need, spend } from "../values/budget.ts";
import type { Shape } from "../values/cache.ts";
import { isContainer, isIndirect, NULL_ENTRY, tagOf } from "../values/entry.ts";
import type { ValueReader } from "../values/reader.ts";
import { readShape } from "../values/shape.ts";

/** Makes a `T` of each kind of value. `depth` is the number of containers that a value, or those in a run, lie inside. */
export interface Maker<T> {
  /** The stored value at the reader's position. It may have kept one for that code, and else calls `unpackValue`. */
  value(reader: ValueReader, context: number, depth: number): T;
  /** The rest of a scalar whose own code was just read. The maker spends its size. */
  scalar(reader: ValueReader, entry: number): T;
  /** An object whose members are the next stored values. */
  object(reader: ValueReader, shape: Shape, depth: number): T;
  /** The maker spends the size of the keys. */
  dictionary(reader: ValueReader, dictionary: PackedDictionary): T;
  /** An array of `count` of some items, from `start` on. */
  list(reader: ValueReader, items: Items, start: number, count: number): T;
  record(reader: ValueReader, records: Records, index: number): T;
  /** Item `pick` of the part of some picks. */
  pick(reader: ValueReader, picks: Indices, pick: number): T;
  decimal(reader: ValueReader, digits: number, form: number): T;
}

/** Unpacks the rest of a stored value whose first code was just read, and moves the reader past it. */
export function unpackValue<T>(reader: ValueReader, maker: Maker<T>, entry: number, context: number, depth: number): T {
  if (isIndirect(entry)) return unpackTarget(reader, maker, entry, context, depth);
  if (!isContainer(entry)) return maker.scalar(reader, entry);
  const { at } = reader;
  const made = unpackContainer(reader, maker, entry, context, depth);
  if (tagOf(entry) > Tag.Object) {
    // A dictionary and a column read their parts out of order, so their end is still to be found.
    reader.at = at;
    skipContainer(reader, entry, context, depth + 1);
  }
  return made;
}

/** Unpacks item `index` of a run or a column. Without `items`, as in a dictionary that stores no values, it is a null. */
export function unpackItem<T>(reader: ValueReader, maker: Maker<T>, items: Items | undefined, index: number): T {
  if (!items) return maker.scalar(reader, NULL_ENTRY);
  if (items.form === undefined) {
    const made = maker.value(reader, items.seek(reader, index), items.depth);
    items.mark(index + 1, reader.at);
    return made;
  }
  if (items.form === ColumnForm.Numbers) {
    spend(reader, Unpacked.Scalar);
    return maker.decimal(reader, integerAt(reader, items.integers, index), items.detail);
  }
  if (items.form === ColumnForm.Records) {
    spend(reader, items.size);
    return maker.record(reader, items, index);
  }
  if (items.form === ColumnForm.Picks) return maker.pick(reader, items, pickAt(reader, items, index));
  if (items.form === ColumnForm.Lists) {
    const start = startAt(reader, items, index);
    spend(reader, Unpacked.Container);
    return maker.list(reader, items.part, start, startAt(reader, items, index + 1, start) - start);
  }
  const present = presentAt(reader, items, index);
  return unpackItem(reader, maker, present < 0 ? undefined : items.part, present);
}

/** Unpacks the value that a shared, repeat or sized code leads to. */
function unpackTarget<T>(reader: ValueReader, maker: Maker<T>, first: number, outer: number, depth: number): T {
  const { entry, context, declared, sizedEnd, after } = reader.follow(first, outer);
  if (sizedEnd) {
    need(reader, declared);
    reader.source.expect?.(reader.at, sizedEnd);
  }
  const made = isContainer(entry) ? unpackContainer(reader, maker, entry, context, depth) : maker.scalar(reader, entry);
  reader.at = after;
  return made;
}

function unpackContainer<T>(reader: ValueReader, maker: Maker<T>, entry: number, context: number, depth: number): T {
  const tag = tagOf(entry);
  spend(reader, Unpacked.Container);
  if (tag === Tag.Object) {
    const inside = reader.inside(depth);
    const shape = readShape(reader, entry);
    spend(reader, shape.size);
    enterRun(reader, shape.names.length);
    return maker.object(reader, shape, inside);
  }
  if (tag === Tag.Dictionary) {
    const dictionary = new PackedDictionary(reader, entry, context, depth);
    expectAll(reader, valuesOf(dictionary));
    return maker.dictionary(reader, dictionary);
  }
  const items = (tag === Tag.Array ? openRun : openColumn)(reader, entry, context, depth);
  expectAll(reader, items);
  return maker.list(reader, items, 0, items.count);
}

/** Tells a paged file that a long run is about to be read whole. */
function expectAll({ source }: ValueReader, items: Items | undefined): void {
  if (items instanceof ValueRun) source.expect?.(items.first, items.first + items.length);
}
