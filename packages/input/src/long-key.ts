// A line is read only when it is complete, and a file of one endless line would be held whole before its key
// is refused. So the start of a line that grows very long is looked at ahead of time.
import { fail, MAX_KEY_BYTES, readText, TrpError } from "@trpkit/format";
import { Byte, concat, isBlank, LONG_LINE } from "./chunks.ts";
import { type Dialect, Rows } from "./table/rows.ts";
import { shown } from "./wording.ts";

/** Enough of a key to show it in a message. */
const SHOWN_BYTES = 200;

/** Refuses a line, of which `start` is what has come so far, if its cell in the column `key` is too long already. */
export function checkKeyOfLongLine(start: Uint8Array, line: number, dialect: Dialect, key: number): void {
  // Where the last delimiter counts, the second cell may yet begin anew.
  if (dialect.split === "last" && key > 0) return;
  const row = rowOf(start, dialect) ?? rowOf(concat([start, Uint8Array.of(Byte.Quote)]), dialect);
  if (!row || key >= row.count) return;
  checkLongKey(row.bytes.subarray(row.starts[key], row.ends[key]), line);
}

/** Refuses a key, of which `cell` is what has come so far, if that is too long already without the spaces around it. */
export function checkLongKey(cell: Uint8Array, line: number): void {
  const from = cell.findIndex((byte) => !isBlank(byte));
  if (cell.findLastIndex((byte) => !isBlank(byte)) - from < LONG_LINE) return;
  const text = shown(readText(cell, from, from + SHOWN_BYTES));
  fail("LIMIT", `the key ${text} on line ${line} has more than ${MAX_KEY_BYTES} bytes`, { line });
}

/** The cells of a line, or undefined if it ends inside quotes. */
function rowOf(line: Uint8Array, dialect: Dialect): Rows | undefined {
  const rows = new Rows(dialect);
  rows.feed(line, true);
  try {
    return rows.next() ? rows : undefined;
  } catch (error) {
    if (error instanceof TrpError) return undefined;
    throw error;
  }
}
