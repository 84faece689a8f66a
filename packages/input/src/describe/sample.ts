// The start of an input, in the forms that the rules look at.
import { readText, TrpError, textToBytes } from "@trpkit/format";
import { lineEnd, nextLine } from "../chunks.ts";
import { Comments } from "../comments.ts";
import { type Dialect, Rows } from "../table/rows.ts";

/** A row of a table, as text. */
export interface Row {
  cells: string[];
  line: number;
  /** The line on which it ends. */
  lastLine: number;
}

/** Rules about lines look at no more than this many, and no more text than this, beside comments. */
const MOST_LINES = 200;
const MOST_CHARACTERS = 1 << 16;

/** The lines of a text, made only as they are needed. */
export function* linesOf(bytes: Uint8Array): Generator<string> {
  for (let at = 0; at < bytes.length; ) {
    const end = lineEnd(bytes, at);
    yield readText(bytes, at, end);
    at = nextLine(bytes, end);
  }
}

/** The first lines that are neither blank nor comments. However long they are, it gives `least` if there are so many. */
export function contentLines(bytes: Uint8Array, comment: string | undefined, least = 1): string[] {
  const lines: string[] = [];
  let size = 0;
  for (const line of linesOf(bytes)) {
    if (!line.trim() || (comment !== undefined && line.startsWith(comment))) continue;
    size += line.length;
    if (lines.push(line) === MOST_LINES || (size > MOST_CHARACTERS && lines.length >= least)) break;
  }
  return lines;
}

/** Where a line starts, counting from 1. Beyond the last, that is the end. */
export function startOfLine(bytes: Uint8Array, line: number): number {
  let at = 0;
  for (let passed = 1; passed < line && at < bytes.length; passed++) at = nextLine(bytes, lineEnd(bytes, at));
  return at;
}

/** The rows of a table's first bytes, which end with a line. `isWhole` says that the table ends there too. */
export function* rowsOf(
  bytes: Uint8Array,
  isWhole: boolean,
  dialect: Dialect,
  comment?: string,
  headerLine?: number,
): Generator<Row> {
  const rows = new Rows(dialect, new Comments(comment), headerLine);
  rows.feed(bytes, isWhole);
  while (rows.next()) {
    const cells = Array.from({ length: rows.count }, (_, cell) => rows.textOf(cell));
    yield { cells, line: rows.line, lastLine: rows.lastLine };
  }
}

/** The cells of some lines under a dialect that may be the wrong one. They end early if its quotes do not fit. */
export function cellsOf(lines: readonly string[], dialect: Dialect): string[][] {
  const rows: string[][] = [];
  try {
    for (const { cells } of rowsOf(textToBytes(lines.join("\n")), true, dialect)) rows.push(cells);
  } catch (error) {
    if (!(error instanceof TrpError)) throw error;
  }
  return rows;
}

/** Whether a cell is a number in anyone's spelling. This is for guessing: `table/numerals.ts` has the strict rules. */
export function looksNumeric(cell: string): boolean {
  return /^\s*[-+]?\d[\d.,]*(e[-+]?\d+)?\s*$/i.test(cell);
}

/** The part of some items that pass a test, from 0 to 1. */
export function shareOf<T>(items: readonly T[], test: (item: T) => unknown): number {
  return items.filter(test).length / Math.max(1, items.length);
}
