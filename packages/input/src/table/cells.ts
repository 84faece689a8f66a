// The cells of a table while it is read. A column's type is known only after its last cell, so each cell goes into the
// pool in a form that can still become either: as text, or as a number if that prints as the same text. Meanwhile the
// column notes what speaks against numbers, once for each decimal mark. `types.ts` decides from those notes.
//
// The notes of all columns lie in one typed array. With objects for each, a table of 200,000 columns took 50 MB more.
import { addNumeral, type Builder, grow, Id, Kind, toValue } from "@trpkit/encoder";
import { readText } from "@trpkit/format";
import { type DecimalMark, plainNumber, readNumeral } from "./numerals.ts";

/** A cell that a message may point to. */
export interface CitedCell {
  text: string;
  line: number;
}

/** How a column reads with one decimal mark: its first cell of each of these kinds. */
export interface Reading {
  /** No number, and not empty. */
  text?: CitedCell;
  fraction?: CitedCell;
  grouped?: CitedCell;
  /** Empty, or a loose numeral. */
  loose?: CitedCell;
}

/** What the cells of a column have shown. */
export interface Evidence {
  readings: Record<DecimalMark, Reading>;
  /** By how many cells the numbers outnumber the others. */
  lead: number;
}

/** A column with this many more texts than numbers is plainly one of text, and its cells need no more study. */
const CLEAR_LEAD = 100;
/** Most counts lie below this. An array of their ids stays in the processor's cache, as the pool's hash table does not. */
const SMALL_INTEGERS = 1 << 17;
const MARKS = [".", ","] as const;

/** Where the notes of a column lie, from its first. */
enum Note {
  Lead,
  /** 1 once a cell was not empty. */
  IsFilled,
  /** 1 once it is plainly a column of text. */
  IsText,
  /** A reading for each decimal mark. */
  WithPoint,
  WithComma = WithPoint + 8,
  Count = WithComma + 8,
}

/** Where each cell of a `Reading` lies in its notes: first its line, which is 0 until there is one, and then its id. */
enum First {
  Text = 0,
  Fraction = 2,
  Grouped = 4,
  Loose = 6,
}

const READING_OF = { ".": Note.WithPoint, ",": Note.WithComma };

/** Takes the cells of a table by their columns, and gives them back as text or as numbers. */
export class Cells {
  private readonly builder: Builder;
  /** The id of each small integer that has been met. */
  private readonly integers = new Int32Array(SMALL_INTEGERS);
  private notes = new Int32Array();

  constructor(builder: Builder) {
    this.builder = builder;
  }

  /** Makes room for so many columns. */
  widen(width: number): void {
    if (width * Note.Count > this.notes.length) this.notes = grow(this.notes, width * Note.Count);
  }

  /** Adds a cell to the pool, and returns its id for now. That of a number with a decimal comma is negated. */
  add(column: number, bytes: Uint8Array, start: number, end: number, line: number): number {
    const { notes } = this;
    const { pool } = this.builder;
    const at = column * Note.Count;
    if (end > start) notes[at + Note.IsFilled] = 1;
    if (notes[at + Note.IsText]) return pool.addBytes(Kind.String, bytes, start, end);
    const withPoint = plainNumber(bytes, start, end, ".");
    const mark = Number.isNaN(withPoint) ? "," : ".";
    const number = mark === "." ? withPoint : plainNumber(bytes, start, end, mark);
    const isNumber = !Number.isNaN(number);
    const id = isNumber ? this.addNumber(number, mark) : pool.addBytes(Kind.String, bytes, start, end);
    // An integer says nothing about the mark, and nor does one more fraction once the other mark is ruled out.
    if (Number.isInteger(number) || (isNumber && this.isSettled(at, mark))) notes[at + Note.Lead]++;
    else this.study(at, readText(bytes, start, end), id, line);
    return id;
  }

