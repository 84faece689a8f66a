// The way of every input but a packed file: to UTF-8, then a description of its start, then the reader for its format.
import { type Builder, Kind } from "@trpkit/encoder";
import { Byte, peek } from "./chunks.ts";
import { nameOf } from "./describe/columns.ts";
import { type Description, describe } from "./describe/describe.ts";
import { addJson } from "./json/add-json.ts";
import { checkInputOptions, type InputOptions } from "./options.ts";
import { searchesRows, searchOfTable } from "./search.ts";
import { addTable } from "./table/table.ts";
import type { Platform } from "./text/platform.ts";
import { type Raw, toUtf8 } from "./text/to-utf8.ts";
import { addWordList } from "./word-list.ts";

/** An input as it was saved. */
export interface Input extends Raw {
  /** The name of its file, whose extension tells the format. */
  name: string;
  /** Its size in bytes once reading has begun, or 0 if that is not known. */
  size: number;
}

/** An input is first described from this many bytes: a little less than one chunk, so that none has to be copied. */
const HEAD_BYTES = 1_000_000;
/** The number of lines is estimated from this many bytes, and raised by half, since room costs less than growing does. */
const ESTIMATE_BYTES = 1 << 16;
const ESTIMATE_SLACK = 1.5;

/** Adds an input of any kind, as people save it. */
export async function addText(
  builder: Builder,
  input: Input,
  options: InputOptions,
  platform: Platform,
): Promise<void> {
  checkInputOptions(options);
  let text = toUtf8(input, options.encoding, platform);
  let head: Uint8Array = new Uint8Array();
  let description: Description | undefined;
  for (let length = HEAD_BYTES; !description; length *= 4) {
    [head, text] = await peek(text, length + 1);
    // Cut to a fixed length, so that the description does not depend on the pieces in which the input came.
    const start = { name: input.name, bytes: head.subarray(0, length), isWhole: head.length <= length };
    description = describe(start, options);
    if (description?.format !== "table" || !searchesRows(options)) continue;
    options = { ...options, rows: true };
    description = describe(start, options);
  }
  for (const warning of description.warnings) options.onWarning?.(warning);
  if (description.format !== "lines" && description.format !== "table")
    return addJson(builder, text, description.format === "jsonl", options);

  const { keys } = builder;
  const { count } = keys;
  const sample = head.subarray(0, ESTIMATE_BYTES);
  const linesPerByte = sample.filter((byte) => byte === Byte.LineFeed).length / (sample.length + 1);
  keys.expect(ESTIMATE_SLACK * linesPerByte * input.size, input.size);
  if (description.format === "table") await addTable(builder, text, description, options);
  else await addWordList(builder, text, description.comment, options);
  if (keys.count === count && !options.rows) options.onWarning?.("the input has no keys");
  if (description.format === "table" && options.search) {
    const { columns, header } = description;
    const hasRecords = options.rows
      ? columns.value === undefined
      : builder.pool.kinds[keys.valueAt(count)] === Kind.Object;
    const table = { ...columns, hasRecords, nameOf: (column: number): string => nameOf(header, column) };
    builder.search = searchOfTable(options.search, table, options);
  }
}
