// Which columns the options `key`, `value`, `weightField`, `search` and `type` mean.

import { fail } from "@trpkit/format";
import { type ColumnType, columnTypesOf, type InputOptions } from "../options.ts";
import { namedFields } from "../search.ts";
import { wantsWeights } from "../weights.ts";
import { listed, shown } from "../wording.ts";
import type { HeaderRow, TableTop } from "./header.ts";
import { allCellsOf, type TextList } from "./sample.ts";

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

type ColumnName = string | number;

const isNumber = (field: ColumnName): boolean => /^\d+$/.test(String(field));

/** A column's name. One that has none goes by its number. */
export function nameOf(header: HeaderRow | undefined, column: number): string {
  return header?.names.at(column) || String(column + 1);
}

/** The position of a name among cells, or -1. The first may be named without its comment mark: `chrom` for `#chrom`. */
function positionOf(names: TextList, written: string): number {
  const name = written.trim();
  const inAnyCase = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const unmarked = (other: string, column: number): boolean =>
    column === 0 && inAnyCase(other.replace(/^(#+|\/\/+)\s*/, ""));
  for (const fits of [(other: string): boolean => other === name, inAnyCase, unmarked])
    for (let column = 0; column < names.length; column++) if (fits(names.at(column) ?? "", column)) return column;
  return -1;
}

/** The names of so many columns. */
export function namesOf(header: HeaderRow | undefined, width: number): TextList {
  return { length: width, at: (column) => nameOf(header, column) };
}

/** A test of whether cells hold every name that the options give for a column, or undefined if they give none. */
export function nameTestOf(options: InputOptions): ((cells: TextList) => boolean) | undefined {
  const fields = [options.key, options.value, weightFieldOf(options), ...columnTypesOf(options).map(([name]) => name)];
  const names = [...fields, ...namedFields(options)]
    .filter((field) => field !== undefined && !isNumber(field))
    .map(String);
  return names.length > 0 ? (cells) => names.every((name) => positionOf(cells, name) >= 0) : undefined;
}

function weightFieldOf(options: InputOptions): ColumnName | undefined {
  return wantsWeights(options) ? options.weightField : undefined;
}

/** Refuses a choice, and tells what there is to choose from. */
export function noSuchColumn(field: ColumnName, list: TextList, line: number): never {
  const names = Array.from({ length: list.length }, (_, column) => list.at(column) ?? "");
  return fail("BAD_INPUT", `there is no column ${shown(String(field))}: line ${line} has ${listed(names)}`, { line });
}

/** Finds the chosen columns. There is a header or a row. */
export function columnsOf({ header, rows }: TableTop, options: InputOptions): Columns {
  const { line } = header ?? rows[0];
  const width = header?.names.length ?? allCellsOf(rows[0]).length;
  const names = namesOf(header, width);
  const find = (field: ColumnName, most: number = header ? width : Infinity): number => {
    const named = typeof field === "string" ? positionOf(names, field) : -1;
    if (named >= 0) return named;
    return isNumber(field) && Number(field) >= 1 && Number(field) <= most
      ? Number(field) - 1
      : noSuchColumn(field, names, line);
  };
  const weightField = weightFieldOf(options);
  // A sheet may leave its first columns empty.
  const isUsed = (column: number): boolean =>
    Boolean(header?.names.at(column)) || rows.some(({ cells }) => cells[column]?.trim());
  const named = options.key === undefined ? undefined : find(options.key, width);
  let firstUsed = 0;
  while (firstUsed < width && !isUsed(firstUsed)) firstUsed++;
  const key = options.rows ? undefined : (named ?? (firstUsed < width ? firstUsed : 0));
  const value = options.value === undefined ? undefined : find(options.value);

  const repeated = value === undefined && !options.asKeys ? repeatedIn(names, key) : undefined;
  if (repeated !== undefined) {
    const advice = "rename one, or choose a column with --value";
    fail("BAD_INPUT", `two columns on line ${line} are named ${shown(repeated)}: ${advice}`, { line });
  }
  const types = new Map(columnTypesOf(options).map(([field, type]) => [find(field), type]));
  const searched = new Map(namedFields(options).map((field) => [field, find(field)]));
  return { key, value, weight: weightField === undefined ? undefined : find(weightField), types, searched };
}

/** A name that occurs twice beside the key's. Only names with equal hashes are held at once, as there may be very many. */
function repeatedIn(names: TextList, key: number | undefined): string | undefined {
  const hashes = new Int32Array(names.length).map((_, column) => hashOf(names.at(column) ?? ""));
  const shared = new Set(hashes.toSorted().filter((hash, i, sorted) => hash === sorted[i + 1]));
  const seen = new Set<string | undefined>();
  for (let column = 0; column < names.length; column++) {
    if (column === key || !shared.has(hashes[column])) continue;
    const name = names.at(column);
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}

/** FNV-1a, over the units of a string. */
function hashOf(text: string): number {
  let hash = 0x811c_9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x0100_0193);
  return hash;
}
