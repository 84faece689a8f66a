// Where a table's data begins. Above it there may be titles, and then a header, which may hide in the last comment:
//
//   Prices of 2024        a title
//   name,price            the header
//   tea,3                 the first row
//
// A wrong guess drops a row or names the columns after one. So:
//
//   1. A flag is never outranked by a guess. With `--header`, a row is a title only if it could not be the header.
//   2. Every row is judged by one measure, that of `unlikeness.ts`.
//   3. A guess in doubt is told in a warning that names the flag, and one beyond doubt is not.
import { fail } from "@trpkit/format";
import { counted, flag } from "../wording.ts";
import { allCellsOf, looksNumeric, type TextList, type TextRow } from "./sample.ts";
import { hasOnlyNames, isKeyName, isLike, isUsualName, isYear, unlikenessOf } from "./unlikeness.ts";

/** A table's header. */
export interface HeaderRow {
  /** Trimmed. A column without a name has an empty one. */
  names: TextList;
  line: number;
  isGuessed: boolean;
}

/** What is known beside the rows. */
export interface Clues {
  /** The option `header`. */
  header: boolean | undefined;
  /** Whether these cells hold all the names that options give for columns. Undefined if they give none. */
  hasNames: ((cells: TextList) => boolean) | undefined;
  /** The last of the opening comments, split as a row. */
  comment: (TextRow & { mark: string }) | undefined;
  delimiter: string;
}

/** How a table begins. */
export interface TableTop {
  header: HeaderRow | undefined;
  /** The rows of data. */
  rows: TextRow[];
  warnings: string[];
}

/** What a row is taken for. */
export enum Verdict {
  SurelyData,
  Data,
  Header,
  SurelyHeader,
}

/** A measure this far from 0 leaves no doubt: it is odds of over fifty to one. */
const BEYOND_DOUBT = 4;

/** How much a kind of table speaks for a header before its cells are looked at, in the units of the measure. */
enum Presumption {
  /** Spreadsheets and databases write one, and a title is followed by one. */
  Commas = 3,
  /** Between tabs they do too, but published dictionaries do not. */
  Tabs = 1.8,
  /** The row has a number or a gap. */
  None = 0,
  /** A lone column, a lone row, or words and counts with spaces between them. */
  List = -2,
}

const filledIn = ({ cells }: TextRow): string[] => cells.map((cell) => cell.trim()).filter(Boolean);

/** Judges the first of some rows. */
export function verdictOf([row, ...below]: readonly TextRow[], delimiter: string, isUnderTitle = false): Verdict {
  const unlikeness = unlikenessOf(row, below);
  if (hasEmptyCorner(row, below)) return unlikeness > 0 ? Verdict.SurelyHeader : Verdict.Header;
  // One year above other numbers is most likely a count, but `land,2020` is a header often enough to warn of.
  const isLoneYear = (cell: string, i: number): boolean => isYear(cell) && !below.some(({ cells }) => isYear(cells[i]));
  if (unlikeness <= -BEYOND_DOUBT) return row.cells.some(isLoneYear) ? Verdict.Data : Verdict.SurelyData;
  if (unlikeness >= BEYOND_DOUBT && below.length > 0) return Verdict.SurelyHeader;
  return unlikeness + presumptionOf(row, below, delimiter, isUnderTitle) > 0 ? Verdict.Header : Verdict.Data;
}

function presumptionOf(row: TextRow, below: readonly TextRow[], delimiter: string, isUnderTitle: boolean): Presumption {
  if (filledIn(row).length === 1 || below.length === 0 || delimiter === " ") return Presumption.List;
  if (!hasOnlyNames(row, below)) return Presumption.None;
  return delimiter === "\t" && !isUnderTitle ? Presumption.Tabs : Presumption.Commas;
}

/** pandas and R leave the corner above their row names empty. As data, the row would be the only one without a key. */
function hasEmptyCorner(row: TextRow, below: readonly TextRow[]): boolean {
  const hasKey = ({ cells }: TextRow): boolean => cells[0].trim() !== "";
  return !hasKey(row) && filledIn(row).length === row.cells.length - 1 && below.length > 0 && below.every(hasKey);
}

