// Checks every value of a native file, and measures what the header has to declare. A value that many others point to is
// checked once, however large they make it unpack.
import { ColumnForm, Context, corrupt, isWellFormed, Run, Tag, Unpacked } from "@trpkit/format";
import type { Body } from "../body.ts";
import { PackedDictionary, rankAt, valuesOf } from "../layout/dictionary.ts";
import { integerAt, openIntegers } from "../layout/integers.ts";
import { type Indices, memberOf, openColumn, openRun, pickAt, presentAt, startAt } from "../layout/items.ts";
import { ValueRun } from "../layout/run.ts";
import { contextOf } from "../layout/skip.ts";
import { KeptLayouts } from "../paths/kept-layouts.ts";
import { itemRef } from "../paths/ref.ts";
import { buildItem } from "../unpack/build.ts";
import { spent } from "../values/budget.ts";
import type { Shape } from "../values/cache.ts";
import { styleOf } from "../values/decimal.ts";
import { argumentOf, isContainer, tagOf } from "../values/entry.ts";
import { type Resolved, ValueReader } from "../values/reader.ts";
import { readScalar } from "../values/scalar.ts";
import { readStringBytes } from "../values/text.ts";
import { TrieCheck } from "./trie-check.ts";

/** The unpacked size of a value, and the levels of containers in it. */
export interface Measure {
  size: number;
  height: number;
}

/** A value of at most this unpacked size is quicker to check again than to remember. */
const SMALL = 64;

/** The measure of a container that adds `size` to what it holds. */
function around(size: number, inside: Measure): Measure {
  return {
    size: Math.min(Unpacked.Container + size + inside.size, Number.MAX_SAFE_INTEGER),
    height: inside.height + 1,
  };
}

/** The check of one file's values. */
export class ValueCheck {
  longestKey = 0;
  private readonly reader: ValueReader;
  private tries: TrieCheck | undefined;
  /** By position and context, the values that references lead to. */
  private readonly known = new Map<number, Measure>();
  private readonly checkedShapes = new WeakSet<Shape>();

  /** It starts at the root value. */
  constructor(body: Body) {
    this.reader = new ValueReader(body);
  }

  /** Checks the value at the reader's position, and moves past it. */
  value(context: number, depth: number): Measure {
    const { reader } = this;
    const start = reader.at;
    const own = reader.resolve(context);
    const { after, declared, sizedEnd } = own;
    if (!after) return this.rest(own, depth);
    const key = reader.at * Context.Count + own.context;
    let measure = this.known.get(key);
    if (!measure) {
      measure = this.rest(own, depth);
      if (sizedEnd && reader.at !== sizedEnd) corrupt("size", start);
      if (after !== sizedEnd && measure.size > SMALL) this.known.set(key, measure);
    }
    if (declared && declared !== measure.size) corrupt("size", start);
    reader.at = after;
    return measure;
  }

  /** Checks what follows a value's own code. */
  private rest({ entry, context }: Resolved, depth: number): Measure {
    const { reader } = this;
    const tag = tagOf(entry);
    if (!isContainer(entry)) return { size: this.scalar(entry), height: 0 };
    if (tag === Tag.Dictionary)
      return this.dictionary(new PackedDictionary(reader, entry, context, depth), depth === 0);
    if (tag === Tag.Column) return this.column(entry, context, depth);
    const { at } = reader;
    const argument = argumentOf(entry);
    const run = openRun(reader, entry, context, depth);
    if (run.shape) this.shape(run.shape, argument ? reader.end - argument : at);
    return this.run(run, run.shape?.size ?? 0);
  }

  /** Returns its unpacked size. */
  private scalar(entry: number): number {
    const { body, at } = this.reader;
    // Each scalar has a budget of its own.
    const own = new ValueReader(body, at);
    if (tagOf(entry) > Tag.Raw) readScalar(own, entry);
    else {
      const text = readStringBytes(own, entry);
      if (!isWellFormed(text, text.length)) corrupt("text, which is not UTF-8,", at);
    }
    if (own.at > own.end) corrupt("value", at);
    this.reader.at = own.at;
    return spent(own);
  }

