import {
  Argument,
  Context,
  corrupt,
  DECLARED_FROM,
  fail,
  MAX_KEY_BYTES,
  MAX_NUMBER_DIGITS,
  readText,
  Style,
  Tag,
  textToBytes,
  Unpacked,
  type Value,
} from "@trpkit/format";
import { checkUnpacked, type Ref, setMember } from "../../store.ts";
import type { Header } from "../header.ts";
import { KeySection } from "../keys/key-section.ts";
import type { Source } from "../source.ts";
import { Column } from "./column.ts";
import { unzigzag } from "./integers.ts";
import { PackedDictionary } from "./packed-dictionary.ts";
import { ValueScanner } from "./value-scanner.ts";

/** The names of an object. `size` is what they add to its unpacked size. */
export interface Shape {
  names: string[];
  fields: number;
  size: number;
}

/** Shared scalars and shapes up to this unpacked size are decoded once and remembered. */
const MOST_REMEMBERED = 1024;

/** Decodes values, within a budget of unpacked bytes. */
export class Decoder extends ValueScanner {
  readonly limit: number;
  /** The JSON text of the number that was decoded last, if `String` would not give it. */
  private numeral: string | undefined = undefined;
  /** The unpacked bytes that the current result may still take. */
  budget = 0;
  private loadedKeys: KeySection | undefined = undefined;
  private text = new Uint8Array(64);
  private readonly scalars = new Map<number, [Value, number]>();
  private readonly shapes = new Map<number, Shape>();

  constructor(source: Source, header: Header, limit: number) {
    super(source, header);
    this.limit = limit;
  }

  get keys(): KeySection {
    this.loadedKeys ??= new KeySection(this.source, this.header);
    return this.loadedKeys;
  }

  /** A bound on the unpacked size of a value that does not declare it. */
  get undeclared(): number {
    return Math.min(this.header.unpackedBytes, DECLARED_FROM);
  }

  /** Starts a new result, unless `within` one. Weights are no part of the declared size, so a number is always within it. */
  begin(within?: boolean): void {
    if (!within) this.budget = Math.min(this.limit, this.header.unpackedBytes + Unpacked.Scalar);
  }

  /** Refuses a result that would need `size` more bytes than are left. */
  need(size: number): void {
    if (size <= this.budget) return;
    if (this.limit >= this.header.unpackedBytes) corrupt("unpacked size", this.at);
    checkUnpacked(Infinity, this.limit, this.at);
  }

  spend(size: number): void {
    this.need(size);
    this.budget -= size;
  }

  /** Decodes the value at the position, which lies inside `depth` containers, and moves past it. */
  read(context: number, depth: number): Value {
    const start = this.at;
    const tag = this.code(context);
    if (tag < Tag.Shared || tag > Tag.Sized) return this.body(tag, context, depth);
    const address = tag === Tag.Shared ? this.argument : 0;
    const known = this.scalars.get(address);
    if (known) {
      this.spend(known[1]);
      return known[0];
    }
    if (tag === Tag.Repeat) this.varint();
    const { at, budget } = this;
    this.at = start;
    const own = this.resolve(context);
    this.need(this.declared);
    const value = this.body(own, this.context, depth);
    const size = budget - this.budget;
    if (address && own < Tag.Blob && size < MOST_REMEMBERED) this.scalars.set(address, [value, size]);
    if (tag !== Tag.Sized) this.at = at;
    return value;
  }

