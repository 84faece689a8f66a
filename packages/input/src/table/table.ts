// Reads the rows of a table that has been described. Keys go to the builder at once. Cells wait until the last row has
// settled the type of each column and, without a header, how many columns there are.
import { type Builder, grow, Id, Kind } from "@trpkit/encoder";
import { type ErrorPlace, fail } from "@trpkit/format";
import { type Chunks, isBlank, wholeLines } from "../chunks.ts";
import { Comments } from "../comments.ts";
import { type Columns, nameOf, namesOf, noSuchColumn } from "../describe/columns.ts";
import type { TableDescription } from "../describe/describe.ts";
import { Keyless } from "../keyless.ts";
import { checkKeyOfLongLine } from "../long-key.ts";
import { Occurrences } from "../occurrences.ts";
import type { InputOptions } from "../options.ts";
import { KeyWeights, wantsWeights } from "../weights.ts";
import { warnOfTrimmed } from "../word-list.ts";
import { counted, flag, listed } from "../wording.ts";
import { Cells } from "./cells.ts";
import type { DecimalMark } from "./numerals.ts";
import { QuoteDoubts } from "./quote-doubts.ts";
import { Rows } from "./rows.ts";
import { decimalMarksOf, type TypedColumn } from "./types.ts";

/** Adds CSV, TSV or a list of words with counts. */
export async function addTable(
  builder: Builder,
  text: Chunks,
  description: TableDescription,
  options: InputOptions,
): Promise<void> {
  const comments = new Comments(description.comment, description.header?.line);
  const rows = new Rows(description.dialect, comments, options.headerLine);
  const table = new TableReader(builder, description, options);
  const addRows = (piece: Uint8Array, isLast: boolean): void => {
    rows.feed(piece, isLast);
    while (rows.next()) if (rows.line >= description.dataLine) table.add(rows);
  };
  const { key } = description.columns;
  const onLong = (start: Uint8Array): void => {
    const line = rows.lastLine + 1;
    const isRow = rows.isBetweenRows && line >= description.dataLine && !comments.opens(start, 0);
    // A hashed key may be of any length.
    if (isRow && key !== undefined && !options.keyCodec) checkKeyOfLongLine(start, line, description.dialect, key);
  };
  for await (const piece of wholeLines(text, onLong)) addRows(piece, false);
  addRows(new Uint8Array(), true);
  comments.report(options);
  table.finish();
}

class TableReader {
  private readonly builder: Builder;
  private readonly description: TableDescription;
  private readonly chosen: Columns;
  private readonly options: InputOptions;
  private readonly firstKey: number;
  private readonly cells: Cells;
  /** For each column that a row has reached, whether its cells are needed. */
  private readonly isNeeded: boolean[] = [];
  /** For each row: how many cells it has, and then the ids of those that are needed. */
  private ids = new Int32Array(256);
  private length = 0;
  /** By number of cells, the rows that have so many. */
  private readonly widths = new Map<number, Occurrences>();
  private readonly quoteDoubts = new QuoteDoubts();
  private readonly keyless: Keyless;
  private rowCount = 0;
  private trimmed = 0;

  constructor(builder: Builder, description: TableDescription, options: InputOptions) {
    this.builder = builder;
    this.description = description;
    this.chosen = description.columns;
    this.options = options;
    this.firstKey = builder.keys.count;
    this.cells = new Cells(builder);
    this.keyless = new Keyless("row", options);
  }

  add(row: Rows): void {
    const { cells, isNeeded } = this;
    const { bytes, starts, ends, line } = row;
    const count = this.widthOf(row);
    const { key } = this.chosen;
    if (key !== undefined && !this.addKey(row, key)) return;
    this.quoteDoubts.note(row, key);
    this.rowCount++;
    if (count > isNeeded.length) this.widen(count);
    this.rowsOfWidth(count).add(line);
    if (this.length + count >= this.ids.length) this.makeRoom(count);
    const { ids } = this;
    ids[this.length++] = count;
    for (let i = 0; i < count; i++) if (isNeeded[i]) ids[this.length++] = cells.add(i, bytes, starts[i], ends[i], line);
  }

  private nameOf(column: number): string {
    return nameOf(this.description.header, column);
  }

  private rowsOfWidth(width: number): Occurrences {
    let rows = this.widths.get(width);
    if (!rows) {
      rows = new Occurrences();
      this.widths.set(width, rows);
    }
    return rows;
  }

