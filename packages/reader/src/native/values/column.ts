import { Argument, ColumnForm, corrupt, Tag, Unpacked, type Value } from "@trpkit/format";
import { ComposedRef, type Ref, setMember } from "../../store.ts";
import type { Decoder } from "./decoder.ts";
import { Integers } from "./integers.ts";
import { NativeRef } from "./ref.ts";

/** An array whose items are made from packed integers and from another value, its part. */
export class Column {
  readonly count: number;
  readonly form: ColumnForm;
  readonly detail: number;
  readonly integers: Integers;
  readonly part: NativeRef;
  readonly decoder: Decoder;
  /** What each item adds to the unpacked size, besides the part's. */
  readonly each: number;
  private readonly at: number;
  /** The members of the part, for records. */
  private readonly columns: NativeRef[] = [];

  /** Reads the rest of a column whose code was just read, up to the inside of its part. */
  constructor(decoder: Decoder, context: number, depth: number) {
    const form = decoder.argument & Argument.FormMask;
    this.form = form;
    this.detail = decoder.argument >> Argument.DetailShift;
    this.decoder = decoder;
    this.at = decoder.at;
    this.count = decoder.count(Tag.Column);
    // Each is there for the forms that use it.
    this.integers = (form < ColumnForm.Records && new Integers(decoder, this.count)) as Integers;
    this.part = (form > ColumnForm.Numbers && new NativeRef(decoder, context, depth)) as NativeRef;
    const isList = form === ColumnForm.Lists || form === ColumnForm.Records;
    this.each =
      form === ColumnForm.Picks
        ? this.detail
        : isList
          ? Unpacked.Container + (this.part.shape?.size ?? 0)
          : Unpacked.Scalar;
    const fits = form < ColumnForm.Records ? !form || this.part.kind === "array" : this.width > 0 && !this.part.column;
    this.check(
      fits &&
        form <= ColumnForm.Records &&
        this.each >= Unpacked.Scalar &&
        this.count > 0 &&
        this.count <= 64 * (decoder.end - this.at),
    );
  }

  /** The number of columns of records. */
  get width(): number {
    return this.part.shape?.names.length ?? this.part.length;
  }

  item(index: number): Ref {
    const { decoder, form, part } = this;
    if (form === ColumnForm.Records) return new Row(this, part.kind, part.length, index);
    if (form === ColumnForm.Picks) {
      const picked = part.item(this.position(index, part.length - 1));
      return this.check(picked.kind === "scalar") && picked;
    }
    if (form === ColumnForm.Numbers) {
      const digits = this.integers.get(index);
      return decoder.made(() => decoder.decimal(digits, this.detail));
    }
    const start = index && this.position(index - 1, part.length);
    const length = this.lengthFrom(start, index);
    if (form === ColumnForm.Lists) return new Row(this, "array", length, start);
    return length ? part.item(start) : decoder.made(() => null);
  }

  /** Column `index` of records. */
  column(index: number): NativeRef {
    this.columns[index] ??= this.part.item(index) as NativeRef;
    return this.check(this.columns[index].length === this.count) && this.columns[index];
  }

  /** Whether this column leaves a member out of the record at `index`. */
  lacks(index: number): boolean {
    return (
      this.form === ColumnForm.Sparse &&
      this.detail > 0 &&
      (index && this.integers.get(index - 1)) === this.integers.get(index)
    );
  }

  /** All items, made column by column. */
  decode(): Value[] {
    const { decoder, form, count, part } = this;
    decoder.spend(count * this.each);
    const items: Value[] = Array(count);
    if (form === ColumnForm.Records) return this.records(items);
    const all = (form && part.value(true)) as Value[];
    for (let index = 0, start = 0; index < count; index++) {
      if (form === ColumnForm.Numbers) items[index] = decoder.decimal(this.integers.get(index), this.detail);
      else if (form === ColumnForm.Picks) {
        const picked = all[this.position(index, all.length - 1)];
        items[index] = this.check(typeof picked !== "object" || !picked || picked instanceof Uint8Array) && picked;
      } else {
        const length = this.lengthFrom(start, index);
        items[index] = form === ColumnForm.Lists ? all.slice(start, start + length) : length ? all[start] : null;
        start += length;
      }
    }
    return items;
  }

  private records(rows: Value[]): Value[] {
    const { shape } = this.part;
    const names = shape?.names;
    this.decoder.spend(Unpacked.Container + (shape?.size ?? 0));
    const columns = Array.from({ length: this.width }, (_, index) => this.column(index).value(true) as Value[]);
    for (let index = 0; index < rows.length; index++) {
      if (!names) {
        rows[index] = columns.map((column) => column[index]);
        continue;
      }
      const row: Record<string, Value> = {};
      for (let i = 0; i < names.length; i++) {
        const value = columns[i][index];
        if (value !== null || !this.columns[i].column?.lacks(index)) setMember(row, names[i], value);
      }
      rows[index] = row;
    }
    return rows;
  }

  private position(index: number, most: number): number {
    const position = this.integers.get(index);
    return this.check(position >= 0 && position <= most) && position;
  }

  /** How many of the part's items from `start` on belong to item `index`. */
  private lengthFrom(start: number, index: number): number {
    const length = this.position(index, this.part.length) - start;
    return this.check(length >= 0 && (length < 2 || this.form === ColumnForm.Lists)) && length;
  }

  private check(holds: boolean): true {
    return holds || corrupt("column", this.at);
  }
}

/** A record of a column, or the list that starts at an item of its part. */
class Row extends ComposedRef {
  private readonly of: Column;
  private readonly index: number;

  constructor(of: Column, kind: Ref["kind"], length: number, index: number) {
    super(kind, length);
    this.of = of;
    this.index = index;
  }

  unpackedBound(): number {
    return this.of.decoder.undeclared;
  }

  item(index: number): Ref {
    const { of } = this;
    return of.form === ColumnForm.Lists ? of.part.item(this.index + index) : of.column(index).item(this.index);
  }

  member(name: string): Ref | undefined {
    return this.memberAt(this.of.part.shape?.names.indexOf(name) ?? -1);
  }

  *entries(): Generator<[string, Ref]> {
    const names = this.of.part.shape?.names ?? [];
    for (let index = 0; index < names.length; index++) {
      const member = this.memberAt(index);
      if (member) yield [names[index], member];
    }
  }

  private memberAt(index: number): Ref | undefined {
    return index < 0 || this.of.column(index).column?.lacks(this.index) ? undefined : this.item(index);
  }

  protected charge(within?: boolean): void {
    this.of.decoder.begin(within);
    this.of.decoder.spend(this.of.each);
  }
}
