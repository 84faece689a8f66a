// Writes the values of a native file as JSON, from packed bytes to output bytes, with no JavaScript value in between. It is
// a `Maker`: native/unpack/unpack.ts walks the values, and this says what text each part becomes.
//
// A string is its phrases, each escaped once and then copied. The quoted names of a shape, the text of a shared value and
// the items that a column picks from are copied in the same way. A record of a column is written by taking the next item
// of each member's array, so the arrays are walked side by side and none is held whole.
import { Argument, Context, readText, SPELLING_BYTES, Style, Tag, Unpacked } from "@trpkit/format";
import type { Body } from "../native/body.ts";
import { eachKey } from "../native/keys/each-key.ts";
import { type PackedDictionary, rankAt, valuesOf } from "../native/layout/dictionary.ts";
import { checkColumn, type Indices, type Items, itemOfRecord, memberOf, type Records } from "../native/layout/items.ts";
import { contextOf } from "../native/layout/skip.ts";
import { MOST_KEPT_PICKS } from "../native/tuning.ts";
import { type Maker, unpackItem, unpackValue } from "../native/unpack/unpack.ts";
import { spend } from "../native/values/budget.ts";
import type { Shape } from "../native/values/cache.ts";
import { decimalValue, formOf, numeralOf, readDigits, spell, styleOf } from "../native/values/decimal.ts";
import { argumentOf, isPhrase, NULL_ENTRY, phraseLength, tagOf } from "../native/values/entry.ts";
import type { ValueReader } from "../native/values/reader.ts";
import { readNumeral, readScalar } from "../native/values/scalar.ts";
import { phraseAt, readRawLength } from "../native/values/text.ts";
import { Punctuation } from "./output.ts";
import type { Printer } from "./printer.ts";
import { Slot, Snippets, snippetTable } from "./snippets.ts";

/** The note of a phrase's snippet is its last byte, with this if it may hold a part of a lone surrogate. */
const SUSPECT = 256;
/** The note of a shared value's snippet if it is a container. Its text has no indentation, and so only serves without. */
const COMPACT = 1;
/** Up to this scale, `String` prints every decimal without an exponent. */
const PLAIN_SCALE = 6;
/** A shorter column would not use the text of its picks often enough to pay for their table. */
const KEEP_PICKS_FROM = 256;
/** A shape gets snippets for its names once this many objects have had it. */
const KEEP_NAMES_FROM = 2;

/** This maker's member of a `MakerCache`: a slot for each name of a shape, or for each item that a column picks from. */
interface SnippetCache {
  snippets?: Int32Array;
}

const snippetsByBody = new WeakMap<Body, Snippets>();

/** Writes values of one file to one printer. */
export class NativeWriter implements Maker<void> {
  readonly body: Body;
  private readonly out: Printer;
  private readonly snippets: Snippets;

  constructor(body: Body, out: Printer) {
    this.body = body;
    this.out = out;
    this.snippets = snippetsByBody.get(body) ?? new Snippets(body);
    snippetsByBody.set(body, this.snippets);
  }

  value(reader: ValueReader, context: number, depth: number): void {
    const index = reader.code(context);
    const entry = reader.book.entry(index);
    const tag = tagOf(entry);
    if (tag <= Tag.Raw) this.string(reader, entry, index);
    else if (tag === Tag.Shared || tag === Tag.Integer || tag === Tag.Constant) {
      // The entry alone says what such a value is, so it can have a snippet.
      const { out, snippets } = this;
      const slot = index * Slot.Words;
      const fits = !out.unit || snippets.byEntry[slot + Slot.Note] !== COMPACT;
      if (!fits || !snippets.write(reader, out, snippets.byEntry, slot))
        this.keepValue(reader, entry, slot, context, depth);
    } else unpackValue(reader, this, entry, context, depth);
  }

