// The start of an input, in the forms that the rules look at.
import { readText, TrpError, textToBytes } from "@trpkit/format";
import { lineEnd, nextLine } from "../chunks.ts";
import { Comments } from "../comments.ts";
import { type Dialect, Rows } from "../table/rows.ts";

/** Texts by their positions. An array is one. Those of a very wide row are made only as they are asked for. */
export interface TextList {
  readonly length: number;
  at(index: number): string | undefined;
}

/** A row of a table, as text. */
export interface TextRow {
  /** Of a very wide row, only the first. */
  cells: string[];
  /** All cells, trimmed, if that is more than `cells` has. */
  uncut?: TextList;
  line: number;
  /** The line on which it ends. */
  lastLine: number;
}

/** Rules about lines look at no more than this many, and no more text than this, beside comments. */
const MOST_LINES = 200;
const MOST_CHARACTERS = 1 << 16;

/** Nor do rules about rows look at more cells than this. Each is a string, and a row may have hundreds of thousands. */
const MOST_CELLS = 2048;

/** All cells of a row, however wide it is, trimmed. */
export function allCellsOf(row: TextRow): TextList {
  return row.uncut ?? row.cells.map((cell) => cell.trim());
}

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
): Generator<TextRow> {
  const rows = new Rows(dialect, new Comments(comment), headerLine);
  rows.feed(bytes, isWhole);
  while (rows.next()) {
    const cells = Array.from({ length: Math.min(rows.count, MOST_CELLS) }, (_, cell) => rows.textOf(cell));
    const row = { cells, line: rows.line, lastLine: rows.lastLine };
    yield rows.count > MOST_CELLS ? { ...row, uncut: uncutOf(rows) } : row;
  }
}

/** The cells of the row that has just been read. Holding a string for each would swell the heap by 40 MB. */
function uncutOf(rows: Rows): TextList {
  const [starts, ends] = [rows.starts, rows.ends].map((each) => each.slice(0, rows.count));
  // A copy, since the bytes of a row with doubled quotes are written over by the next.
  const bytes = new Uint8Array(rows.bytes.subarray(starts[0], ends[rows.count - 1]));
  const at = (cell: number): string | undefined =>
    cell < starts.length ? readText(bytes, starts[cell] - starts[0], ends[cell] - starts[0]).trim() : undefined;
  return { length: starts.length, at };
}

/** The rows of some lines under a dialect that may be the wrong one. They end early if its quotes do not fit. */
export function rowsOfLines(lines: readonly string[], dialect: Dialect): TextRow[] {
  const rows: TextRow[] = [];
  try {
    for (const row of rowsOf(textToBytes(lines.join("\n")), true, dialect)) rows.push(row);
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