  /** Makes room for a row, and for as many like it as the keys expect. Each cell takes at least a byte of the input. */
  private makeRoom(count: number): void {
    const { keys } = this.builder;
    const expected = Math.min((keys.starts.length - this.firstKey) * (count + 1), keys.bytes.length);
    this.ids = grow(this.ids, Math.max(expected, this.length + count + 1));
  }

  /** The number of cells that count. Beyond the header, all must be empty. */
  private widthOf(row: Rows): number {
    const { header } = this.description;
    if (!header || row.count <= header.names.length) return row.count;
    if (row.isBlankFrom(header.names.length)) return header.names.length;
    const { line, count } = row;
    const widths = `has ${count} cells, but the header on line ${header.line} has ${header.names.length}`;
    const advice = [
      count === header.names.length + 1 &&
        this.rowCount === 0 &&
        "if the header lacks a name for the first column, as R's write.table saves it, add one",
      header.isGuessed && "if that is no header, use --no-header",
      header.names.length === 2 && "to split each line only once, use --split first or --split last",
      this.rowCount === 0 && !this.options.headerLine && `if this row is the header, use --header-line ${line}`,
    ];
    return fail("BAD_INPUT", [`the row on line ${line} ${widths}`, ...advice.filter(Boolean)].join("; "), { line });
  }

  /** Adds the cell in the column `key` as a key. Returns false if it is empty, and the row is to be left out. */
  private addKey(row: Rows, key: number): boolean {
    const { bytes, line } = row;
    let start = key < row.count ? row.starts[key] : 0;
    let end = key < row.count ? row.ends[key] : 0;
    const length = end - start;
    while (start < end && isBlank(bytes[start])) start++;
    while (start < end && isBlank(bytes[end - 1])) end--;
    // Lists of tokens have a count for the space too. Only between tabs can that not be padding.
    if (start === end && length > 0 && this.description.dialect.delimiter === "\t") start -= length;
    if (start === end) {
      const message = `the row on line ${line} has no key in column ${key + 1}: fill it in, or choose another column with --key`;
      this.keyless.meet(message, { line });
      return false;
    }
    if (end - start < length) this.trimmed++;
    this.builder.addParsedKey(bytes, start, end, line, 0);
    return true;
  }

  private widen(width: number): void {
    const { key, value, weight } = this.chosen;
    this.cells.widen(width);
    for (let i = this.isNeeded.length; i < width; i++) {
      const isValue = value === undefined ? i !== key && (!this.options.asKeys || this.options.weighted) : i === value;
      this.isNeeded.push(Boolean(isValue) || i === weight);
    }
  }

  finish(): void {
    const { chosen, options } = this;
    this.keyless.report(this.rowCount);
    if (this.rowCount === 0) {
      if (options.rows) this.setRoot(new Int32Array());
      return;
    }
    this.widen(this.description.header?.names.length ?? 0);
    const names = namesOf(this.description.header, this.isNeeded.length);
    for (const i of [chosen.value, chosen.weight, ...chosen.types.keys()])
      if (i !== undefined && i >= names.length) noSuchColumn(i + 1, names, this.rowsOfWidth(names.length).firstLine);

    const values = this.valueColumns();
    const weight = wantsWeights(options) ? (chosen.weight ?? this.onlyValue(values)) : undefined;
    this.warnOfRows();
    const typedAt = (n: number): TypedColumn => {
      const i = values[n] ?? weight;
      // A weight is a number. So is its column as a value, unless the user asks for text.
      const type = n === values.length ? "number" : (chosen.types.get(i) ?? (i === weight ? "number" : undefined));
      return { name: this.nameOf(i), evidence: this.cells.evidenceOf(i), type };
    };
    const typed = { length: values.length + (weight === undefined ? 0 : 1), at: typedAt };
    const style = { delimiter: this.description.dialect.delimiter, decimal: options.decimal };
    const marks = decimalMarksOf(typed, style, (message) => options.onWarning?.(message));
    this.setValues(options.asKeys ? new Int32Array() : values, marks, weight);
  }