/** How many of the first rows are titles, if a header follows them. */
export function titlesIn(rows: readonly TextRow[], clues: Clues): number {
  const { header, hasNames, delimiter } = clues;
  const verdictAt = (at: number): Verdict => verdictOf(rows.slice(at), delimiter);
  const isPlainHeader = (at: number): boolean =>
    hasNames
      ? hasNames(allCellsOf(rows[at])) && verdictAt(at) !== Verdict.SurelyData
      : verdictAt(at) === Verdict.SurelyHeader;

  // Narrower rows that an empty line sets off.
  const gap = rows.findIndex(({ line }, at) => at > 0 && line > rows[at - 1].lastLine + 1);
  const isSetOff = gap > 0 && gap < rows.length - 1;
  if (isSetOff && rows.slice(0, gap).every(({ cells }) => cells.length < filledIn(rows[gap]).length)) return gap;

  // A header whose corner is empty has only one name, if the table has two columns.
  const isCorner = (at: number): boolean =>
    rows[at].cells.length === 2 && hasEmptyCorner(rows[at], rows.slice(at + 1, at + 2)) && !isPlainHeader(at + 1);
  const first = rows.findIndex((row, at) => filledIn(row).length > 1 || isCorner(at));
  if (first < 0) return 0;

  // Rows of several cells give way only to what is plainly a header, and only if they could not be it themselves.
  const able = rows.findIndex((_, at) => at >= first && canBeHeader(rows, at, clues));
  const isNarrower = able > first && rows[first].cells.length < filledIn(rows[able]).length;
  if (able > first && isPlainHeader(able) && !(isNarrower && verdictAt(first) === Verdict.SurelyHeader && !hasNames))
    return able;

  // Rows of one cell, unless they may as well be keys that lack a value.
  if (first === 0 || isPlainHeader(first)) return first;
  const [above, below] = [rows.slice(0, first), rows.slice(first + 1)];
  const keys = (below.length > 0 ? below : [rows[first]]).map(({ cells }) => cells[0].trim());
  const mayBeKey = ({ cells }: TextRow): boolean => isKeyName(cells[0]) || isLike(cells[0].trim(), keys);
  const isAsWide = ({ cells }: TextRow): boolean => cells.length === 2 && rows[first].cells.length === 2;
  const endsEarly = ({ cells }: TextRow): boolean => cells.length === 1;
  if (above.every(isAsWide) && (above.every(mayBeKey) || (header && verdictAt(first) === Verdict.SurelyData))) return 0;
  return !header && above.some(endsEarly) && below.some(endsEarly) ? 0 : first;
}

/** Whether a row names every column once, but for the corner, and has the names that options ask for. */
function canBeHeader(rows: readonly TextRow[], at: number, { header, hasNames }: Clues): boolean {
  const { cells } = rows[at];
  if (hasNames) return hasNames(allCellsOf(rows[at]));
  const names = filledIn(rows[at]);
  const next = rows[at + 1];
  if (!next) return true;
  const isUnnamed = (cell: string, column: number): boolean =>
    column > 0 && cell.trim() !== "" && !cells[column]?.trim();
  // Where nobody says that there is a header, headings such as `Details,Values` give way to `word,count` above numbers.
  const areNumbersBelow = rows[at + 2]?.cells.some(looksNumeric);
  const isHeading = !header && !isUsualName(cells[0]) && filledIn(next).every(isUsualName) && areNumbersBelow;
  return new Set(names).size === names.length && !next.cells.some(isUnnamed) && !isHeading;
}

/** The names in a comment, if it has a filled cell for each column. Tabs that only line them up do not count. */
export function namesInComment(comment: TextRow, rows: readonly TextRow[]): TextList | undefined {
  const names = filledIn(comment);
  const filled = Math.max(...rows.map(({ cells }) => 1 + cells.findLastIndex((cell) => cell.trim())));
  const widest = Math.max(...rows.map(({ cells }) => cells.length));
  return names.length > 1 && names.length >= filled && names.length <= widest ? (comment.uncut ?? names) : undefined;
}

