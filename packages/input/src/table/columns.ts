import { fail } from "@trpkit/format";
import { indexOfName } from "../json.ts";
import type { InputOptions } from "../options.ts";

export interface Row {
  cells: string[];
  line: number;
}

/** What the first rows say about a table. */
export interface Columns {
  /** The index of the first row of data. */
  first: number;
  /** The number of cells in a row, and the line that sets it. */
  width: number;
  line: number;
  /** The header's names. A column without one goes by its number. */
  names: string[];
  key: number;
  values: number[];
  /** The columns without a name, which are dropped if they stay empty. */
  unnamed: Set<number>;
}

const NUMBER = /^\s*[-+]?\d[\d.,]*(e[-+]?\d+)?\s*$/i;
/** A lone column is a word list, unless it is headed like this. */
const KEY_NAME = /^(key|word|term|name|id|text|token|lemma)s?$/i;

const isNumber = (field: string | number | undefined): boolean => /^\d+$/.test(String(field));

function looksLikeHeader([{ cells }, ...rest]: Row[], isWordList: boolean): boolean {
  if (rest.length === 0) return KEY_NAME.test(cells[0].trim());
  const below = cells.map((_, column) => rest.map((row) => row.cells[column]?.trim()).filter(Boolean));
  const numeric = [...cells.keys()].filter(
    (column) => below[column].length > 0 && below[column].every((cell) => NUMBER.test(cell)),
  );
  if (numeric.some((column) => cells[column].trim() && !NUMBER.test(cells[column]))) return true;
  if (cells.length === 1 || isWordList || numeric.length > 0)
    return KEY_NAME.test(cells[0].trim()) && cells.length !== 2;
  return cells.every((cell, column) =>
    cell.trim() ? !below[column].includes(cell.trim()) : !column || below[column].length === 0,
  );
}

/** How many rows are titles: those of one cell, and narrower ones that an empty line sets off from the table. */
function titlesIn(rows: Row[]): number {
  const filled = rows.map(({ cells }) => cells.filter((cell) => cell.trim()).length);
  const gap = rows.findIndex(({ line }, index) => index > 0 && line > rows[index - 1].line + 1);
  const isSetOff =
    gap > 0 && gap < rows.length - 1 && rows.slice(0, gap).every(({ cells }) => cells.length < filled[gap]);
  return isSetOff
    ? gap
    : Math.max(
        0,
        filled.findIndex((count) => count > 1),
      );
}

/** Finds the titles, the header and the chosen columns in the first rows that are not empty. */
export function columnsOf(rows: Row[], delimiter: string, options: InputOptions): Columns {
  const { key, value, onWarning } = options;
  const byName = [key, value].some((field) => field !== undefined && !isNumber(field));
  const titles = titlesIn(rows);
  const known = options.header ?? (byName || undefined);
  const hasHeader = known ?? looksLikeHeader(rows.slice(titles), delimiter === " ");
  const { cells, line } = rows[hasHeader ? titles : 0];
  if (hasHeader && titles > 0) onWarning?.(`took what stands above line ${line} as a title, and left it out`);
  if (known === undefined && (hasHeader || delimiter !== " "))
    onWarning?.(
      hasHeader
        ? `assumed that line ${line} is a header; if it is data, use --no-header`
        : `assumed that there is no header; if line ${line} is one, use --header`,
    );

  const given = cells.map((cell) => (hasHeader ? cell.trim() : ""));
  const names = given.map((name, column) => name || String(column + 1));
  const find = (field: string | number): number => {
    const named = typeof field === "string" ? indexOfName(names, field.trim()) : -1;
    if (named >= 0) return named;
    if (isNumber(field) && Number(field) >= 1 && Number(field) <= names.length) return Number(field) - 1;
    return fail(
      "BAD_INPUT",
      `there is no column ${JSON.stringify(field)}: line ${line} has ${JSON.stringify(names).slice(0, 300)}`,
    );
  };
  // A sheet may leave its first columns empty.
  const keyColumn =
    key === undefined
      ? cells.findIndex((_, column) => rows.some((row) => row.line >= line && row.cells[column]?.trim()))
      : find(key);
  const values = value === undefined ? [...names.keys()].filter((column) => column !== keyColumn) : [find(value)];
  const repeated = values.find((column, index) => values.findIndex((other) => names[other] === names[column]) < index);
  if (repeated !== undefined)
    fail("BAD_INPUT", `two columns on line ${line} are named ${JSON.stringify(names[repeated])}`);
  const unnamed = new Set(value === undefined ? values.filter((column) => !given[column]) : []);
  return { first: hasHeader ? titles + 1 : 0, width: cells.length, line, names, key: keyColumn, values, unnamed };
}
