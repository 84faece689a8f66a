// Which lines are comments. `#` also starts hashtags, colours and headers such as `#chrom`, so the mark alone proves
// nothing. A file has comments if it opens with them, and one reads like a remark: the mark, a space and some text.
import type { InputOptions } from "../options.ts";
import type { Dialect } from "../table/rows.ts";
import { declaredDelimiter } from "./delimiter.ts";
import { Verdict, verdictOf } from "./header.ts";
import { looksNumeric, rowsOfLines, type TextRow } from "./sample.ts";

const MARKS = ["#", "//"];

/** The comments that a file opens with. */
export interface Opening {
  mark: string;
  /** The last of them, which may name a table's columns. */
  last: { text: string; line: number };
}

/** The opening comments of these lines, if they have any. */
export function openingOf(lines: Iterable<string>, { delimiter }: InputOptions): Opening | undefined {
  let opening: Opening | undefined;
  let hasRemark = false;
  let line = 0;
  for (const text of lines) {
    line++;
    if (!text.trim() || (line === 1 && declaredDelimiter(text))) continue;
    const mark = (opening ? [opening.mark] : MARKS).find((each) => text.startsWith(each));
    if (!mark) break;
    opening = { mark, last: { text, line } };
    const remark = /^(?:#+|\/+) +(\S.*)/s.exec(text)?.[1];
    // Where spaces separate columns, `# 500` is the row of the token `#`.
    hasRemark ||= remark !== undefined && !(delimiter === " " && looksNumeric(remark));
  }
  return hasRemark ? opening : undefined;
}

/**
 * Whether a lone remark such as `# tag,count` is a header, and the marks below it belong to keys such as `#tea`. That is so
 * if those lines are rows of its width, and the first of them is plainly data.
 */
export function isHeaderOverMarkedKeys(lines: readonly string[], mark: string, delimiter: string): boolean {
  const [first, ...below] = rowsOfLines(lines, { delimiter });
  const marked = below.filter(({ cells }) => cells[0].startsWith(mark));
  const isKey = ({ cells }: TextRow): boolean =>
    cells.length === first.cells.length && /^\S/.test(cells[0].slice(mark.length));
  if (marked.length === 0 || marked[0] !== below[0] || first.cells.length < 2 || !marked.every(isKey)) return false;
  return marked.length === below.length || verdictOf(below, delimiter) === Verdict.SurelyData;
}

/** The last of the opening comments as a row, if it can be split as one. */
export function lastCommentOf({ mark, last }: Opening, dialect: Dialect): (TextRow & { mark: string }) | undefined {
  // Between spaces, the mark would be a cell of its own.
  const text = dialect.delimiter === " " ? last.text.replace(/^(#+|\/+) +/, "$1") : last.text;
  const [row] = rowsOfLines([text], dialect);
  return row && { ...row, mark, line: last.line, lastLine: last.line };
}
