/** How often something happened in an input, and where first: what a warning tells of it. */
export class Occurrences {
  count = 0;
  /** 0 until it has happened. */
  firstLine = 0;

  add(line: number, count = 1): void {
    this.firstLine ||= line;
    this.count += count;
  }
}
