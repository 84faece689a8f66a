// The one step that guesses. It looks at the start of an input and at the options, and gives a description: the format,
// the comment mark, and for a table its delimiter, titles, header and chosen columns. What reads the input afterwards
// follows that description and guesses nothing, but for the types of columns, which take every cell (`table/types.ts`).
//
// The rules run in this order, and each has a file of its own:
//
//   format → comment-mark → delimiter → header → columns,    and hints for what seems to be misread
//
// They are plain functions of lines or rows. Whatever one leaves out or assumes, it tells in a warning.
import { fail, TrpError, textToBytes } from "@trpkit/format";
import { Byte, concat, isLineEnd, LONG_LINE, startsWith } from "../chunks.ts";
import { checkKeyOfLongLine } from "../long-key.ts";
import type { InputOptions } from "../options.ts";
import type { Dialect } from "../table/rows.ts";
import { wantsWeights } from "../weights.ts";
import { shown } from "../wording.ts";
import { type Columns, columnsOf, nameTestOf } from "./columns.ts";
import { isHeaderOverMarkedKeys, lastCommentOf, type Opening, openingOf } from "./comment-mark.ts";
import { declaredDelimiter, delimiterOf, isPadded, type NamedFormat } from "./delimiter.ts";
import { extensionOf, formatOfExtension, jsonFormatOf } from "./format.ts";
import { type HeaderRow, topAt, topOf } from "./header.ts";
import { backslashHint, commentHint, hunspellHint, listHint } from "./hints.ts";
import { contentLines, linesOf, rowsOf, startOfLine, type TextRow } from "./sample.ts";

/** How to read a table. */
export interface TableDescription {
  format: "table";
  /** The mark that starts a comment line. */
  comment: string | undefined;
  dialect: Dialect;
  header: HeaderRow | undefined;
  /** The line on which the data starts. Titles and the header lie above it. */
  dataLine: number;
  columns: Columns;
}

/** How to read an input, and what the user should hear about that. */
export type Description = { warnings: string[] } & (
  | { format: "json" | "jsonl" }
  | { format: "lines"; comment: string | undefined }
  | TableDescription
);

/** The start of an input, as UTF-8. */
export interface InputStart {
  /** The name of its file. */
  name: string;
  bytes: Uint8Array;
  /** Whether the input ends there. */
  isWhole: boolean;
}

/** The header is guessed from this many rows, or from a few if they are very wide. */
const SAMPLE = { rows: 100, wideRows: 3 };
/** The layout of a table that has only comments and blank lines. */
const NO_ROWS = { header: undefined, dataLine: Infinity, columns: { types: new Map() } };

/** Describes an input. Gives undefined if that takes more of it than `head` holds. */
export function describe(head: InputStart, options: InputOptions): Description | undefined {
  const extension = extensionOf(head.name);
  const format = options.inputFormat ?? formatOfExtension(extension);
  if (format === "json" || format === "jsonl") return { format, warnings: [] };
  const isUnknown = !format && options.delimiter === undefined && !options.split && !options.headerLine;
  const json = isUnknown && jsonFormatOf(contentLines(head.bytes, options.comment || undefined, 2), extension, options);
  if (json) return { format: json, warnings: [] };

  const bytes = head.isWhole ? head.bytes : head.bytes.subarray(0, head.bytes.findLastIndex(isLineEnd) + 1);
  // A first line that is longer than the head is a table's row, or a key that is too long and need not be read on.
  if (bytes.length === 0 && !head.isWhole && isUnknown && !options.rows)
    return { format: "lines", comment: undefined, warnings: [] };
  const naming = { extension, format };
  return describeLines({ ...head, bytes }, naming, options) ?? describeLongLine(head, bytes.length, naming, options);
}

/**
 * The head was not enough, and from `start` on it holds part of a line. If that is long, it is described as if the input
 * ended in that line, to see whether its key is too long. Nothing more need be read then.
 */
function describeLongLine(
  head: InputStart,
  start: number,
  naming: NamedFormat,
  options: InputOptions,
): Description | undefined {
  const { bytes } = head;
  if (bytes.length - start <= LONG_LINE || options.keyCodec) return undefined;
  const part = bytes.subarray(start);
  let description: Description | undefined;
  for (const ending of [[], [Byte.Quote]]) {
    try {
      const whole = {
        ...head,
        bytes: concat([bytes.subarray(0, start + LONG_LINE), Uint8Array.from(ending)]),
        isWhole: true,
      };
      description ??= describeLines(whole, naming, options);
    } catch (error) {
      if (!(error instanceof TrpError)) throw error;
    }
  }
  if (!description || !("comment" in description)) return undefined;
  if (description.comment && startsWith(part, 0, textToBytes(description.comment))) return undefined;
  // The reader of word lists refuses a long line by itself.
  if (description.format === "lines") return description;
  const line = [...linesOf(bytes.subarray(0, start))].length + 1;
  const { dialect, columns } = description;
  if (columns.key !== undefined && line >= (options.headerLine ?? 0))
    checkKeyOfLongLine(part, line, dialect, columns.key);
  return undefined;
}

