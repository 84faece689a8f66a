// Goes over the values in the order they are written, which is last first: what a value refers to is then in place already,
// and so is all that a length or an offset has to cover. See "Values" in spec/format.md.
//
//   [1, "ab"]      written: "ab", then 1, then the array's code      in the file: array of 2, 1, "ab"
//
// The walk runs twice, with a `Coder` that first gathers the tokens and then writes their codes. So which tokens it asks for
// must not depend on any address or length.
import { Argument, bitWidth, Context, DECLARED_FROM, Run, Tag } from "@trpkit/format";
import type { SortedKeys } from "../../content/content.ts";
import { ColumnItem, DictionaryItem, Kind, type ValuePool } from "../../content/pool.ts";
import { BackwardWriter, zigzag } from "../backward-writer.ts";
import { decimalOf, digitBytes } from "./decimal.ts";
import { Storage } from "./sharing.ts";
import type { StoredDictionary, ValueLayout } from "./value-layout.ts";
import { WrittenCopies } from "./written-copies.ts";

/** A value that takes this many codes to pass over gets its length in front, for about three bytes. */
const SIZED_FROM = 96;
/** A string has a code for about this many bytes. */
const BYTES_PER_CODE = 8;
/** In place of the position of some names: all values of the run are in one context. */
const NO_FIELDS = -1;

export interface Coder {
  /** A code that is no text. For a shared value or shape, the argument is its id. */
  code(out: BackwardWriter, tag: Tag, argument: number, context: number): void;
  text(out: BackwardWriter, id: number, context: number): void;
  addressOf(keys: SortedKeys): number;
}

/** The methods that write a value return how many codes a reader needs to pass over it. */
export class ValueWalk {
  readonly out: BackwardWriter;
  /** By id, where a shared value was written, and where a shape with an entry was. */
  readonly addresses = new Map<number, number>();
  readonly shapeAddresses = new Map<number, number>();
  /** 0 if there are no weights. */
  weightsAddress = 0;
  private readonly copies: WrittenCopies;
  private readonly layout: ValueLayout;
  private readonly pool: ValuePool;
  private readonly storage: Uint8Array;
  private readonly coder: Coder;

  /** `room` is a generous guess at the bytes that will be written. */
  constructor(layout: ValueLayout, coder: Coder, room?: number) {
    this.out = new BackwardWriter(room);
    this.layout = layout;
    this.pool = layout.pool;
    this.storage = layout.sharing.storage;
    this.coder = coder;
    this.copies = new WrittenCopies(this.storage.length);
  }

  run(): void {
    const { sharing, root, weights } = this.layout;
    for (const id of sharing.scalars) this.addresses.set(id, this.apart(id));
    for (const names of sharing.shapes) {
      this.shape(names);
      this.shapeAddresses.set(names, this.out.length);
    }
    for (const id of sharing.containers) this.addresses.set(id, this.apart(id));
    if (weights) this.weightsAddress = this.apart(weights);
    if (typeof root === "number") this.apart(root);
    else this.dictionary(root, Context.Field);
  }

  /** Writes a value that lies in no container, and returns its address. */
  private apart(id: number): number {
    this.whole(id, Context.Field);
    return this.out.length;
  }

  private code(tag: Tag, argument: number, context: number): number {
    this.coder.code(this.out, tag, argument, context);
    return 1;
  }

  /** A value in its place: whole, or as a reference. */
  private value(id: number, context: number): number {
    const storage = this.storage[id];
    if (storage === Storage.Shared) return this.code(Tag.Shared, id, context);
    if (storage === Storage.InEntry) return this.code(Tag.Integer, zigzag(this.pool.numberOf(id)), context);
    return storage === Storage.Repeated ? this.repeated(id, context) : this.whole(id, context);
  }

  private repeated(id: number, context: number): number {
    const address = this.copies.addressOf(id, context);
    if (address !== undefined) {
      this.out.varint(this.out.length - address);
      return this.code(Tag.Repeat, 0, context);
    }
    const codes = this.whole(id, context);
    this.copies.add(id, context, this.out.length);
    return codes;
  }

  private whole(id: number, context: number): number {
    const { out } = this;
    const end = out.length;
    const codes = this.pool.kinds[id] < Kind.Array ? this.scalar(id, context) : this.container(id, context);
    const unpacked = this.layout.unpacked.get(id);
    const declares = unpacked >= DECLARED_FROM;
    if (codes < SIZED_FROM && !declares) return codes;
    out.varint(out.length - end);
    if (declares) out.varint(unpacked);
    return this.code(Tag.Sized, declares ? 1 : 0, context);
  }

