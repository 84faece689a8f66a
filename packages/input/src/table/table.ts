import { addNumeral, type Builder, grow, Id, Kind } from "@trpkit/encoder";
import { fail, MAX_NUMBER_DIGITS, readText } from "@trpkit/format";
import type { Chunks } from "../chunks.ts";
import type { InputOptions } from "../options.ts";
import { warnOfTrimmed } from "../word-list.ts";
import { type Columns, columnsOf, type Row } from "./columns.ts";
import { readRows, sniffDelimiter } from "./rows.ts";

/** How many rows the header is guessed from. */
const SAMPLE_ROWS = 100;
/** A column with this many more texts than numbers is plainly one of text. */
const CLEAR_LEAD = 100;
const NUMBER = /^[ \t]*-?(?:0|[1-9]\d*)(?:([.,])\d+)?([eE][-+]?\d+)?[ \t]*$/;

/** What a column's cells have been so far. */
enum Seen {
  Point = 1,
  Comma = 2,
  Text = 4,
  Filled = 8,
}

/** Adds CSV, TSV or a list of words with counts. `sample` is the start of the text. */
export async function addTable(
  builder: Builder,
  text: Chunks,
  sample: string,
  usual: string,
  options: InputOptions,
): Promise<void> {
  const declared = /^"?sep=([^\r\n])"?[,;\t]*(?:[\r\n]|$)/i.exec(sample)?.[1];
  const others = options.inputFormat === "tsv" ? ["\t"] : ["\t", ";", ","];
  const delimiter = options.delimiter ?? declared ?? sniffDelimiter(sample, others) ?? usual;
  if (usual === "\t" && delimiter !== usual && !options.delimiter)
    options.onWarning?.(`it has no tabs, so took ${JSON.stringify(delimiter)} as the delimiter`);
  // As typed by hand: a space after every delimiter.
  const bare = sample
    .replace(/"[^"]*"/g, "q")
    .split(/[\r\n]+/, SAMPLE_ROWS)
    .filter((row) => row.includes(delimiter));
  const padded =
    /^\S/.test(delimiter) &&
    bare.length > 0 &&
    bare.every((row) => !`${row} `.replaceAll(`${delimiter} `, "").includes(delimiter)) &&
    bare[0].includes(`${delimiter} `);
  if (padded)
    options.onWarning?.(`took the spaces around each ${JSON.stringify(delimiter)} as padding, and trimmed them`);

  const first: Row[] = [];
  let table: Table | undefined;
  const begin = (): Table => {
    const columns = columnsOf(first, delimiter, options);
    const begun = new Table(builder, columns, delimiter);
    for (const { cells, line } of first.slice(columns.first)) begun.add(cells, line);
    return begun;
  };
  await readRows(text, delimiter, padded, (cells, line) => {
    if ((declared && line === 1) || cells.every((cell) => !cell.trim())) return;
    if (table) table.add(cells, line);
    else if (first.push({ cells, line }) === SAMPLE_ROWS) table = begin();
  });
  if (first.length > 0) (table ?? begin()).finish();
}

/** Keeps the cells as text until it has seen them all, and so knows each column's type. */
class Table {
  private readonly builder: Builder;
  private readonly columns: Columns;
  private readonly delimiter: string;
  private readonly firstKey: number;
  private readonly seen: Uint8Array;
  private cells = new Int32Array(256);
  private count = 0;
  private trimmed = 0;
  /** By column, its first cell that is no number, and by how many such cells outnumber the others. */
  private readonly doubts: { cell: string; line: number; lead: number }[] = [];

  constructor(builder: Builder, columns: Columns, delimiter: string) {
    this.builder = builder;
    this.columns = columns;
    this.delimiter = delimiter;
    this.firstKey = builder.count;
    this.seen = new Uint8Array(columns.values.length);
  }

