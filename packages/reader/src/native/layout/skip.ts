// Passes over values without decoding them.
//
// Values lie one after another, and most have no length in front. So to reach the third of "tea", 7 and "to", a reader
// goes through the codes of the first two. What an entry means for that is worked out once, and kept as its `Skip`.
import { Argument, bitWidth, ColumnForm, Context, corrupt, Run, rowBytes, Tag } from "@trpkit/format";
import { argumentOf, isContainer, phraseLength, phraseStart, tagOf } from "../values/entry.ts";
import type { ValueReader } from "../values/reader.ts";
import { openIntegers } from "./integers.ts";

/** The fields of the number that says how to skip a code. For text that goes on, its lowest byte is the next context. */
enum Skip {
  EndsShift = 8,
  /** The value ends with this code, and the bytes after it that the length gives. */
  Ends = 0x100,
  /** Set for text that goes on, so that no number that has been worked out is 0. */
  GoesOn = 0x200,
  LengthShift = 10,
}

/** Passes over `count` values that lie inside `depth` containers. */
export function skip(reader: ValueReader, count: number, context: number, depth: number): void {
  const { book, end } = reader;
  const { view } = reader.source;
  const { cache } = reader.body;
  cache.skips ??= new Uint16Array(book.count);
  const { skips } = cache;
  let { at } = reader;
  for (let current = context; count > 0; ) {
    const word = at < end ? view.getInt32(at, true) : corrupt("position", at);
    let how = skips[book.indexIn(word, current)];
    if (how) at += book.codeBytes(word) + (how >> Skip.LengthShift);
    else {
      reader.at = at;
      how = skipCode(reader, skips, current, depth);
      at = reader.at;
    }
    // Where a text ends cannot be foreseen, so this takes no branch on it: the mask is -1 at the end of a value, else 0.
    const endsMask = (how << (31 - Skip.EndsShift)) >> 31;
    current = (context & endsMask) | (how & 255 & ~endsMask);
    count += endsMask;
  }
  reader.at = at;
}

/** Passes a code and what follows it, and returns its `Skip`. If the entry alone decides that, it is kept. */
function skipCode(reader: ValueReader, skips: Uint16Array, context: number, depth: number): number {
  const { book } = reader;
  const index = reader.code(context);
  const entry = book.entry(index);
  const tag = tagOf(entry);
  const argument = argumentOf(entry);
  if (isContainer(entry)) skipContainer(reader, entry, context, reader.inside(depth));
  else if (tag === Tag.Repeat) reader.varint();
  else if (tag === Tag.Raw || tag === Tag.Numeral || tag === Tag.Blob || tag === Tag.Sized) {
    if (tag === Tag.Sized && argument) reader.varint();
    reader.at = reader.varint() + reader.at;
    if (tag === Tag.Raw && !argument) return reader.source.byte(reader.at - 1);
  } else {
    const length = tag === Tag.Decimal ? argument & Argument.WidthMask : tag === Tag.Double ? 8 : 0;
    const textEnd = book.text + phraseStart(entry) + phraseLength(entry);
    reader.at += length;
    skips[index] = tag === Tag.Text ? Skip.GoesOn | book.bytes[textEnd - 1] : Skip.Ends | (length << Skip.LengthShift);
    return skips[index];
  }
  return Skip.Ends;
}

/** Passes the rest of a container whose code was just read, and whose items lie inside `depth` containers. */
export function skipContainer(reader: ValueReader, entry: number, context: number, depth: number): void {
  const { at } = reader;
  const tag = tagOf(entry);
  const argument = argumentOf(entry);
  // How many values are stored in it, and where their fields are listed.
  let count: number;
  let fields = 0;
  if (tag === Tag.Object) {
    if (argument) reader.at = reader.ahead(argument);
    const head = reader.varint();
    count = head >>> 1;
    fields = head & 1 && reader.at;
    reader.at = argument ? at : reader.at + (fields && count);
    if (!argument) skip(reader, count, Context.Name, depth);
    context = Context.Field;
  } else count = reader.count(entry);
  if (tag === Tag.Column) {
    const form = argument & Argument.FormMask;
    if (form < ColumnForm.Records) openIntegers(reader, count);
    count = form === ColumnForm.Numbers ? 0 : 1;
  } else if (tag === Tag.Dictionary) {
    reader.varint();
    if (argument & Argument.HasOrder) reader.at += rowBytes(count, bitWidth(count - 1));
    if (!(argument & Argument.HasValues)) count = argument & Argument.HasColumn ? 1 : 0;
  }
  const length = enterRun(reader, count);
  if (length) reader.at += length;
  else skipItems(reader, 0, count, context, fields, depth);
}

/** Moves from the start of a run of `count` values to the first. Returns their bytes if the run says so, else 0. */
export function enterRun(reader: ValueReader, count: number): number {
  if (count <= Run.Plain) return 0;
  const length = reader.varint();
  reader.at += offsetBytes(count, length);
  return length >= count && reader.at + length <= reader.end ? length : corrupt("run", reader.at);
}

/** The bytes of the row of offsets before `count` values of `length` bytes. */
export function offsetBytes(count: number, length: number): number {
  return rowBytes(((count - 1) / Run.Stride) | 0, bitWidth(length));
}

/** Passes over the values of a run from `index` up to `end`. */
export function skipItems(
  reader: ValueReader,
  index: number,
  end: number,
  context: number,
  fields: number | undefined,
  depth: number,
): void {
  if (!fields) skip(reader, end - index, context, depth);
  else for (; index < end; index++) skip(reader, 1, contextOf(reader, context, fields, index), depth);
}

/** The context of value `index` of a run: `context`, plus its field if they are listed at `fields`. */
export function contextOf(reader: ValueReader, context: number, fields: number | undefined, index: number): number {
  return fields ? context + reader.source.byte(fields + index) : context;
}
