// Reads the codes that values start with.
//
// A code names an entry of the value book: `03` may stand for "an array of 2". Three tags only lead to the value's own
// code: shared and repeat point at a copy that lies further on, and sized puts a length in front of it. `follow` goes
// through them.
import { Context, corrupt, Tag } from "@trpkit/format";
import type { Body } from "../body.ts";
import type { Book } from "../book.ts";
import { Scanner } from "../scanner.ts";
import { argumentOf, isIndirect, tagOf } from "./entry.ts";

/** A value's own code, and what the codes that led to it said. */
export interface Resolved {
  readonly entry: number;
  /** What the code was read in. */
  readonly context: number;
  /** The unpacked size that the value declares, or 0. */
  readonly declared: number;
  /** Where the value ends if it is sized, or 0. */
  readonly sizedEnd: number;
  /** Where the next value starts, or 0 if it takes reading this one to know. */
  readonly after: number;
}

/** One read of the values section. It owns a position and a budget, and is dropped when the read ends or throws. */
export class ValueReader extends Scanner {
  readonly body: Body;
  /** The value book and the section's end, which every code needs. */
  readonly book: Book;
  readonly end: number;
  /** How many more bytes the result may unpack to. See budget.ts. */
  budget: number;

  /** By default it starts at the root value. */
  constructor(body: Body, at = body.values.start) {
    super(body.source, at);
    this.body = body;
    this.book = body.valueBook;
    this.end = body.values.end;
    this.budget = body.budget;
  }

  /** Reads a code, and returns the index of its entry. */
  code(context: number): number {
    const { at, book } = this;
    const word = at < this.end ? this.source.view.getInt32(at, true) : corrupt("position", at);
    const index = book.indexIn(word, context);
    if (index >= book.count) corrupt("code", at);
    this.at = at + book.codeBytes(word);
    return index;
  }

  /** Reads a code, and returns its entry. */
  entry(context: number): number {
    return this.book.entry(this.code(context));
  }

  /** Goes on from the code that was just read to the value's own, which may be the same. */
  follow(entry: number, context: number): Resolved {
    let after = 0;
    let declared = 0;
    let sizedEnd = 0;
    const tag = tagOf(entry);
    if (tag === Tag.Shared || tag === Tag.Repeat) {
      if (tag === Tag.Shared) context = Context.Field;
      const address = tag === Tag.Shared ? argumentOf(entry) : this.end - (this.varint() + this.at);
      after = this.at;
      this.at = this.ahead(address);
      entry = this.entry(context);
    }
    if (tagOf(entry) === Tag.Sized) {
      if (argumentOf(entry)) declared = this.varint();
      sizedEnd = this.varint() + this.at;
      after ||= sizedEnd;
      entry = this.entry(context);
    }
    if (isIndirect(entry)) corrupt("value", this.at);
    return { entry, context, declared, sizedEnd, after };
  }

  /** Reads up to and with a value's own code. */
  resolve(context: number): Resolved {
    return this.follow(this.entry(context), context);
  }

  /** The position of an address, which must lie ahead. */
  ahead(address: number): number {
    return address > 0 && this.end - address >= this.at ? this.end - address : corrupt("address", this.at);
  }

  /** Reads the count of an array, a dictionary or a column whose code was just read. */
  count(entry: number): number {
    const count = tagOf(entry) === Tag.Array && argumentOf(entry) ? argumentOf(entry) - 1 : this.varint();
    return count < 2 ** 31 ? count : corrupt("count", this.at);
  }

  /** Reads `length` bytes, as a view where they lie together. */
  bytes(length: number): Uint8Array {
    this.at += length;
    return this.at > this.end ? corrupt("length", this.at - length) : this.source.slice(this.at - length, length);
  }

  /** The depth of the items of a container that lies inside `depth` others. */
  inside(depth: number): number {
    return depth < this.body.header.depth ? depth + 1 : corrupt("nesting", this.at);
  }
}
