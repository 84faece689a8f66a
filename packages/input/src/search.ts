// The option `search` for an input file. Users name fields as the input has them, but the encoder finds them in what is
// packed: with `--key name`, the column "name" is no member of a record any more, but its `@key`.
import { indexOfName, type SearchIndexOptions } from "@trpkit/encoder";
import { fail } from "@trpkit/format";
import type { EncodeFileOptions, InputOptions } from "./options.ts";
import { shown } from "./wording.ts";

type AnySearchOptions = SearchIndexOptions<unknown>;

/** The option as the encoder takes it, from whichever form it came in. */
export function searchOf({ search }: EncodeFileOptions<unknown>): AnySearchOptions | undefined {
  if (typeof search === "string") return { fields: search.split(",").map((field) => field.trim()) };
  return isList(search) ? { fields: search } : search;
}

function isList(search: unknown): search is readonly string[] {
  return Array.isArray(search);
}

/** The fields that name a column or a member, and not `@key` or `@value`. */
export function namedFields({ search }: InputOptions): string[] {
  return search?.fields.filter((field) => field !== "@key" && field !== "@value") ?? [];
}

/** Whether a table becomes rows for the sake of its index, which then finds every row, also where names repeat. */
export function searchesRows({ search, rows, key, asKeys }: InputOptions): boolean {
  return !!search && rows === undefined && key === undefined && !asKeys && !search.fields.includes("@key");
}

/** How a table was packed. Columns go by their positions from 0. */
export interface PackedTable {
  key?: number;
  value?: number;
  weight?: number;
  /** The column of each of the `namedFields`. */
  searched?: ReadonlyMap<string, number>;
  /** Whether a value is an object of columns, and not one cell. */
  hasRecords: boolean;
  nameOf(column: number): string;
}

/** The option for a table, whose fields are columns. A table with keys has weights of its own, which the index takes. */
export function searchOfTable(
  search: AnySearchOptions,
  table: PackedTable,
  { asKeys, weighted }: InputOptions,
): AnySearchOptions {
  const { key, value, weight, searched, hasRecords, nameOf } = table;
  const fieldOf = (column: number): string => {
    if (column === key) return "@key";
    if (asKeys || column !== (value ?? column))
      fail("BAD_INPUT", `the search index needs the column ${shown(nameOf(column))}, but that is not packed`);
    return hasRecords ? nameOf(column) : "@value";
  };
  const fields = search.fields.map((field) => {
    const column = searched?.get(field);
    return column === undefined ? field : fieldOf(column);
  });
  if (search.weight || key !== undefined) return { ...search, fields };
  return { fields, weight: weight !== undefined ? fieldOf(weight) : weighted ? "@value" : undefined };
}

/** The option for JSON records, of which the options `key` and `value` may keep only one field each. */
export function searchOfRecords(search: AnySearchOptions, { key, value, asKeys }: InputOptions): AnySearchOptions {
  if (value === undefined && !asKeys) return search;
  const kept = [key, value].map((field) => String(field ?? ""));
  return { ...search, fields: search.fields.map((field) => ["@key", "@value"][indexOfName(kept, field)] ?? field) };
}