  /** Decodes the rest of a value whose own code was just read. */
  body(tag: Tag, context: number, depth: number): Value {
    const { argument } = this;
    if (tag >= Tag.Array) return this.container(tag, context, depth + 1);
    this.spend(Unpacked.Scalar);
    if (tag <= Tag.Raw) return this.string(tag);
    if (tag === Tag.Constant) return argument > 2 ? corrupt("constant", this.at) : argument ? argument === 2 : null;
    if (tag === Tag.Integer) return (argument >> 1) ^ -(argument & 1);
    if (tag === Tag.Decimal) {
      const zigzag = this.integer(argument & Argument.WidthMask);
      return zigzag > 2e15
        ? corrupt("decimal", this.at)
        : this.decimal(unzigzag(zigzag), argument >> Argument.ScaleShift);
    }
    const length = tag === Tag.Double ? 8 : this.varint();
    if (tag !== Tag.Double) this.spend(length);
    const bytes = this.bytes(length);
    if (tag === Tag.Double) return new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0, true);
    if (tag === Tag.Blob) return bytes;
    const text = length > MAX_NUMBER_DIGITS + 4 ? "" : readText(bytes, 0, length);
    const form = /^-?(?:0|[1-9]\d*)((?:\.\d+)?(?:[eE][-+]?\d+)?)$/.exec(text);
    if (!form || argument !== (form[1] ? 0 : 1)) corrupt("numeral", this.at);
    if (argument) return BigInt(text);
    this.numeral = text;
    return Number(text);
  }

  /** The value of some digits. `form` is the scale and the style. */
  decimal(digits: number, form: number): number | string {
    const scale = form & Argument.ScaleMask;
    const style = form >> (Argument.StyleShift - Argument.ScaleShift);
    let power = 1;
    for (let i = 0; i < scale; i++) power *= 10;
    const value = digits / power;
    if (style === Style.Number) return value;
    if (style === Style.Text) return value.toFixed(scale);
    if (style === Style.ShortText)
      return value && Math.abs(value) < 1e-6 ? value.toFixed(scale).replace(/0+$/, "") : `${value}`;
    if (style > Style.Float || (style === Style.Numeral && !scale)) corrupt("decimal", this.at);
    if (style === Style.Numeral || value % 1 === 0) this.numeral = value.toFixed(style === Style.Float ? 1 : scale);
    return value;
  }

  /** A scalar that a column makes, and that has no place of its own. */
  made(make: () => Value): Ref {
    const value = (within?: boolean): Value => {
      this.begin(within);
      this.spend(Unpacked.Scalar);
      return make();
    };
    const numeral = (): string | undefined => this.numeralOf(make);
    return { kind: "scalar", value, numeral, unpackedBound: () => Unpacked.Scalar } as Ref;
  }

  /** The exact text of the number that `decode` gives, if it has one. */
  numeralOf(decode: () => Value): string | undefined {
    this.numeral = undefined;
    decode();
    return this.numeral;
  }

  /** Reads the shape of an object whose code was just read. It is charged to no result. */
  shape(): Shape {
    const { argument, at, budget } = this;
    let shape = this.shapes.get(argument);
    if (shape) return shape;
    if (argument) this.at = this.ahead(argument);
    const count = this.layout();
    shape = { names: [], fields: this.fields, size: 0 };
    this.budget = this.header.unpackedBytes;
    for (let i = 0; i < count; i++) {
      // No container is allowed at this depth.
      const name = this.read(Context.Name, this.header.depth);
      const length = typeof name === "string" ? textToBytes(name).length : Infinity;
      if (length > MAX_KEY_BYTES) corrupt("name", this.at);
      shape.names.push(name as string);
      shape.size += Unpacked.Scalar + length;
    }
    this.budget = budget;
    if (argument) this.at = at;
    if (argument && shape.size < 16 * MOST_REMEMBERED) this.shapes.set(argument, shape);
    return shape;
  }

  /** Decodes a run of items. */
  items(count: number, context: number, depth: number): Value[] {
    this.need(count * Unpacked.Scalar);
    if (count) this.seek(count, 0, context, 0, depth);
    const items: Value[] = Array(count);
    for (let i = 0; i < count; i++) items[i] = this.read(context, depth);
    return items;
  }

  private container(tag: Tag, context: number, depth: number): Value {
    if (depth > this.header.depth) corrupt("nesting", this.at);
    this.spend(Unpacked.Container);
    if (tag === Tag.Array) return this.items(this.count(tag), context, depth);
    if (tag > Tag.Object) {
      // These read their parts out of order, so their end is found first.
      const { at, argument } = this;
      this.skipContainer(tag, context, depth);
      const end = this.at;
      this.at = at;
      this.argument = argument;
      const value = (
        tag === Tag.Column ? new Column(this, context, depth) : new PackedDictionary(this, context, depth)
      ).decode();
      this.at = end;
      return value;
    }
    const { names, fields, size } = this.shape();
    this.spend(size);
    if (names.length) this.seek(names.length, 0, Context.Field, fields, depth);
    const object: Record<string, Value> = {};
    for (let i = 0; i < names.length; i++)
      setMember(object, names[i], this.read(this.contextOf(Context.Field, fields, i), depth));
    return object;
  }

  private bytes(length: number): Uint8Array {
    if (this.at + length > this.end) corrupt("length", this.at);
    this.at += length;
    return this.source.slice(this.at - length, length);
  }

  private string(tag: Tag): string {
    const { bytes, text } = this.book;
    let done = "";
    for (let end = 0; ; tag = this.code(this.text[end - 1])) {
      const { argument } = this;
      const raw = tag === Tag.Raw;
      const length = raw ? this.varint() : argument & Argument.TextLengthMask;
      if (tag > Tag.Raw || (!length && tag !== Tag.TextEnd)) corrupt("text", this.at);
      this.spend(length);
      if (end + length > this.text.length) {
        const grown = new Uint8Array(2 * (end + Math.min(length, this.end)));
        grown.set(this.text);
        this.text = grown;
      }
      const into = this.text;
      const stop = end + length;
      if (raw && length > 32) into.set(this.bytes(length), end);
      else if (raw) while (end < stop) into[end++] = this.byte();
      else for (let at = text + (argument >> Argument.TextStartShift); end < stop; ) into[end++] = bytes[at++];
      end = stop;
      if (raw ? argument : tag === Tag.TextEnd) return done + readText(into, 0, end);
      // A long string goes out in pieces, each up to the start of its last character.
      if (end > 1 << 16) {
        let cut = end - 1;
        while (cut > end - 4 && (into[cut] & 0xc0) === 0x80) cut--;
        if (done.length > 5e8) fail("LIMIT", `the string at byte ${this.at} is longer than JavaScript allows`);
        done += readText(into, 0, cut);
        into.copyWithin(0, cut, end);
        end -= cut;
      }
    }
  }
}
