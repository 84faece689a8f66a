// Builds JavaScript values. Every array and object is new, also where the file holds it once for many uses.
import { Context, readText, Tag, Unpacked, type Value } from "@trpkit/format";
import { setMember } from "../../set-member.ts";
import { eachKey } from "../keys/each-key.ts";
import { type PackedDictionary, rankAt, valuesOf } from "../layout/dictionary.ts";
import { checkColumn, type Indices, type Items, itemOfRecord, memberOf, type Records } from "../layout/items.ts";
import { contextOf } from "../layout/skip.ts";
import { MOST_KEPT_PICKS } from "../tuning.ts";
import { need, spend } from "../values/budget.ts";
import type { KeptScalar, Shape } from "../values/cache.ts";
import { decimalValue } from "../values/decimal.ts";
import { tagOf } from "../values/entry.ts";
import { ValueReader } from "../values/reader.ts";
import { keepScalar, keptScalar, readScalar } from "../values/scalar.ts";
import { readString } from "../values/text.ts";
import { fittedObject } from "./fitted-objects.ts";
import { type Maker, unpackItem, unpackValue } from "./unpack.ts";

/** The maker of JavaScript values. It has no state of its own. */
export const VALUE_MAKER: Maker<Value> = {
  value: buildValue,
  scalar: readScalar,
  object: buildObject,
  dictionary: buildDictionary,
  list: buildList,
  record: buildRecord,
  pick: buildPick,
  decimal: decimalValue,
};

/** The value at a rank of a dictionary, as a result of its own. */
export function buildRanked(dictionary: PackedDictionary, rank: number): Value {
  const items = valuesOf(dictionary);
  return items ? buildItem(new ValueReader(dictionary.body), items, rank) : null;
}

/** Item `index` of a run or a column. */
export function buildItem(reader: ValueReader, items: Items | undefined, index: number): Value {
  return unpackItem(reader, VALUE_MAKER, items, index);
}

function buildValue(reader: ValueReader, context: number, depth: number): Value {
  const index = reader.code(context);
  const entry = reader.book.entry(index);
  const tag = tagOf(entry);
  // The most common value, a string of several codes, needs none of what follows.
  if (tag === Tag.Text) return readString(reader, entry);
  if (tag !== Tag.Shared && tag !== Tag.TextEnd) return unpackValue(reader, VALUE_MAKER, entry, context, depth);
  const kept = keptScalar(reader, index);
  if (kept !== undefined) return kept;
  const { budget } = reader;
  const value = unpackValue(reader, VALUE_MAKER, entry, context, depth);
  keepScalar(reader, index, value, budget - reader.budget);
  return value;
}

function buildList(reader: ValueReader, items: Items, start: number, count: number): Value {
  need(reader, count * Unpacked.Scalar);
  const array: Value[] = Array(count);
  for (let i = 0; i < count; i++) array[i] = buildItem(reader, items, start + i);
  return array;
}

function buildObject(reader: ValueReader, shape: Shape, depth: number): Value {
  const { names, fields } = shape;
  const object = fittedObject(shape);
  for (let i = 0; i < names.length; i++)
    setMember(object, names[i], buildValue(reader, contextOf(reader, Context.Field, fields, i), depth));
  return object;
}

function buildDictionary(reader: ValueReader, dictionary: PackedDictionary): Value {
  const items = valuesOf(dictionary);
  const object: Record<string, Value> = {};
  // Members that have an order of their own wait here, by rank.
  const ranked: [string, Value][] = [];
  eachKey(dictionary, (key, length, rank) => {
    spend(reader, Unpacked.Scalar + length);
    const name = readText(key, 0, length);
    const value = buildItem(reader, items, rank);
    if (dictionary.order) ranked.push([name, value]);
    else setMember(object, name, value);
  });
  for (let i = 0; i < ranked.length; i++) setMember(object, ...ranked[rankAt(dictionary, i)]);
  return object;
}

function buildRecord(reader: ValueReader, records: Records, index: number): Value {
  const { shape, count } = records.part;
  if (!shape) {
    const tuple: Value[] = Array(count);
    for (let i = 0; i < count; i++) tuple[i] = buildItem(reader, memberOf(reader, records, i).items, index);
    return tuple;
  }
  const record = fittedObject(shape);
  for (let i = 0; i < count; i++) {
    const member = memberOf(reader, records, i);
    const item = itemOfRecord(reader, member, index);
    if (item >= 0) setMember(record, shape.names[i], buildItem(reader, member.items, item));
  }
  return record;
}

function buildPick(reader: ValueReader, picks: Indices, pick: number): Value {
  const cache: { scalars?: (KeptScalar | undefined)[] } = picks.kept;
  cache.scalars ??= Array(Math.min(picks.count, picks.part.count, MOST_KEPT_PICKS));
  const kept = cache.scalars[pick];
  if (kept) {
    spend(reader, kept.size);
    return kept.value;
  }
  const { budget } = reader;
  const value = buildItem(reader, picks.part, pick);
  if (typeof value === "object" && value) checkColumn(reader, value instanceof Uint8Array);
  else if (pick < cache.scalars.length) cache.scalars[pick] = { value, size: budget - reader.budget };
  return value;
}
