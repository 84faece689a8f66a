import { Argument, bitWidth, ColumnForm, Context, corrupt, Run, rowBytes, Section, Tag } from "@trpkit/format";
import { Book } from "../book.ts";
import { type Header, sectionOf } from "../header.ts";
import { Scanner } from "../scanner.ts";
import type { Source } from "../source.ts";
import { Integers } from "./integers.ts";

/** How to pass an entry: the context after it if it is text that goes on, else how many bytes follow it. */
enum Pass {
  Slow = 1,
  EndsShift = 8,
  Ends = 0x100,
  Known = 0x200,
  LengthShift = 10,
}

/** Finds its way through the values section without decoding anything. */
export class ValueScanner extends Scanner {
  readonly header: Header;
  readonly end: number;
  /** The argument of the code that was read last. */
  argument = 0;
  /** After `resolve`: the context that the value is read in, and its unpacked size if it declares one, else 0. */
  context = 0;
  declared = 0;
  /** After `layout`: where the members' fields are listed, or 0 if all have field 0. */
  fields = 0;
  private loadedBook: Book | undefined = undefined;
  /** By entry, its `Pass` once it has been met. */
  private passes: Uint16Array | undefined = undefined;

  constructor(source: Source, header: Header) {
    const { start, end } = sectionOf(header, Section.Values);
    super(source, start);
    this.header = header;
    this.end = end;
  }

  get book(): Book {
    if (!this.loadedBook) {
      const { start, end } = sectionOf(this.header, Section.ValueBook);
      this.loadedBook = new Book(new Scanner(this.source, start), end, 4);
    }
    return this.loadedBook;
  }

  /** Reads a code, and returns its tag. */
  code(context: number): Tag {
    return this.entry(this.book.entry(this, context));
  }

  private entry(index: number): Tag {
    const { view, width } = this.book;
    const entry = view.getInt32(index * width, true) & (-1 >>> (32 - 8 * width));
    this.argument = entry >>> Argument.Shift;
    return entry & 15;
  }

  /** The position of an address, which must lie ahead. */
  ahead(address: number): number {
    return address > 0 && this.end - address >= this.at ? this.end - address : corrupt("address", this.at);
  }

  /** Reads up to and with a value's own code, through a reference and a size. Returns its tag. */
  resolve(context: number): Tag {
    let tag = this.code(context);
    if (tag === Tag.Shared || tag === Tag.Repeat) {
      if (tag === Tag.Shared) context = Context.Field;
      const distance = tag === Tag.Repeat ? this.varint() : 0;
      this.at = this.ahead(tag === Tag.Shared ? this.argument : this.end - this.at - distance);
      tag = this.code(context);
    }
    this.declared = 0;
    if (tag === Tag.Sized) {
      if (this.argument) this.declared = this.varint();
      this.varint();
      tag = this.code(context);
    }
    this.context = context;
    return tag >= Tag.Shared && tag <= Tag.Sized ? corrupt("value", this.at) : tag;
  }

  /** Reads the count of a container whose code was just read. */
  count(tag: Tag): number {
    const count = tag === Tag.Array && this.argument ? this.argument - 1 : this.varint();
    return count < 2 ** 31 ? count : corrupt("count", this.at);
  }

  /** Reads the start of a shape, up to its names. Returns their number. */
  layout(): number {
    const head = this.varint();
    if (head > 2 * (this.end - this.at)) corrupt("shape", this.at);
    this.fields = head & 1 ? this.at : 0;
    if (head & 1) this.at += head >>> 1;
    return head >>> 1;
  }

  /** The context of item `index`: `context`, plus its field if `fields` lists them. */
  contextOf(context: number, fields: number, index: number): number {
    return fields ? context + this.source.byte(fields + index) : context;
  }

  /** Moves from the start of a run of `count` items to item `index`, or past the run if that is `count`. */
  seek(count: number, index: number, context: number, fields: number, depth: number): void {
    let i = 0;
    if (count > Run.Plain) {
      const length = this.varint();
      const row = this.at;
      const width = bitWidth(length);
      this.at += rowBytes(((count - 1) / Run.Stride) | 0, width);
      if (length < count || this.at + length > this.end) corrupt("run", row);
      i = index < count ? index & -Run.Stride : count;
      if (i) this.at += i < count ? this.field(row, i / Run.Stride - 1, width) : length;
    }
    if (fields) for (; i < index; i++) this.skip(this.contextOf(context, fields, i), depth);
    else if (i < index) this.skipAlike(index - i, context, depth);
  }

