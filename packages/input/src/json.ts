import { type Builder, JsonParser, Kind, showPlace, toValue } from "@trpkit/encoder";
import { fail } from "@trpkit/format";
import type { Chunks } from "./chunks.ts";
import type { InputOptions } from "./options.ts";

/** Adds JSON or JSON Lines: as it is, or with a key field as a dictionary of its records. */
export async function addJson(
  builder: Builder,
  text: Chunks,
  lines: boolean,
  { key, value }: InputOptions,
): Promise<void> {
  if (key === undefined && value !== undefined) fail("BAD_INPUT", "a value field needs a key field: add --key");
  const { pool } = builder;
  const readKey = fieldReader(builder, key);
  const readValue = fieldReader(builder, value);
  const onRecord = (record: number, line: number, column: number): void => {
    const id = readKey(record, line, column);
    const kind = pool.kinds[id];
    if (kind === Kind.Constant || kind >= Kind.Array)
      fail(
        "BAD_INPUT",
        `the key ${JSON.stringify(key)} of the record ${showPlace(line, column)} is no string or number`,
      );
    const bytes = kind === Kind.Number ? builder.bytesOf(String(pool.numberOf(id))) : pool.bytesOf(id);
    builder.addParsedKey(bytes, 0, bytes.length, line, column, readValue(record, line, column));
  };
  const parser = new JsonParser(builder, { lines, onRecord: key === undefined ? undefined : onRecord });
  for await (const chunk of text) parser.write(chunk);
  parser.end();
}

/** Finds a field in records: by its name, else by that in any letter case, or in an array by its number from 1. */
function fieldReader(
  { pool }: Builder,
  field: string | number | undefined,
): (record: number, line: number, column: number) => number {
  if (field === undefined) return (record) => record;
  const wanted = String(field);
  let shape = -1;
  let position = -1;
  return (record, line, column) => {
    const start = pool.starts[record];
    if (pool.kinds[record] === Kind.Object) {
      if (pool.items[start] !== shape) {
        shape = pool.items[start];
        position = indexOfName(toValue(pool, shape) as string[], wanted);
      }
      if (position >= 0) return pool.items[start + 1 + position];
    } else if (pool.kinds[record] === Kind.Array && /^[1-9]\d*$/.test(wanted) && Number(wanted) <= pool.lengths[record])
      return pool.items[start + Number(wanted) - 1];
    return fail("BAD_INPUT", `the record ${showPlace(line, column)} has no field ${JSON.stringify(wanted)}`);
  };
}

/** The position of a name as it is written, else in any letter case, else -1. */
export function indexOfName(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
}