  scalar(reader: ValueReader, entry: number): void {
    const tag = tagOf(entry);
    if (tag <= Tag.Raw) this.string(reader, entry, -1);
    else if (entry === NULL_ENTRY || tag === Tag.Decimal || tag === Tag.Numeral) {
      spend(reader, Unpacked.Scalar);
      if (tag === Tag.Decimal) this.decimal(reader, readDigits(reader, entry), formOf(entry));
      else this.out.text(tag === Tag.Numeral ? readNumeral(reader, entry) : "null");
    } else this.out.scalar(readScalar(reader, entry), []);
  }

  decimal(reader: ValueReader, digits: number, form: number): void {
    const { out } = this;
    const style = styleOf(reader, form);
    const scale = form & Argument.ScaleMask;
    const isText = style === Style.Text || style === Style.ShortText;
    if (scale > PLAIN_SCALE && !isText && style !== Style.Numeral) {
      out.text(numeralOf(reader, digits, form) ?? String(decimalValue(reader, digits, form)));
      return;
    }
    if (isText) out.byte(Punctuation.Quote);
    out.reserve(SPELLING_BYTES);
    out.length = spell(out.bytes, out.length, digits, scale, style !== Style.Text && style !== Style.Numeral);
    if (isText) out.byte(Punctuation.Quote);
    else if (style === Style.Float && digits % 10 ** scale === 0) out.text(".0");
  }

  list(reader: ValueReader, items: Items, start: number, count: number): void {
    const { out } = this;
    out.open(Punctuation.OpenArray);
    if (count > 0 && items.form === undefined) {
      // The values of a run follow each other, so one seek serves for all.
      const context = items.seek(reader, start);
      for (let i = 0; i < count; i++) {
        out.separate(i);
        this.value(reader, context, items.depth);
      }
      items.mark(start + count, reader.at);
    } else
      for (let i = 0; i < count; i++) {
        out.separate(i);
        unpackItem(reader, this, items, start + i);
      }
    out.close(Punctuation.CloseArray, count);
  }

  object(reader: ValueReader, shape: Shape, depth: number): void {
    const { out } = this;
    const count = shape.names.length;
    const table = this.nameTable(shape);
    out.open(Punctuation.OpenObject);
    for (let i = 0; i < count; i++) {
      this.name(reader, shape, table, i, i);
      this.value(reader, contextOf(reader, Context.Field, shape.fields, i), depth);
    }
    out.close(Punctuation.CloseObject, count);
  }

  dictionary(reader: ValueReader, dictionary: PackedDictionary): void {
    const { out } = this;
    const { count } = dictionary;
    const items = valuesOf(dictionary);
    const names: string[] = [];
    eachKey(dictionary, (key, length) => {
      spend(reader, Unpacked.Scalar + length);
      names.push(readText(key, 0, length));
    });
    out.open(Punctuation.OpenObject);
    for (let i = 0; i < count; i++) {
      const rank = rankAt(dictionary, i);
      out.separate(i);
      out.string(names[rank]);
      out.colon();
      unpackItem(reader, this, items, rank);
    }
    out.close(Punctuation.CloseObject, count);
  }

  record(reader: ValueReader, records: Records, index: number): void {
    const { out } = this;
    const { shape, count } = records.part;
    if (shape && shape.uses < KEEP_NAMES_FROM) shape.uses++;
    const table = shape && this.nameTable(shape);
    out.open(shape ? Punctuation.OpenObject : Punctuation.OpenArray);
    let written = 0;
    for (let i = 0; i < count; i++) {
      const member = memberOf(reader, records, i);
      const item = itemOfRecord(reader, member, index);
      if (item < 0) continue;
      if (shape) this.name(reader, shape, table, i, written++);
      else out.separate(written++);
      unpackItem(reader, this, member.items, item);
    }
    out.close(shape ? Punctuation.CloseObject : Punctuation.CloseArray, written);
  }