  /** `skip` for several values of one context. It passes codes of text and numbers without a branch. */
  private skipAlike(count: number, context: number, depth: number): void {
    const { book } = this;
    const { view } = this.source;
    this.passes ??= new Uint16Array(book.count);
    const { passes, end } = this;
    for (let at = this.at | 0, start = at, current = context; count > 0; ) {
      const word = at > 0 && at < end ? view.getInt32(at, true) : corrupt("position", at);
      const entry = book.entryIn(word, current);
      const pass = passes[entry] || this.passOf(entry);
      if (pass === Pass.Slow) {
        this.at = start;
        this.skip(context, depth);
        start = at = this.at < end ? this.at | 0 : end;
        current = context;
        count--;
        continue;
      }
      const ends = (pass << (31 - Pass.EndsShift)) >> 31;
      at += book.lengthOf(word) + (pass >> Pass.LengthShift);
      current = (context & ends) | (pass & 255 & ~ends);
      start = (at & ends) | (start & ~ends);
      count += ends;
      this.at = at;
    }
  }

  private passOf(index: number): number {
    const { bytes, text, count } = this.book;
    if (index >= count) return Pass.Slow;
    const tag = this.entry(index);
    const { argument } = this;
    let pass: number = Pass.Slow;
    if (tag === Tag.Text)
      pass =
        Pass.Known | bytes[text + (argument >> Argument.TextStartShift) + (argument & Argument.TextLengthMask) - 1];
    else if (tag === Tag.Decimal) pass = Pass.Ends | ((argument & Argument.WidthMask) << Pass.LengthShift);
    else if ([Tag.TextEnd, Tag.Constant, Tag.Integer, Tag.Shared].includes(tag)) pass = Pass.Ends;
    (this.passes as Uint16Array)[index] = pass;
    return pass;
  }

  /** Passes over a value that lies inside `depth` containers. */
  skip(context: number, depth: number): void {
    let tag = this.code(context);
    let length = 0;
    if (tag <= Tag.Raw) {
      for (const { bytes, text } = this.book; tag !== Tag.TextEnd; tag = this.code(context)) {
        const { argument } = this;
        if (tag === Tag.Raw) {
          length = this.varint();
          this.at += length;
          if (argument) return;
          context = this.source.byte(this.at - 1);
        } else if (tag === Tag.Text)
          context = bytes[text + (argument >> Argument.TextStartShift) + (argument & Argument.TextLengthMask) - 1];
        else corrupt("text", this.at);
      }
      return;
    }
    if (tag === Tag.Decimal) length = this.argument & Argument.WidthMask;
    else if (tag === Tag.Double) length = 8;
    else if (tag === Tag.Repeat) this.varint();
    else if (tag === Tag.Numeral || tag === Tag.Blob || tag === Tag.Sized) {
      if (tag === Tag.Sized && this.argument) this.varint();
      length = this.varint();
    } else if (tag >= Tag.Array) this.skipContainer(tag, context, depth + 1);
    this.at += length;
  }

  /** Reads an object's shape, which follows its code or is shared, but not the names. Returns their number. */
  passShape(depth: number): number {
    const { argument, at } = this;
    if (argument) this.at = this.ahead(argument);
    const count = this.layout();
    const { fields } = this;
    if (argument) this.at = at;
    else for (let i = 0; i < count; i++) this.skip(Context.Name, depth);
    this.fields = fields;
    return count;
  }

  protected skipContainer(tag: Tag, context: number, depth: number): void {
    if (depth > this.header.depth) corrupt("nesting", this.at);
    if (tag === Tag.Object) {
      const count = this.passShape(depth);
      this.seek(count, count, Context.Field, this.fields, depth);
      return;
    }
    const flags = this.argument;
    const count = this.count(tag);
    if (tag === Tag.Column) {
      if ((flags & Argument.FormMask) < ColumnForm.Records) new Integers(this, count);
      if (flags & Argument.FormMask) this.skip(context, depth);
      return;
    }
    if (tag === Tag.Dictionary) {
      this.varint();
      if (flags & Argument.HasOrder) this.at += rowBytes(count, bitWidth(count - 1));
      if (flags & Argument.HasColumn) this.skip(context, depth);
    }
    if (tag === Tag.Array || flags & Argument.HasValues) this.seek(count, count, context, 0, depth);
  }
}