  add(cells: string[], line: number): void {
    const { builder, seen } = this;
    const { width, key, values } = this.columns;
    if (cells.length !== width)
      fail(
        "BAD_INPUT",
        `the row on line ${line} has ${cells.length} ${cells.length > 1 ? "cells" : "cell"}, but that on line ${this.columns.line} has ${width}`,
      );
    const name = cells[key].replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "");
    if (!name) fail("BAD_INPUT", `the row on line ${line} has no key in column ${key + 1}`);
    if (name.length < cells[key].length) this.trimmed++;
    const bytes = builder.bytesOf(name);
    builder.addParsedKey(bytes, 0, bytes.length, line, 0);
    if (this.count + values.length > this.cells.length) this.cells = grow(this.cells, this.count + values.length);
    for (let i = 0; i < values.length; i++) {
      const cell = cells[values[i]];
      if (cell) seen[i] |= Seen.Filled;
      const doubt = this.doubts[i];
      if (!doubt || doubt.lead < CLEAR_LEAD) {
        const form = this.formOf(cell);
        seen[i] |= form;
        if (doubt) doubt.lead += form === Seen.Text ? 1 : -1;
        else if (form === Seen.Text) this.doubts[i] = { cell, line, lead: 1 - (builder.count - 1 - this.firstKey) };
      }
      this.cells[this.count++] = builder.addText(Kind.String, cell);
    }
  }

  finish(): void {
    const { builder, seen } = this;
    const { values, names, unnamed } = this.columns;
    const kept = [...values.keys()].filter((i) => seen[i] & Seen.Filled || !unnamed.has(values[i]));
    // Beside decimal commas, a point may group thousands.
    const hasCommas = seen.some((forms) => (forms & (Seen.Comma | Seen.Text)) === Seen.Comma);
    const notNumbers = Seen.Text | (hasCommas ? Seen.Point : 0);
    const numbers = new Int32Array(builder.pool.count);
    const pairs = Int32Array.from(kept.flatMap((i) => [builder.addText(Kind.String, names[values[i]]), Id.Null]));
    const place = (): string => "of the header";
    for (let index = this.firstKey, row = 0; index < builder.count; index++, row += values.length) {
      for (let n = 0; n < kept.length; n++) {
        const id = this.cells[row + kept[n]];
        const isNumber = !(seen[kept[n]] & notNumbers);
        if (isNumber) numbers[id] ||= this.addNumber(id);
        pairs[2 * n + 1] = isNumber ? numbers[id] : id;
      }
      builder.setValue(
        index,
        kept.length > 1 ? builder.addObject(pairs, 0, pairs.length, place) : (pairs[1] ?? Id.Null),
      );
    }
    warnOfTrimmed(builder, this.trimmed);
    this.doubts.forEach(({ cell, line, lead }, i) => {
      if (lead > 0) return;
      const [column, shown] = [names[values[i]], cell.slice(0, 40)].map((text) => JSON.stringify(text));
      builder.options.onWarning?.(`the column ${column} stays text, since ${shown} on line ${line} is no plain number`);
    });
  }

  private formOf(cell: string): number {
    const form = cell.length <= MAX_NUMBER_DIGITS && NUMBER.exec(cell);
    if (!form || (form[1] === "," && this.delimiter !== ";")) return Seen.Text;
    const value = Math.abs(Number(cell.replace(",", ".")));
    // A code such as 1E999 would read back as an infinity or as 0.
    if (form[2] && (value === Infinity || (value === 0 && /^[^e]*[1-9]/i.test(cell)))) return Seen.Text;
    return form[1] === "," ? Seen.Comma : form[1] ? Seen.Point : 0;
  }

  private addNumber(cell: number): number {
    const { pool } = this.builder;
    const bytes = this.builder.bytesOf(readText(pool.bytesOf(cell), 0, pool.lengths[cell]).trim().replace(",", "."));
    return addNumeral(pool, bytes, 0, bytes.length);
  }
}