  /** The columns that make the values. One without a name is left out if it stayed empty. */
  private valueColumns(): Int32Array {
    const { key, value } = this.chosen;
    const { asKeys, weighted, onWarning } = this.options;
    if (value !== undefined) return Int32Array.of(value);
    const kept = new Int32Array(asKeys && !weighted ? 0 : this.isNeeded.length);
    const empty: number[] = [];
    let count = 0;
    for (let i = 0; i < kept.length; i++) {
      if (i === key) continue;
      if (this.description.header?.names.at(i) || this.cells.isFilled(i)) kept[count++] = i;
      else empty.push(i + 1);
    }
    if (empty.length > 0)
      onWarning?.(`left out what is empty and has no name: column${empty.length > 1 ? "s" : ""} ${empty.join(", ")}`);
    return kept.subarray(0, count);
  }

  /** The column that `weighted` goes by. */
  private onlyValue(values: Int32Array): number {
    if (values.length === 1) return values[0];
    if (values.length === 0) fail("BAD_INPUT", "there is no column of weights beside the keys");
    const candidates = values.filter((i) => this.cells.evidenceOf(i).lead > 0);
    const advice = candidates.length > 0 ? flag("--weight-field", this.nameOf(candidates[0])) : "--weight-field";
    const message = `the values are records of ${listed(Array.from(values, (i) => this.nameOf(i)))}, not numbers`;
    return fail("BAD_INPUT", `${message}: in place of --weighted, name a column with ${advice}`);
  }

  private warnOfRows(): void {
    const { options } = this;
    const { header } = this.description;
    const width = 1 + this.isNeeded.findLastIndex((_, i) => header?.names.at(i) || this.cells.isFilled(i));
    const short = [...this.widths].filter(([cells]) => cells < width).map(([, rows]) => rows);
    if (short.length > 0) {
      const rows = counted(
        short.reduce((sum, { count }) => sum + count, 0),
        "row",
      );
      const line = Math.min(...short.map(({ firstLine }) => firstLine));
      options.onWarning?.(`took ${rows} with fewer than ${width} cells, the first on line ${line}`);
    }
    // With `--quotes`, nothing about them was guessed.
    if (!options.quotes) for (const warning of this.quoteDoubts.warnings(this.rowCount)) options.onWarning?.(warning);
    warnOfTrimmed(options, this.trimmed);
  }

  /** `marks` has the decimal mark of each of `values` that is numbers, and as its last that of the weight. */
  private setValues(values: Int32Array, marks: readonly (DecimalMark | undefined)[], weight: number | undefined): void {
    const { builder, cells, isNeeded, ids } = this;
    const nameIds = values.map((i) => builder.addText(Kind.String, this.nameOf(i)));
    const records = this.options.rows ? new Int32Array(this.rowCount) : undefined;
    const isRecord = records ? this.chosen.value === undefined : values.length > 1;
    const weights = weight === undefined || records ? undefined : new KeyWeights(builder, this.options);
    // By number of cells, how many of them were stored. That is also where a column's cell lies in its row.
    const stored = new Int32Array(isNeeded.length + 1);
    for (let i = 0; i < isNeeded.length; i++) stored[i + 1] = stored[i] + Number(isNeeded[i]);
    const convert = (i: number, row: number, mark: DecimalMark | undefined): number => {
      if (i >= ids[row]) return Id.Null;
      const cell = ids[row + 1 + stored[i]];
      return mark ? cells.asNumber(cell, mark) : cells.asText(cell);
    };
    const pairs = new Int32Array(2 * values.length);
    const place = (): ErrorPlace => ({ line: this.description.header?.line });
    for (let index = this.firstKey, row = 0; row < this.length; index++, row += 1 + stored[ids[row]]) {
      let length = 0;
      for (let n = 0; n < values.length && values[n] < ids[row]; n++) {
        pairs[length++] = nameIds[n];
        pairs[length++] = convert(values[n], row, marks[n]);
      }
      const value = isRecord ? builder.addObject(pairs, 0, length, place) : length ? pairs[1] : Id.Null;
      if (records) records[index - this.firstKey] = value;
      else builder.setValue(index, value);
      if (weight !== undefined) weights?.set(index, convert(weight, row, marks.at(-1)));
    }
    weights?.report();
    if (records) this.setRoot(records);
  }

  private setRoot(records: Int32Array): void {
    const { builder } = this;
    builder.root = builder.pool.addItems(Kind.Array, records, 0, records.length);
    builder.isDocument = true;
  }
}
