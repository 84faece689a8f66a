// Follows a path to a value of a native file, without decoding what lies on the way.
//
// Each step gives a ref, which says where one value is and never changes. A value is there in one of three ways:
//
//   StoredRef   it has bytes of its own
//   ColumnRef   a column makes it. Record 7 is only "that column, item 7", and its "name" is item 7 of another array
//   NativeRef   it is a null that is not stored: a gap of a sparse column, or a value of a word list
import { ColumnForm, Context, DECLARED_FROM, readText, Tag, type Value } from "@trpkit/format";
import { checkUnpacked } from "../../options.ts";
import { positionOf, type Ref, type RunningSize } from "../../store.ts";
import { eachKey } from "../keys/each-key.ts";
import { PackedDictionary, rankAt, valuesOf } from "../layout/dictionary.ts";
import { integerAt } from "../layout/integers.ts";
import {
  type Column,
  checkColumn,
  type Items,
  itemOfRecord,
  memberOf,
  pickAt,
  presentAt,
  startAt,
} from "../layout/items.ts";
import type { Root } from "../root.ts";
import { VALUE_MAKER } from "../unpack/build.ts";
import { type Maker, unpackItem } from "../unpack/unpack.ts";
import { need, spent } from "../values/budget.ts";
import { formOf, numeralOf, readDigits } from "../values/decimal.ts";
import { argumentOf, isContainer, tagOf } from "../values/entry.ts";
import { ValueReader } from "../values/reader.ts";
import { readNumeral } from "../values/scalar.ts";
import { KeptLayouts } from "./kept-layouts.ts";

/** The root value of a body. */
export function rootRef(root: Root): StoredRef {
  return new StoredRef(new KeptLayouts(root.body), new ValueReader(root.body), Context.Field, 0, root);
}

/** Item `index` of a run or a column. Without `items` it is a null, as in `unpackItem`. */
export function itemRef(layouts: KeptLayouts, reader: ValueReader, items: Items | undefined, index: number): NativeRef {
  if (!items) return new NativeRef(layouts);
  if (items.form === undefined) return new StoredRef(layouts, reader, items.seek(reader, index), items.depth);
  if (items.form === ColumnForm.Picks) {
    const picked = itemRef(layouts, reader, items.part, pickAt(reader, items, index));
    checkColumn(reader, picked.kind === "scalar");
    return picked;
  }
  if (items.form !== ColumnForm.Sparse) return new ColumnRef(layouts, reader, items, index);
  const present = presentAt(reader, items, index);
  return itemRef(layouts, reader, present < 0 ? undefined : items.part, present);
}

/** Whether a ref is to a root whose keys are not text. */
export function hasCodec(ref: Ref): boolean {
  return ref instanceof StoredRef && !!ref.dictionary && !ref.depth && ref.layouts.body.header.keyCodec !== "text";
}

/** A value in a native file. The subclasses say where one lies. Without that, it is a null that is not stored. */
export class NativeRef implements Ref {
  readonly layouts: KeptLayouts;
  kind: Ref["kind"] = "scalar";
  length = 0;
  size = 0;
  names: readonly string[] | undefined = undefined;

  constructor(layouts: KeptLayouts) {
    this.layouts = layouts;
  }

  /** Has a maker make the whole value. The reader may be at any position. */
  unpack<T>(reader: ValueReader, maker: Maker<T>): T {
    return unpackItem(reader, maker, undefined, 0);
  }

  /** The child at a position, or at the rank of a key. A scalar has none to be asked for. */
  protected child(_reader: ValueReader, _index: number): NativeRef {
    return this;
  }

  /** Which child one step of a path names, or -1. */
  protected indexOf(_reader: ValueReader, step: unknown): number {
    return this.names ? this.names.indexOf(String(step)) : positionOf(step, this.length);
  }

  protected newReader(): ValueReader {
    return new ValueReader(this.layouts.body);
  }

  value(total?: RunningSize): Value {
    const reader = this.newReader();
    const value = this.unpack(reader, VALUE_MAKER);
    if (total) total.size += spent(reader);
    return value;
  }

  unpackedBound(): number {
    return Math.min(this.layouts.body.header.unpackedBytes, DECLARED_FROM);
  }

  numeral(): string | undefined {
    return undefined;
  }

  item(index: number): NativeRef {
    return this.child(this.newReader(), index);
  }

  member(name: string): NativeRef | undefined {
    return this.at([name], 0);
  }

  at(path: readonly unknown[], from: number): NativeRef | undefined {
    const reader = this.newReader();
    let ref: NativeRef = this;
    for (; from < path.length; from++) {
      const index = ref.indexOf(reader, path[from]);
      if (index < 0) return undefined;
      ref = ref.child(reader, index);
    }
    return ref;
  }

  keys(): string[] {
    return [...(this.names ?? [])];
  }
}

