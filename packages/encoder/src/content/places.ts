import { grow } from "./grow.ts";

/** A place as a message gives it. A column of 0 stands for the whole line. */
export function showPlace(line: number, column: number): string {
  return column ? `at line ${line}, column ${column}` : `on line ${line}`;
}

/** Where each key came from. A key on the line after the last, in the same column, takes no memory. */
export class Places {
  /** Triples of a key's index, its line and its column. */
  private marks = new Int32Array(48);
  private length = 0;
  private readonly inputs: [firstKey: number, name: string][] = [];

  /** The keys from `index` on come from another input, and have no lines until one is noted. */
  begin(index: number, name: string): void {
    this.inputs.push([index, name]);
    this.note(index, 0, -1);
  }

  note(index: number, line: number, column: number): void {
    const { marks, length } = this;
    if (length && marks[length - 2] - marks[length - 3] === line - index && marks[length - 1] === column) return;
    if (length + 3 > marks.length) this.marks = grow(marks, length + 3);
    this.marks[this.length++] = index;
    this.marks[this.length++] = line;
    this.marks[this.length++] = column;
  }

  /** The place of a key behind a space, or nothing if it is not known. */
  of(index: number): string {
    const { marks } = this;
    let at = this.length - 3;
    while (at >= 0 && marks[at] > index) at -= 3;
    const line = at < 0 || marks[at + 2] < 0 ? "" : ` ${showPlace(marks[at + 1] + index - marks[at], marks[at + 2])}`;
    const input = this.inputs.findLast(([firstKey]) => firstKey <= index);
    return input ? `${line} in ${input[1]}` : line;
  }
}
