import { Occurrences } from "../occurrences.ts";
import { counted } from "../wording.ts";
import type { Rows } from "./rows.ts";

/** The rows whose quotes could have been meant otherwise than they were read. */
export class QuoteDoubts {
  /** The lines that quotes join to a row, though they look like rows of their own. */
  private readonly joined = new Occurrences();
  private readonly needless = new Occurrences();
  private readonly unread = new Occurrences();

  /** Looks at the row that has just been read, whose key is in the column `key`. */
  note(row: Rows, key: number | undefined): void {
    const { line, lastLine } = row;
    if (lastLine > line && (row.hidesRows() || (key !== undefined && row.textOf(key).includes("\n"))))
      this.joined.add(line, lastLine - line);
    if (row.hasNeedlessQuotes) this.needless.add(line);
    if (row.hasUnreadQuotes) this.unread.add(line);
  }

  /** The warnings for a table of so many rows. */
  *warnings(rowCount: number): Generator<string> {
    const { joined, needless, unread } = this;
    const where = ({ count, firstLine }: Occurrences): string =>
      `${counted(count, "row")}, the first on line ${firstLine}`;
    if (joined.count > 0) {
      const lines = `${counted(joined.count, "line")} to the row above, first to that on line ${joined.firstLine}`;
      yield `quotes join ${lines}; if they are plain characters, use --no-quotes; if not, --quotes`;
    }
    // A program that quotes all text does so in most rows.
    if (needless.count > 0 && needless.count <= rowCount / 2)
      yield `took the quotes off a cell in ${where(needless)}; if they belong to it, use --no-quotes; if not, --quotes`;
    if (unread.count > 0)
      yield `kept a quote as a character in ${where(unread)}; if it opens a cell of several lines, use --quotes; if not, --no-quotes`;
  }
}