/** A value that has bytes of its own. */
export class StoredRef extends NativeRef {
  /** Where its first code is, what that is read in, and how many containers it lies inside. */
  readonly start: number;
  private readonly context: number;
  readonly depth: number;
  /** Where its children are. A container has one of the two. */
  readonly dictionary: PackedDictionary | undefined = undefined;
  readonly items: Items | undefined = undefined;

  /** Opens the value at the reader's position. If it is the `root`, that has its dictionary, and the header its size. */
  constructor(layouts: KeptLayouts, reader: ValueReader, context: number, depth: number, root?: Root) {
    super(layouts);
    this.start = reader.at;
    this.context = context;
    this.depth = depth;
    const own = reader.resolve(context);
    this.size = root ? root.body.header.unpackedBytes : own.declared;
    if (!isContainer(own.entry)) return;
    const layout = root?.dictionary ?? layouts.open(reader, own.entry, own.context, depth);
    this.kind = "object";
    if (layout instanceof PackedDictionary) this.dictionary = layout;
    else {
      this.items = layout;
      if (layout.form === undefined) this.names = layout.shape?.names;
      if (this.names) return;
      this.kind = "array";
      this.length = layout.count;
    }
  }

  override unpack<T>(reader: ValueReader, maker: Maker<T>): T {
    reader.at = this.start;
    need(reader, this.size);
    return maker.value(reader, this.context, this.depth);
  }

  protected override child(reader: ValueReader, index: number): NativeRef {
    return itemRef(this.layouts, reader, this.dictionary ? valuesOf(this.dictionary) : this.items, index);
  }

  protected override indexOf(reader: ValueReader, step: unknown): number {
    if (!this.dictionary) return super.indexOf(reader, step);
    const name = String(step);
    return this.dictionary.lookup.rankOf(name, 0, name.length, true);
  }

  override unpackedBound(): number {
    return checkUnpacked(this.size, this.layouts.body.limit, this.start) || super.unpackedBound();
  }

  override numeral(): string | undefined {
    const reader = new ValueReader(this.layouts.body, this.start);
    const { entry } = reader.resolve(this.context);
    if (tagOf(entry) === Tag.Decimal) return numeralOf(reader, readDigits(reader, entry), formOf(entry));
    // With an argument it is a big integer, which `String` prints exactly.
    return tagOf(entry) === Tag.Numeral && !argumentOf(entry) ? readNumeral(reader, entry) : undefined;
  }

  override keys(): string[] {
    const { dictionary } = this;
    if (!dictionary) return super.keys();
    const ranked: string[] = [];
    eachKey(dictionary, (key, length) => ranked.push(readText(key, 0, length)));
    return ranked.map((_, index) => ranked[rankAt(dictionary, index)]);
  }
}

/** A number, a list or a record that a column makes. The format keeps those too small to declare their size. */
class ColumnRef extends NativeRef {
  private readonly column: Column;
  private readonly index: number;
  /** For a list: where it starts in the column's part. */
  private readonly first: number = 0;

  constructor(layouts: KeptLayouts, reader: ValueReader, column: Column, index: number) {
    super(layouts);
    this.column = column;
    this.index = index;
    if (column.form === ColumnForm.Records) {
      this.names = column.part.shape?.names;
      this.kind = this.names ? "object" : "array";
      if (!this.names) this.length = column.part.count;
    } else if (column.form === ColumnForm.Lists) {
      this.kind = "array";
      this.first = startAt(reader, column, index);
      this.length = startAt(reader, column, index + 1, this.first) - this.first;
    }
  }

  override unpack<T>(reader: ValueReader, maker: Maker<T>): T {
    return unpackItem(reader, maker, this.column, this.index);
  }

  protected override child(reader: ValueReader, index: number): NativeRef {
    const { layouts, column } = this;
    if (column.form !== ColumnForm.Records)
      return itemRef(layouts, reader, column.form === ColumnForm.Lists ? column.part : undefined, this.first + index);
    const member = memberOf(reader, column, index);
    return itemRef(layouts, reader, member.items, itemOfRecord(reader, member, this.index));
  }

  protected override indexOf(reader: ValueReader, step: unknown): number {
    const index = super.indexOf(reader, step);
    return index < 0 || this.lacks(reader, index) ? -1 : index;
  }

  override numeral(): string | undefined {
    const { column } = this;
    if (column.form !== ColumnForm.Numbers) return undefined;
    const reader = this.newReader();
    return numeralOf(reader, integerAt(reader, column.integers, this.index), column.detail);
  }

  override keys(): string[] {
    const reader = this.newReader();
    return super.keys().filter((_, index) => !this.lacks(reader, index));
  }

  /** Whether it is a record that lacks member `index` of its shape. */
  private lacks(reader: ValueReader, index: number): boolean {
    const { column } = this;
    return column.form === ColumnForm.Records && itemOfRecord(reader, memberOf(reader, column, index), this.index) < 0;
  }
}
