// Which columns the options `key`, `value`, `weightField`, `search` and `type` mean.

import { indexOfName } from "@trpkit/encoder";
import { fail } from "@trpkit/format";
import { type ColumnType, columnTypesOf, type InputOptions } from "../options.ts";
import { namedFields } from "../search.ts";
import { wantsWeights } from "../weights.ts";
import { listed, shown } from "../wording.ts";
import type { HeaderRow, TableTop } from "./header.ts";
import { allCellsOf } from "./sample.ts";

/** Columns by their positions from 0. Without a header they may lie beyond the sample, as a later row may be wider. */
export interface Columns {
  /** Undefined if the rows make an array. */
  key?: number;
  /** Undefined if all other columns make the value. */
  value?: number;
  weight?: number;
  types: Map<number, ColumnType>;
  /** By the field of the option `search` that names it. */
  searched?: Map<string, number>;
}

type Choice = string | number;

const isNumber = (field: Choice): boolean => /^\d+$/.test(String(field));

/** A column's name. One that has none goes by its number. */
export function nameOf(header: HeaderRow | undefined, column: number): string {
  return header?.names[column] || String(column + 1);
}

/** The position of a name among cells, or -1. The first may be named without its comment mark: `chrom` for `#chrom`. */
function positionOf(cells: readonly string[], name: string): number {
  const names = cells.map((cell) => cell.trim());
  const position = indexOfName(names, name.trim());
  return position >= 0
    ? position
    : indexOfName(
        names.slice(0, 1).map((first) => first.replace(/^(#+|\/\/+)\s*/, "")),
        name.trim(),
      );
}

/** A test of whether cells hold every name that the options give for a column, or undefined if they give none. */
export function nameTestOf(options: InputOptions): ((cells: readonly string[]) => boolean) | undefined {
  const fields = [options.key, options.value, weightFieldOf(options), ...columnTypesOf(options).map(([name]) => name)];
  const names = [...fields, ...namedFields(options)]
    .filter((field) => field !== undefined && !isNumber(field))
    .map(String);
  return names.length > 0 ? (cells) => names.every((name) => positionOf(cells, name) >= 0) : undefined;
}

function weightFieldOf(options: InputOptions): Choice | undefined {
  return wantsWeights(options) ? options.weightField : undefined;
}

/** Refuses a choice, and tells what there is to choose from. */
export function noSuchColumn(field: Choice, names: readonly string[], line: number): never {
  return fail("BAD_INPUT", `there is no column ${shown(String(field))}: line ${line} has ${listed(names)}`, { line });
}

/** Finds the chosen columns. There is a header or a row. */
export function columnsOf({ header, rows }: TableTop, options: InputOptions): Columns {
  const { line } = header ?? rows[0];
  const width = header?.names.length ?? allCellsOf(rows[0]).length;
  const names = Array.from({ length: width }, (_, column) => nameOf(header, column));
  const find = (field: Choice, most: number = header ? width : Infinity): number => {
    const named = typeof field === "string" ? positionOf(names, field) : -1;
    if (named >= 0) return named;
    return isNumber(field) && Number(field) >= 1 && Number(field) <= most
      ? Number(field) - 1
      : noSuchColumn(field, names, line);
  };
  const weightField = weightFieldOf(options);
  // A sheet may leave its first columns empty.
  const isUsed = (column: number): boolean =>
    Boolean(header?.names[column]) || rows.some(({ cells }) => cells[column]?.trim());
  const named = options.key === undefined ? undefined : find(options.key, width);
  const key = options.rows
    ? undefined
    : (named ??
      Math.max(
        0,
        names.findIndex((_, column) => isUsed(column)),
      ));
  const value = options.value === undefined ? undefined : find(options.value);

  const repeated = value === undefined && !options.asKeys ? repeatedIn(names.toSpliced(key ?? width, 1)) : undefined;
  if (repeated !== undefined) {
    const advice = "rename one, or choose a column with --value";
    fail("BAD_INPUT", `two columns on line ${line} are named ${shown(repeated)}: ${advice}`, { line });
  }
  const types = new Map(columnTypesOf(options).map(([field, type]) => [find(field), type]));
  const searched = new Map(namedFields(options).map((field) => [field, find(field)]));
  return { key, value, weight: weightField === undefined ? undefined : find(weightField), types, searched };
}

/** A name that occurs twice. It sorts the names, which takes far less memory than a set of them. */
function repeatedIn(names: string[]): string | undefined {
  return names.sort().find((name, i) => name === names[i + 1]);
}