  private addNumber(number: number, mark: DecimalMark): number {
    const { pool } = this.builder;
    if (mark === ",") return -pool.addNumber(number);
    if (number !== (number & (SMALL_INTEGERS - 1))) return pool.addNumber(number);
    this.integers[number] ||= pool.addNumber(number);
    return this.integers[number];
  }

  /** Whether the column whose notes start at `at` has had a fraction with this mark, and the other has failed on some cell. */
  private isSettled(at: number, mark: DecimalMark): boolean {
    const own = mark === "." ? Note.WithPoint : Note.WithComma;
    const other = Note.WithPoint + Note.WithComma - own;
    return this.notes[at + own + First.Fraction] > 0 && this.notes[at + other + First.Text] > 0;
  }

  private study(at: number, text: string, id: number, line: number): void {
    const { notes } = this;
    const isEmpty = /^[ \t]*$/.test(text);
    let isNumber = false;
    let hasText = true;
    for (const mark of MARKS) {
      const reading = at + READING_OF[mark];
      if (notes[reading + First.Text] && isNumber) continue;
      const numeral = readNumeral(text, mark);
      if (!numeral && !isEmpty) this.noteFirst(reading + First.Text, id, line);
      if (numeral?.hasFraction) this.noteFirst(reading + First.Fraction, id, line);
      if (numeral?.isGrouped) this.noteFirst(reading + First.Grouped, id, line);
      if (isEmpty || numeral?.isLoose) this.noteFirst(reading + First.Loose, id, line);
      isNumber ||= numeral !== undefined && !numeral.isLoose;
      hasText &&= notes[reading + First.Text] > 0;
    }
    notes[at + Note.Lead] += isNumber ? 1 : -1;
    if (hasText && notes[at + Note.Lead] <= -CLEAR_LEAD) notes[at + Note.IsText] = 1;
  }

  private noteFirst(at: number, id: number, line: number): void {
    if (this.notes[at] > 0) return;
    this.notes[at] = line;
    this.notes[at + 1] = id;
  }

  isFilled(column: number): boolean {
    return this.notes[column * Note.Count + Note.IsFilled] === 1;
  }

  /** What the cells of a column have shown. */
  evidenceOf(column: number): Evidence {
    const { notes } = this;
    const at = column * Note.Count;
    const cellAt = (note: number): CitedCell | undefined =>
      notes[note] > 0 ? { line: notes[note], text: this.textOf(notes[note + 1]) } : undefined;
    const readingAt = (reading: number): Reading => ({
      text: cellAt(reading + First.Text),
      fraction: cellAt(reading + First.Fraction),
      grouped: cellAt(reading + First.Grouped),
      loose: cellAt(reading + First.Loose),
    });
    const readings = { ".": readingAt(at + Note.WithPoint), ",": readingAt(at + Note.WithComma) };
    return { readings, lead: notes[at + Note.Lead] };
  }

  /** The id of a cell as text. */
  asText(cell: number): number {
    const { builder } = this;
    return cell > 0 && builder.pool.kinds[cell] === Kind.String
      ? cell
      : builder.addText(Kind.String, this.textOf(cell));
  }

  /** The id of a cell as a number, or of null if it is empty. */
  asNumber(cell: number, mark: DecimalMark): number {
    const { builder } = this;
    const { pool } = builder;
    const id = Math.abs(cell);
    const hasMark = mark === (cell < 0 ? "," : ".");
    if (pool.kinds[id] === Kind.Number && (hasMark || Number.isInteger(pool.numberOf(id)))) return id;
    const numeral = readNumeral(this.textOf(cell), mark);
    if (!numeral) return Id.Null;
    const bytes = builder.bytesOf(numeral.json);
    return addNumeral(pool, bytes, 0, bytes.length);
  }

  private textOf(cell: number): string {
    const text = String(toValue(this.builder.pool, Math.abs(cell)));
    return cell < 0 ? text.replace(".", ",") : text;
  }
}