  /** Checks the names of the shape at `at`. */
  private shape(shape: Shape, at: number): void {
    if (this.checkedShapes.has(shape)) return;
    this.checkedShapes.add(shape);
    const { reader } = this;
    reader.at = at;
    reader.varint();
    if (shape.fields) reader.at += shape.names.length;
    for (const _ of shape.names) this.value(Context.Name, reader.body.header.depth);
    if (new Set(shape.names).size < shape.names.length) corrupt("shape: a name is repeated", at);
  }

  /** Checks the values of a container whose names take `size`, and that its offsets say where they are. */
  private run(run: ValueRun, size: number): Measure {
    const { reader } = this;
    let height = 0;
    reader.at = run.first;
    for (let index = 0; index < run.count; index++) {
      const { at } = reader;
      if (run.length && index % Run.Stride === 0) {
        run.seek(reader, index);
        if (reader.at !== at) corrupt("offset", run.first);
      }
      const item = this.value(contextOf(reader, run.context, run.shape?.fields, index), run.depth);
      size += item.size;
      height = Math.max(height, item.height);
    }
    if (run.length && reader.at !== run.first + run.length) corrupt("offset", run.first);
    return around(0, { size, height });
  }

  private dictionary(dictionary: PackedDictionary, isRoot: boolean): Measure {
    const { reader } = this;
    const { count, order } = dictionary;
    const end = reader.at;
    let size = count * Unpacked.Scalar;
    if (dictionary.node) {
      this.tries ??= new TrieCheck(dictionary.keys);
      const isText = !isRoot || reader.body.header.keyCodec === "text";
      const { bytes, longest } = this.tries.measure(dictionary, isText);
      this.longestKey = Math.max(this.longestKey, longest);
      size += bytes;
    }
    if (order) {
      if (end > reader.end) corrupt("order", order);
      const seen = new Uint8Array(count);
      for (let index = 0; index < count; index++) if (seen[rankAt(dictionary, index)]++) corrupt("order", order);
    }
    const items = valuesOf(dictionary);
    reader.at = end;
    if (dictionary.hasArray) return around(size, this.value(dictionary.context, dictionary.depth));
    return items instanceof ValueRun
      ? this.run(items, size)
      : around(size, { size: count * Unpacked.Scalar, height: 0 });
  }

  private column(entry: number, context: number, depth: number): Measure {
    const { reader } = this;
    const { at } = reader;
    const column = openColumn(reader, entry, context, depth);
    reader.at = at;
    const count = reader.count(entry);
    if (column.form !== ColumnForm.Records) openIntegers(reader, count);
    const part = column.form === ColumnForm.Numbers ? { size: 0, height: 0 } : this.value(context, depth + 1);
    const end = reader.at;
    let each: number = Unpacked.Scalar;
    if (column.form === ColumnForm.Records) {
      each = column.size;
      for (let index = 0; index < column.part.count; index++) memberOf(reader, column, index);
    } else if (column.form === ColumnForm.Numbers) {
      styleOf(reader, column.detail);
      for (let index = 0; index < count; index++) integerAt(reader, column.integers, index);
    } else {
      if (column.form === ColumnForm.Picks) each = this.picks(column);
      if (column.form === ColumnForm.Lists) each = Unpacked.Container;
      this.indices(column);
    }
    reader.at = end;
    return around(count * each, part);
  }

  private indices(column: Indices): void {
    const { reader } = this;
    const read = column.form === ColumnForm.Picks ? pickAt : column.form === ColumnForm.Sparse ? presentAt : undefined;
    for (let index = 0; index < column.count; index++)
      if (read) read(reader, column, index);
      else startAt(reader, column, index + 1, startAt(reader, column, index));
  }

  /** Checks that all that can be picked is a scalar within the size that the column declares, and returns that size. */
  private picks({ part, detail, integers }: Indices): number {
    const { reader } = this;
    const layouts = new KeptLayouts(reader.body);
    for (let index = 0; index < part.count; index++) {
      if (itemRef(layouts, reader, part, index).kind !== "scalar") corrupt("column", integers.blocks);
      const own = new ValueReader(reader.body);
      buildItem(own, part, index);
      if (spent(own) > detail) corrupt("column: an item is larger than declared", integers.blocks);
    }
    return detail;
  }
}