/** The same for a word list or a table, whose head ends with a line. */
function describeLines(head: InputStart, naming: NamedFormat, options: InputOptions): Description | undefined {
  const { bytes, isWhole } = head;
  const { headerLine } = options;
  const warnings: string[] = [];
  const warn = (message: string | undefined): void => void (message && warnings.push(message));
  const [firstLine = ""] = linesOf(bytes);
  const declared = naming.format === "lines" && !options.delimiter ? undefined : declaredDelimiter(firstLine);
  const headerStart = headerLine === undefined ? 0 : startOfLine(bytes, headerLine);
  const opening = options.comment === undefined ? commentsOf(bytes, headerStart, naming, options) : undefined;
  const comment = options.comment || opening?.mark;
  const [named = ""] = headerLine === undefined ? [] : linesOf(bytes.subarray(headerStart));
  const contentOf = (mark: string | undefined): string[] =>
    headerLine === undefined
      ? contentLines(bytes, mark).slice(declared ? 1 : 0)
      : [named, ...contentLines(bytes.subarray(startOfLine(bytes, headerLine + 1)), mark)];
  let lines = contentOf(comment);
  if (!lines[0] && !isWhole) return undefined;

  const hunspell = options.inputFormat ? undefined : hunspellHint(lines, naming.extension);
  const isTable = naming.format === "csv" || naming.format === "tsv" || options.delimiter !== undefined;
  const remarks = options.comment === undefined && !opening && !headerLine ? commentHint(lines, isTable) : undefined;
  warn(hunspell);
  warn(remarks?.hint);
  if (remarks) lines = contentOf(remarks.mark);
  const delimiter = options.delimiter ?? declared ?? delimiterOf(lines, naming, options, warn);
  const isOneColumn = delimiter === undefined || !lines.some((line) => line.includes(delimiter));
  const isChosen = options.inputFormat || options.delimiter || options.keyCodec?.parse;
  const hint = isOneColumn && !isChosen && !hunspell ? listHint(lines) : undefined;
  warn(hint);
  if (delimiter === undefined) {
    if (lines.length > 0 || options.rows) refuseTableOptions(options, hint);
    return { format: "lines", comment, warnings };
  }

  const dialect = { delimiter, split: options.split, quotes: options.quotes, isPadded: isPadded(lines, delimiter) };
  if (declared && !headerLine) warn(`left out line 1, which names the delimiter ${shown(declared)}`);
  if (dialect.isPadded) warn(`took the spaces around each ${shown(delimiter)} as padding, and trimmed them`);
  const rows = sampleOf(rowsOf(bytes, isWhole, dialect, comment, headerLine), isWhole, declared && !headerLine ? 2 : 1);
  if (!rows) return undefined;
  const table = { format: "table", comment, dialect } as const;
  if (rows.length === 0 && !headerLine) return { ...table, ...NO_ROWS, warnings };

  const top = headerLine
    ? topAt(rows, headerLine)
    : topOf(rows, {
        header: options.header,
        hasNames: nameTestOf(options),
        comment: opening && lastCommentOf(opening, dialect),
        delimiter,
      });
  const dataLine = top.rows[0]?.line ?? rows[rows.length - 1].lastLine + 1;
  const columns = columnsOf(top, options);
  if (delimiter === "\t") warn(backslashHint(top.rows));
  return { ...table, header: top.header, dataLine, columns, warnings: [...warnings, ...top.warnings] };
}

/** The comments that the input opens with. Where the header's line is named, those are above `headerStart`. */
function commentsOf(
  bytes: Uint8Array,
  headerStart: number,
  naming: NamedFormat,
  options: InputOptions,
): Opening | undefined {
  if (options.headerLine) return openingOf(linesOf(bytes.subarray(0, headerStart)), options);
  const opening = openingOf(linesOf(bytes), options);
  if (!opening || options.header === false) return opening;
  const lines = contentLines(bytes, undefined);
  const delimiter = options.delimiter ?? delimiterOf(lines, naming, options, () => {});
  return delimiter && isHeaderOverMarkedKeys(lines, opening.mark, delimiter) ? undefined : opening;
}

/** The first rows from a line on, or undefined if they end before there are enough and the input does not. */
function sampleOf(rows: Iterable<TextRow>, isWhole: boolean, firstLine: number): TextRow[] | undefined {
  const sample: TextRow[] = [];
  for (const row of rows) {
    if (row.line >= firstLine && sample.push(row) >= (row.uncut ? SAMPLE.wideRows : SAMPLE.rows)) return sample;
  }
  return isWhole ? sample : undefined;
}

function refuseTableOptions(options: InputOptions, hint: string | undefined): void {
  if ((options.key ?? options.value) !== undefined || options.header || options.headerLine || options.rows)
    fail("BAD_INPUT", "a word list has no columns or header: name a --delimiter or another --input-format");
  if (wantsWeights(options))
    fail("BAD_INPUT", `a word list has no weights: ${hint ?? "if it is a table, name its --delimiter"}`);
}
