import { ABSENT, type Builder, Field, Id, isNumber, JsonParser, Kind, placeAt, showPlace } from "@trpkit/encoder";
import { type ErrorPlace, fail } from "@trpkit/format";
import type { Chunks } from "../chunks.ts";
import { Comments } from "../comments.ts";
import { Keyless } from "../keyless.ts";
import { columnTypesOf, type InputOptions } from "../options.ts";
import { searchOfRecords } from "../search.ts";
import { KeyWeights, wantsWeights } from "../weights.ts";
import { shown } from "../wording.ts";
import { fieldsOf } from "./fields-of.ts";

type OnRecord = (record: number, line: number, column: number) => void;

/** Adds JSON or JSON Lines: as it is, or as a dictionary of its records or its strings. */
export async function addJson(builder: Builder, text: Chunks, lines: boolean, options: InputOptions): Promise<void> {
  const { key, value, asKeys, comment } = options;
  if (key === undefined && value !== undefined)
    fail("BAD_INPUT", "--value takes a field of each record in an array or in JSON Lines, so it needs --key too");
  if (columnTypesOf(options).length > 0) options.onWarning?.("ignored --type, since JSON has types of its own");
  if (options.search) builder.search = searchOfRecords(options.search, options);
  const first = builder.keys.count;
  const weights = wantsWeights(options) ? new KeyWeights(builder, options) : undefined;
  const keyless = new Keyless("record", options);
  const onRecord = key !== undefined || asKeys ? recordAdder(builder, weights, keyless, options) : undefined;
  const parser = new JsonParser(builder, { lines, onRecord });
  const comments = comment ? new Comments(comment) : undefined;
  for await (const chunk of comments?.blanked(text) ?? text) parser.write(chunk);
  parser.end();
  comments?.report(options);
  keyless.report(builder.keys.count - first);
  if (!onRecord) weights?.setAll(first);
  weights?.needSome();
  weights?.report();
}

/** Makes a key and a value of each item. */
function recordAdder(
  builder: Builder,
  weights: KeyWeights | undefined,
  keyless: Keyless,
  options: InputOptions,
): OnRecord {
  const { pool } = builder;
  const [key, value] = [options.key, options.value].map((name) => (name === undefined ? name : new Field(pool, name)));
  const takesNumbers = key !== undefined || options.keyCodec?.name === "int";

  const lacking = (field: Field, record: number, place: ErrorPlace): string => {
    const advice = pool.kinds[record] === Kind.String ? "; for strings, use --as-keys in place of --key" : "";
    return `the record ${showPlace(place)} has no field ${shown(field.name)}: it ${fieldsOf(pool, record)}${advice}`;
  };
  const noKey = (id: number, place: ErrorPlace): string => {
    const fields = pool.kinds[id] === Kind.Object ? `: it ${fieldsOf(pool, id)}` : "";
    return key
      ? `the key ${shown(key.name)} of the record ${showPlace(place)} is no string or number${fields}`
      : `the item ${showPlace(place)} is no string${fields && `${fields}, so name one with --key`}`;
  };

  return (record, line, column) => {
    const keyId = key ? key.in(record) : record;
    if (keyId === ABSENT || keyId === Id.Null) {
      const place = placeAt(line, column);
      return keyless.meet(key && keyId === ABSENT ? lacking(key, record, place) : noKey(keyId, place), place);
    }
    const kind = pool.kinds[keyId];
    if (kind !== Kind.String && !(takesNumbers && isNumber(pool, keyId)))
      fail("BAD_INPUT", noKey(keyId, placeAt(line, column)), placeAt(line, column));
    const valueId = options.asKeys ? Id.Null : value ? value.in(record) : record;
    if (value && valueId === ABSENT)
      fail("BAD_INPUT", lacking(value, record, placeAt(line, column)), placeAt(line, column));
    const bytes = kind === Kind.Number ? builder.bytesOf(String(pool.numberOf(keyId))) : pool.bytesOf(keyId);
    builder.addParsedKey(bytes, 0, bytes.length, line, column, valueId);
    weights?.setFrom(builder.keys.count - 1, valueId, record);
  };
}
