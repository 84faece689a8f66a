// Decodes the values that hold no others: strings, numbers, constants and blobs.
import { corrupt, MAX_NUMBER_DIGITS, readText, Tag, Unpacked, type Value } from "@trpkit/format";
import { unzigzag } from "../scanner.ts";
import { MOST_KEPT_BYTES } from "../tuning.ts";
import { spend } from "./budget.ts";
import { decimalValue, formOf, readDigits } from "./decimal.ts";
import { argumentOf, tagOf } from "./entry.ts";
import type { ValueReader } from "./reader.ts";
import { readString } from "./text.ts";

/** Decodes the rest of a scalar whose own code was just read. */
export function readScalar(reader: ValueReader, entry: number): Value {
  const tag = tagOf(entry);
  if (tag <= Tag.Raw) return readString(reader, entry);
  const argument = argumentOf(entry);
  spend(reader, Unpacked.Scalar);
  if (tag === Tag.Constant) return argument > 2 ? corrupt("constant", reader.at) : argument ? argument === 2 : null;
  if (tag === Tag.Integer) return unzigzag(argument);
  if (tag === Tag.Decimal) return decimalValue(reader, readDigits(reader, entry), formOf(entry));
  if (tag === Tag.Numeral) return (argument ? BigInt : Number)(readNumeral(reader, entry));
  if (tag === Tag.Blob) return readBytes(reader);
  const bytes = reader.bytes(8);
  return new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0, true);
}

/** Reads the text of a numeral whose code was just read. */
export function readNumeral(reader: ValueReader, entry: number): string {
  const bytes = readBytes(reader);
  // Besides its digits, a number has two signs, a point and an "e" at most.
  const text = bytes.length > MAX_NUMBER_DIGITS + 4 ? "" : readText(bytes, 0, bytes.length);
  const form = /^-?(?:0|[1-9]\d*)((?:\.\d+)?(?:[eE][-+]?\d+)?)$/.exec(text);
  return form && argumentOf(entry) === (form[1] ? 0 : 1) ? text : corrupt("numeral", reader.at);
}

/** The scalar that has been kept for the entry at `index`, if any. Its size is spent as if it were decoded. */
export function keptScalar(reader: ValueReader, index: number): Value | undefined {
  const kept = reader.body.cache.scalars?.[index];
  if (!kept) return undefined;
  spend(reader, kept.size);
  return kept.value;
}

/** Keeps a value if its entry alone says what it is, and it is one that the caller cannot change. */
export function keepScalar({ body, book }: ValueReader, index: number, value: Value, size: number): void {
  const tag = tagOf(book.entry(index));
  if ((tag !== Tag.Shared && tag !== Tag.TextEnd) || typeof value === "object" || size >= MOST_KEPT_BYTES) return;
  body.cache.scalars ??= Array(book.count);
  body.cache.scalars[index] = { value, size };
}

function readBytes(reader: ValueReader): Uint8Array {
  const length = reader.varint();
  spend(reader, length);
  return reader.bytes(length);
}