  pick(reader: ValueReader, picks: Indices, pick: number): void {
    const { out, snippets } = this;
    const slot = pick * Slot.Words;
    const cache: SnippetCache = picks.kept;
    if (picks.count >= KEEP_PICKS_FROM)
      cache.snippets ??= snippetTable(Math.min(picks.count, picks.part.count, MOST_KEPT_PICKS));
    const table = cache.snippets && slot < cache.snippets.length ? cache.snippets : undefined;
    if (table && snippets.write(reader, out, table, slot)) return;
    const { budget } = reader;
    const start = out.length;
    unpackItem(reader, this, picks.part, pick);
    checkColumn(reader, !this.isContainerAt(start));
    if (table) snippets.keep(out, start, budget - reader.budget, table, slot);
  }

  /** Writes the rest of a value, and keeps its text in a slot, unless that is indented. */
  private keepValue(reader: ValueReader, entry: number, slot: number, context: number, depth: number): void {
    const { out, snippets } = this;
    const { byEntry } = snippets;
    const { budget } = reader;
    const start = out.length;
    unpackValue(reader, this, entry, context, depth);
    const isContainer = this.isContainerAt(start);
    if (isContainer && out.unit) return;
    snippets.keep(out, start, budget - reader.budget, byEntry, slot);
    byEntry[slot + Slot.Note] = isContainer ? COMPACT : 0;
  }

  private isContainerAt(start: number): boolean {
    const first = this.out.bytes[start];
    return first === Punctuation.OpenArray || first === Punctuation.OpenObject;
  }

  /** Writes a string whose first code was just read. `index` is that of its entry, or -1 if it is not known. */
  private string(reader: ValueReader, entry: number, index: number): void {
    const { out, snippets } = this;
    const { byEntry } = snippets;
    spend(reader, Unpacked.Scalar);
    out.byte(Punctuation.Quote);
    const start = out.length;
    let notes = 0;
    for (;;) {
      const slot = index * Slot.Words;
      const isKept = isPhrase(entry) && index >= 0 && snippets.write(reader, out, byEntry, slot);
      const note = isKept ? byEntry[slot + Slot.Note] : this.piece(reader, entry, slot);
      notes |= note;
      if (tagOf(entry) === Tag.Raw ? argumentOf(entry) : tagOf(entry) === Tag.TextEnd) break;
      index = reader.code(note & 255);
      entry = reader.book.entry(index);
    }
    if (notes & SUSPECT) out.escapeSurrogates(start);
    out.byte(Punctuation.Quote);
  }

  /** Writes raw bytes, or a phrase that has no snippet yet, and then gets one if `slot` is from 0 up. Returns its note. */
  private piece(reader: ValueReader, entry: number, slot: number): number {
    const { out, snippets } = this;
    const inBook = isPhrase(entry);
    const length = inBook ? phraseLength(entry) : readRawLength(reader, entry);
    spend(reader, length);
    const from = inBook ? phraseAt(reader, entry) : 0;
    const text = inBook ? reader.book.bytes : reader.bytes(length);
    const start = out.length;
    const note = (out.escaped(text, from, from + length) ? SUSPECT : 0) | text[from + length - 1];
    if (inBook && slot >= 0) {
      snippets.keep(out, start, length, snippets.byEntry, slot);
      snippets.byEntry[slot + Slot.Note] = note;
    }
    return note;
  }

  /** The slots for a shape's names, if it has them. Each snippet holds a comma, the name and a colon, with no indentation. */
  private nameTable(shape: Shape): Int32Array | undefined {
    if (this.out.unit || shape.uses < KEEP_NAMES_FROM) return undefined;
    const cache: SnippetCache = shape.kept;
    cache.snippets ??= snippetTable(shape.names.length);
    return cache.snippets;
  }

  /** Writes all that comes before the value of a shape's member `index`, when `written` members came before it. */
  private name(reader: ValueReader, shape: Shape, table: Int32Array | undefined, index: number, written: number): void {
    const { out, snippets } = this;
    const slot = index * Slot.Words;
    if (table && snippets.write(reader, out, table, slot, written ? 0 : 1)) return;
    const start = out.length;
    out.separate(table ? 1 : written);
    out.string(shape.names[index]);
    out.colon();
    if (!table) return;
    snippets.keep(out, start, 0, table, slot);
    if (!written) out.bytes.copyWithin(start, start + 1, out.length--);
  }
}
