// A shape is the list of an object's names. It follows the object's code, or lies further on if many objects share it.
import { Context, corrupt, DEFAULT_MAX_UNPACKED_BYTES, MAX_KEY_BYTES, Unpacked, type Value } from "@trpkit/format";
import { MOST_SHAPE_BYTES } from "../tuning.ts";
import type { Shape } from "./cache.ts";
import { argumentOf, isContainer } from "./entry.ts";
import { ValueReader } from "./reader.ts";
import { keepScalar, keptScalar, readScalar } from "./scalar.ts";

/** The shape of an object whose code was just read. It moves the reader to the object's members. */
export function readShape(reader: ValueReader, entry: number): Shape {
  const { body } = reader;
  const address = argumentOf(entry);
  if (!address) {
    const own = new ValueReader(body, reader.at);
    const shape = decodeShape(own);
    reader.at = own.at;
    return shape;
  }
  const at = reader.ahead(address);
  const shape = body.cache.shapes.get(address) ?? decodeShape(new ValueReader(body, at));
  if (!shape.uses++ && shape.size < MOST_SHAPE_BYTES) body.cache.shapes.set(address, shape);
  return shape;
}

/** A shape is no part of one result, so it takes a reader of its own, which the user's limit does not bind. */
function decodeShape(reader: ValueReader): Shape {
  reader.budget = Math.min(reader.body.header.unpackedBytes, DEFAULT_MAX_UNPACKED_BYTES);
  const head = reader.varint();
  const fields = head & 1 && reader.at;
  if (fields) reader.at += head >>> 1;
  const names: string[] = [];
  let size = 0;
  while (names.length < head >>> 1) {
    const { budget } = reader;
    const name = readName(reader);
    const bytes = budget - reader.budget - Unpacked.Scalar;
    if (typeof name !== "string" || bytes > MAX_KEY_BYTES) corrupt("name", reader.at);
    names.push(name);
    // The digits of a name that is stored as a decimal count too.
    size += Unpacked.Scalar + (bytes || name.length);
  }
  return { names, fields, size, uses: 0, kept: {} };
}

function readName(reader: ValueReader): Value {
  const { budget } = reader;
  const index = reader.code(Context.Name);
  const kept = keptScalar(reader, index);
  if (kept !== undefined) return kept;
  const { entry, after } = reader.follow(reader.book.entry(index), Context.Name);
  const name = isContainer(entry) ? corrupt("name", reader.at) : readScalar(reader, entry);
  if (after) reader.at = after;
  keepScalar(reader, index, name, budget - reader.budget);
  return name;
}