  private scalar(id: number, context: number): number {
    const { pool, out } = this;
    const kind = pool.kinds[id];
    if (kind === Kind.Constant) return this.code(Tag.Constant, id, context);
    const decimal = decimalOf(pool, id);
    if (decimal) {
      const width = digitBytes(decimal.digits);
      out.integer(zigzag(decimal.digits), width);
      const argument = width | (decimal.scale << Argument.ScaleShift) | (decimal.style << Argument.StyleShift);
      return this.code(Tag.Decimal, argument, context);
    }
    if (kind === Kind.String) {
      this.coder.text(out, id, context);
      return 1 + Math.floor(pool.lengths[id] / BYTES_PER_CODE);
    }
    if (kind === Kind.Number) {
      // The pool keeps the halves of a double in these two.
      out.integer(pool.lengths[id] >>> 0, 4);
      out.integer(pool.starts[id] >>> 0, 4);
      return this.code(Tag.Double, 0, context);
    }
    out.copy(pool.bytes, pool.starts[id], pool.lengths[id]);
    out.varint(pool.lengths[id]);
    return this.code(kind === Kind.Blob ? Tag.Blob : Tag.Numeral, kind === Kind.BigInt ? 1 : 0, context);
  }

  private container(id: number, context: number): number {
    const kind = this.pool.kinds[id];
    if (kind === Kind.Array) return this.array(id, context);
    if (kind === Kind.Object) return this.object(id, context);
    if (kind === Kind.Column) return this.column(id, context);
    const items = this.pool.itemsOf(id);
    const keys = this.layout.names.keysOf(items[DictionaryItem.Names]);
    const order = this.layout.names.orderOf(items[DictionaryItem.Names]);
    const values = items.length > DictionaryItem.Values ? items.subarray(DictionaryItem.Values) : undefined;
    return this.dictionary({ keys, order, values, column: items[DictionaryItem.Column] }, context);
  }

  private array(id: number, context: number): number {
    const { pool } = this;
    const count = pool.lengths[id];
    const codes = this.items(pool.items, pool.starts[id], count, context, NO_FIELDS);
    if (count > Run.Plain) this.out.varint(count);
    return codes + this.code(Tag.Array, count > Run.Plain ? 0 : count + 1, context);
  }

  private object(id: number, context: number): number {
    const { pool } = this;
    const names = pool.items[pool.starts[id]];
    const namesAt = this.layout.fields.areListed[names] ? pool.starts[names] : NO_FIELDS;
    const codes = this.items(pool.items, pool.starts[id] + 1, pool.lengths[names], Context.Field, namesAt);
    if (this.shapeAddresses.has(names)) return codes + this.code(Tag.Object, names, context);
    return codes + this.shape(names) + this.code(Tag.Object, 0, context);
  }

  private shape(id: number): number {
    const { starts, lengths, items } = this.pool;
    const { ofName, areListed } = this.layout.fields;
    const last = starts[id] + lengths[id] - 1;
    let codes = 0;
    for (let at = last; at >= starts[id]; at--) codes += this.value(items[at], Context.Name);
    if (areListed[id]) for (let at = last; at >= starts[id]; at--) this.out.byte(ofName[items[at]]);
    this.out.varint(2 * lengths[id] + areListed[id]);
    return codes;
  }

  /** A run of values, each in `context` plus the field of its name. The names start at `namesAt` in the pool's items. */
  private items(ids: Int32Array, start: number, count: number, context: number, namesAt: number): number {
    const { out, pool } = this;
    const { ofName } = this.layout.fields;
    const end = out.length;
    const addresses = count > Run.Plain ? new Int32Array(Math.ceil(count / Run.Stride)) : undefined;
    let codes = 0;
    for (let i = count - 1; i >= 0; i--) {
      codes += this.value(ids[start + i], namesAt === NO_FIELDS ? context : context + ofName[pool.items[namesAt + i]]);
      if (addresses && i % Run.Stride === 0) addresses[i / Run.Stride] = out.length;
    }
    if (!addresses) return codes;
    const length = out.length - end;
    const offsets = addresses.subarray(1).map((address) => addresses[0] - address);
    out.row(offsets, offsets.length, bitWidth(length));
    out.varint(length);
    return 1;
  }

  private column(id: number, context: number): number {
    const { pool } = this;
    const items = pool.itemsOf(id);
    const codes = items[ColumnItem.Part] && this.value(items[ColumnItem.Part], context);
    if (items[ColumnItem.Integers]) this.out.copy(pool.bytesOf(items[ColumnItem.Integers]));
    this.out.varint(pool.numberOf(items[ColumnItem.Count]));
    return codes + this.code(Tag.Column, pool.numberOf(items[ColumnItem.Argument]), context);
  }

  private dictionary({ keys, values, column, order }: StoredDictionary, context: number): number {
    const codes = column
      ? this.value(column, context)
      : values
        ? this.items(values, 0, keys.count, context, NO_FIELDS)
        : 0;
    if (order) this.out.row(order, keys.count, bitWidth(keys.count - 1));
    this.out.varint(this.coder.addressOf(keys));
    this.out.varint(keys.count);
    const flags =
      (keys.count > 0 && keys.lengths[0] === 0 ? Argument.EmptyKey : 0) |
      (values ? Argument.HasValues : 0) |
      (column ? Argument.HasColumn : 0) |
      (order ? Argument.HasOrder : 0);
    return codes + this.code(Tag.Dictionary, flags, context);
  }
}
