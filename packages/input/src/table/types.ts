// Decides which columns of a table are numbers, and with which decimal mark. This is the one guess that a sample cannot
// make, since a single cell at the very end may be text. No rule here may change a number without a warning.
import { fail } from "@trpkit/format";
import type { ColumnType } from "../options.ts";
import { flag, shown } from "../wording.ts";
import type { CitedCell, Evidence } from "./cells.ts";
import { type DecimalMark, OTHER_MARK, readNumeral } from "./numerals.ts";

/** A column whose type is to be decided. */
export interface TypedColumn {
  name: string;
  evidence: Evidence;
  /** The type that the user or a weight asks for. */
  type: ColumnType | undefined;
}

/** What holds for the whole table. */
export interface NumberStyle {
  delimiter: string;
  /** The mark that the user named. */
  decimal: DecimalMark | undefined;
}

/** Some columns, each made only when it is looked at, since there may be very many. */
export interface TypedColumns {
  length: number;
  at(index: number): TypedColumn;
}

/** For each column, the decimal mark of its numbers, or undefined if it is text. */
export function decimalMarksOf(
  columns: TypedColumns,
  style: NumberStyle,
  warn: (message: string) => void,
): (DecimalMark | undefined)[] {
  const mark = style.decimal ?? guessMark(columns, style);
  let doubt: string | undefined;
  const marks = Array.from({ length: columns.length }, (_, index) => {
    const column = columns.at(index);
    if (column.type === "text") return undefined;
    const fault = faultOf(column, mark, style);
    if (!fault) {
      doubt ??= doubtOf(column, mark, style);
      return mark;
    }
    const { [mark]: own, [OTHER_MARK[mark]]: other } = column.evidence.readings;
    // Most of its cells are text, and no flag would make numbers of them.
    if (own.text && other.text && column.evidence.lead < 0 && !column.type) return undefined;
    // If the other mark would have got further, the cell that stopped it is the one to mend.
    const { text, line } =
      own.text && other.text && other.text.line > fault.line && !style.decimal ? other.text : fault;
    const cell = `${shown(text)} on line ${line}`;
    const advice = adviceFor(column, mark, style);
    if (column.type)
      fail("BAD_INPUT", `${cell} is no number, but the column ${shown(column.name)} must hold numbers${advice}`, {
        line,
      });
    if (column.evidence.lead >= 0 || advice.includes("--decimal"))
      warn(`the column ${shown(column.name)} stays text, since ${cell} is no plain number${advice}`);
    return undefined;
  });
  if (doubt) warn(doubt);
  return marks;
}

/** Spreadsheets put semicolons between cells where the comma is the decimal mark, so only there is it taken for one. */
function guessMark(columns: TypedColumns, style: NumberStyle): DecimalMark {
  const hasCommas = (column: TypedColumn): boolean =>
    column.type !== "text" && column.evidence.readings[","].fraction !== undefined && !faultOf(column, ",", style);
  for (let i = 0; style.delimiter === ";" && i < columns.length; i++) if (hasCommas(columns.at(i))) return ",";
  return ".";
}

/** A cell that keeps a column from being numbers with this mark. */
function faultOf({ evidence, type }: TypedColumn, mark: DecimalMark, { decimal }: NumberStyle): CitedCell | undefined {
  const { text, grouped, loose } = evidence.readings[mark];
  return text ?? (decimal ? undefined : grouped) ?? (type ? undefined : loose);
}

/** The flags that would make numbers of a column, if any would. */
function adviceFor({ name, evidence, type }: TypedColumn, mark: DecimalMark, { decimal }: NumberStyle): string {
  const fitting = [mark, OTHER_MARK[mark]].filter((each) => !evidence.readings[each].text);
  if (fitting.length === 0) return "";
  const [best] = fitting;
  const { grouped, fraction, loose } = evidence.readings[best];
  const needsMark = best !== mark || (grouped && !decimal);
  const isEither = fitting.length > 1 && (grouped ?? fraction) && evidence.readings[OTHER_MARK[mark]].fraction;
  const flags = [
    needsMark &&
      `--decimal ${best}${isEither ? ` (or --decimal ${OTHER_MARK[best]} if that is the decimal mark)` : ""}`,
    loose && !type && flag("--type", `${name}=number`),
  ];
  return `; for numbers, use ${flags.filter(Boolean).join(" and ")}`;
}

/** A warning, if every fraction of a column of numbers could as well be a group of thousands. Between commas none is. */
function doubtOf({ name, evidence }: TypedColumn, mark: DecimalMark, style: NumberStyle): string | undefined {
  const other = OTHER_MARK[mark];
  const { fraction } = evidence.readings[mark];
  if (style.decimal || style.delimiter === "," || !fraction || evidence.readings[other].text) return undefined;
  const [taken, grouped] = [mark, other].map((each) => Number(readNumeral(fraction.text, each)?.json));
  const cell = `${shown(fraction.text)} on line ${fraction.line}, in the column ${shown(name)},`;
  return `took ${cell} for ${taken}; if it is ${grouped}, use --decimal ${other} (and --decimal ${mark} if not)`;
}