/** How a table begins whose header is said to be on `line`. The rows start there. */
export function topAt([first, ...rows]: TextRow[], line: number): TableTop {
  if (first?.line !== line)
    fail("BAD_INPUT", `line ${line} is empty or beyond the end, so it is no header: see to --header-line`, { line });
  return { header: { names: allCellsOf(first), line, isGuessed: false }, rows, warnings: [] };
}

/** Finds the titles and the header in the first rows that are neither blank nor comments. There is at least one. */
export function topOf(rows: TextRow[], clues: Clues): TableTop {
  const known = clues.header ?? (clues.hasNames && true);
  if (known === false) return { header: undefined, rows, warnings: [] };
  const isGuessed = known === undefined;
  const titles = titlesIn(rows, { ...clues, header: known });
  const verdict = verdictOf(rows.slice(titles), clues.delimiter, titles > 0);
  const inComment = headerInComment(rows, titles, verdict, clues);
  if (inComment.header) return { ...inComment, header: { ...inComment.header, isGuessed }, rows };

  if (isGuessed && verdict <= Verdict.Data) {
    const candidate = rows[titlesIn(rows, { ...clues, header: true })];
    const isInDoubt = verdict === Verdict.Data && clues.delimiter !== " ";
    const warning = `assumed that there is no header; if line ${candidate.line} is one, use --header`;
    return { header: undefined, rows, warnings: isInDoubt ? [warning] : [] };
  }

  const { line, lastLine } = rows[titles];
  const { warnings } = inComment;
  if (titles > 0) {
    const count = rows.slice(0, titles).reduce((sum, row) => sum + 1 + row.lastLine - row.line, 0);
    const left = `took ${counted(count, "line")} above line ${line} as a title, and left ${count > 1 ? "them" : "it"} out`;
    warnings.push(`${left}; to say where the header is, use --header-line ${line}`);
  }
  if (lastLine > line) warnings.push(`quotes join ${counted(lastLine - line, "line")} to the header on line ${line}`);
  if (isGuessed && verdict === Verdict.Header) {
    const flags = hasEmptyCorner(rows[titles], rows.slice(titles + 1))
      ? "--no-header and --skip-keyless"
      : "--no-header";
    warnings.push(`assumed that line ${line} is a header; if it is data, use ${flags}`);
  }
  const header = { names: allCellsOf(rows[titles]), line, isGuessed };
  return { header, rows: rows.slice(titles + 1), warnings };
}

/** The header, if the last comment holds it rather than the row at `at`, which has this verdict. Doubt gives a warning. */
function headerInComment(
  rows: readonly TextRow[],
  at: number,
  verdict: Verdict,
  { comment, header, hasNames }: Clues,
): { header?: Omit<HeaderRow, "isGuessed">; warnings: string[] } {
  const names = comment && namesInComment(comment, rows);
  if (!comment || !names) return { warnings: [] };
  const { line, mark } = comment;
  const found = { names, line };
  const [fits, rowFits] = [names, allCellsOf(rows[at])].map((cells) => hasNames?.(cells) ?? true);
  if (rowFits && (verdict === Verdict.SurelyHeader || !fits)) return { warnings: [] };
  if (hasNames) return { header: found, warnings: [] };

  // A space behind a comma is a sign of a sentence, unless the rows have it too.
  const hasSpaces = ({ cells }: TextRow): boolean => cells.slice(1).some((cell) => cell.startsWith(" "));
  const isProse = hasSpaces(comment) && !hasSpaces(rows[at]);
  const asComment = `if it is only a comment, use ${flag("--comment", mark)}`;
  if (isProse && verdict === Verdict.Header) {
    const advice = `if it is the header, use --header-line ${line}; ${asComment}`;
    return { warnings: [`assumed that the comment on line ${line} names no columns; ${advice}`] };
  }
  const isSure = !isProse && (verdict === Verdict.SurelyData || (header && verdict === Verdict.Data));
  return {
    header: found,
    warnings: isSure ? [] : [`assumed that the comment on line ${line} is the header; ${asComment}`],
  };
}
