// Where things came from, for messages. A place is a line and perhaps a column of a text, or a path into a value.
import { ELLIPSIS, type ErrorPlace, readText, showPath } from "@trpkit/format";
import { grow } from "./grow.ts";

/** A key or a member, as an error tells of it. */
export interface Mention {
  /** Its name and its place in words, such as `"tea" on line 7`. */
  words: string;
  place: ErrorPlace;
}

/** A message shows this many bytes of a key. */
export const SHOWN_BYTES = 80;

/** The start of a stored text, in quotes. */
export function quote(bytes: Uint8Array): string {
  let end = Math.min(bytes.length, SHOWN_BYTES);
  while (end > 0 && (bytes[end] & 0xc0) === 0x80) end--;
  return JSON.stringify(readText(bytes, 0, end) + (end < bytes.length ? ELLIPSIS : ""));
}

/** A place in a text. A column of 0 stands for the whole line. */
export function placeAt(line: number, column: number): ErrorPlace {
  return column ? { line, column } : { line };
}

/** A place as a message gives it. */
export function showPlace({ line, column, path }: ErrorPlace): string {
  if (line === undefined) return path ? `at ${showPath(path)}` : "in the file";
  return column ? `at line ${line}, column ${column}` : `on line ${line}`;
}

/** In place of a column: the key came from no text, so it has no line. */
export const NO_LINE = -1;

/**
 * Where each top-level key came from. Most keys lie on the line after the last, in the same column, so only the
 * exceptions are noted: a list of a million lines with one blank line among them takes two marks.
 */
export class Places {
  /** Triples of a key's index, its line and its column. */
  private marks = new Int32Array(48);
  private length = 0;
  private readonly inputs: [firstKey: number, name: string][] = [];

  /** The keys from `index` on come from another input, and have no lines until one is noted. */
  begin(index: number, name: string): void {
    this.inputs.push([index, name]);
    this.note(index, 0, NO_LINE);
  }

  note(index: number, line: number, column: number): void {
    const { marks, length } = this;
    const follows = length > 0 && (column === NO_LINE || marks[length - 2] - marks[length - 3] === line - index);
    if (follows && marks[length - 1] === column) return;
    if (length + 3 > marks.length) this.marks = grow(marks, length + 3);
    this.marks[this.length++] = index;
    this.marks[this.length++] = line;
    this.marks[this.length++] = column;
  }

  /** The place of a key, as far as it is known. Its words are empty, or start with a space. */
  of(index: number): Mention {
    const { marks } = this;
    let at = this.length - 3;
    while (at >= 0 && marks[at] > index) at -= 3;
    const hasLine = at >= 0 && marks[at + 2] !== NO_LINE;
    const place = hasLine ? placeAt(marks[at + 1] + index - marks[at], marks[at + 2]) : {};
    const input = this.inputs.findLast(([firstKey]) => firstKey <= index);
    return { words: (hasLine ? ` ${showPlace(place)}` : "") + (input ? ` in ${input[1]}` : ""), place };
  }
}
