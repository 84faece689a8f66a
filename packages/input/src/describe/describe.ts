// The one step that guesses. It looks at the start of an input and at the options, and gives a description: the format,
// the comment mark, and for a table its delimiter, titles, header and chosen columns. What reads the input afterwards
// follows that description and guesses nothing, but for the types of columns, which take every cell (`table/types.ts`).
//
// The rules run in this order, and each has a file of its own:
//
//   format → comment-mark → delimiter → header → columns,    and hints for what seems to be misread
//
// They are plain functions of lines or rows. Whatever one leaves out or assumes, it tells in a warning.
import { fail } from "@trpkit/format";
import { isLineEnd } from "../chunks.ts";
import type { InputOptions } from "../options.ts";
import type { Dialect } from "../table/rows.ts";
import { wantsWeights } from "../weights.ts";
import { shown } from "../wording.ts";
import { type Columns, columnsOf, nameTestOf } from "./columns.ts";
import { lastCommentOf, openingOf } from "./comment-mark.ts";
import { declaredDelimiter, delimiterOf, isPadded, type Naming } from "./delimiter.ts";
import { extensionOf, formatOfExtension, jsonFormatOf } from "./format.ts";
import { type Header, topOf } from "./header.ts";
import { commentHint, hunspellHint, listHint } from "./hints.ts";
import { contentLines, linesOf, type Row, rowsOf } from "./sample.ts";

/** How to read a table. */
export interface TableDescription {
  format: "table";
  /** The mark that starts a comment line. */
  comment: string | undefined;
  dialect: Dialect;
  header: Header | undefined;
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
export interface Head {
  /** The name of its file. */
  name: string;
  bytes: Uint8Array;
  /** Whether the input ends there. */
  isWhole: boolean;
}

/** The header is guessed from this many rows. */
const SAMPLE_ROWS = 100;
/** The layout of a table that has only comments and blank lines. */
const NO_ROWS = { header: undefined, dataLine: Infinity, columns: { types: new Map() } };

/** Describes an input. Gives undefined if that takes more of it than `head` holds. */
export function describe(head: Head, options: InputOptions): Description | undefined {
  const extension = extensionOf(head.name);
  const format = options.inputFormat ?? formatOfExtension(extension);
  if (format === "json" || format === "jsonl") return { format, warnings: [] };
  const isUnknown = !format && options.delimiter === undefined && !options.split;
  const json = isUnknown && jsonFormatOf(contentLines(head.bytes, options.comment || undefined, 2), extension, options);
  if (json) return { format: json, warnings: [] };

  const bytes = head.isWhole ? head.bytes : head.bytes.subarray(0, head.bytes.findLastIndex(isLineEnd) + 1);
  // A first line that is longer than the head is a table's row, or a key that is too long and need not be read on.
  if (bytes.length === 0 && !head.isWhole && isUnknown && !options.rows)
    return { format: "lines", comment: undefined, warnings: [] };
  return describeLines({ ...head, bytes }, { extension, format }, options);
}

/** The same for a word list or a table, whose head ends with a line. */
function describeLines(head: Head, naming: Naming, options: InputOptions): Description | undefined {
  const { bytes, isWhole } = head;
  const warnings: string[] = [];
  const warn = (message: string | undefined): void => void (message && warnings.push(message));
  const opening = options.comment === undefined ? openingOf(linesOf(bytes), options) : undefined;
  const comment = options.comment || opening?.mark;
  const [firstLine = ""] = linesOf(bytes);
  const declared = naming.format === "lines" && !options.delimiter ? undefined : declaredDelimiter(firstLine);
  let lines = contentLines(bytes, comment).slice(declared ? 1 : 0);
  if (lines.length === 0 && !isWhole) return undefined;

  const hunspell = options.inputFormat ? undefined : hunspellHint(lines, naming.extension);
  const isTable = naming.format === "csv" || naming.format === "tsv" || options.delimiter !== undefined;
  const remarks = options.comment === undefined && !opening ? commentHint(lines, isTable) : undefined;
  warn(hunspell);
  warn(remarks?.hint);
  if (remarks) lines = contentLines(bytes, remarks.mark);
  const delimiter = options.delimiter ?? declared ?? delimiterOf(lines, naming, options, warn);
  const isOneColumn = delimiter === undefined || !lines.some((line) => line.includes(delimiter));
  const isChosen = options.inputFormat || options.delimiter || options.keyCodec?.parse;
  const hint = isOneColumn && !isChosen && !hunspell ? listHint(lines) : undefined;
  warn(hint);
  if (delimiter === undefined) {
    if (lines.length > 0 || options.rows) refuseTableOptions(options, hint);
    return { format: "lines", comment, warnings };
  }

  const dialect = { delimiter, split: options.split, isPadded: isPadded(lines, delimiter) };
  if (declared) warn(`left out line 1, which names the delimiter ${shown(declared)}`);
  if (dialect.isPadded) warn(`took the spaces around each ${shown(delimiter)} as padding, and trimmed them`);
  const rows: Row[] = [];
  for (const row of rowsOf(bytes, isWhole, dialect, comment))
    if (!(declared && row.line === 1) && rows.push(row) === SAMPLE_ROWS) break;
  if (rows.length < SAMPLE_ROWS && !isWhole) return undefined;
  if (rows.length === 0) return { format: "table", comment, dialect, ...NO_ROWS, warnings };

  const top = topOf(rows, {
    header: options.header,
    hasNames: nameTestOf(options),
    comment: opening && lastCommentOf(opening, dialect),
    isSpaced: delimiter === " ",
  });
  const { header } = top;
  const dataLine = top.rows[0]?.line ?? rows[rows.length - 1].lastLine + 1;
  const columns = columnsOf(top, options);
  return { format: "table", comment, dialect, header, dataLine, columns, warnings: [...warnings, ...top.warnings] };
}

function refuseTableOptions(options: InputOptions, hint: string | undefined): void {
  if ((options.key ?? options.value) !== undefined || options.header || options.rows)
    fail("BAD_INPUT", "a word list has no columns or header: name a --delimiter or another --input-format");
  if (wantsWeights(options))
    fail("BAD_INPUT", `a word list has no weights: ${hint ?? "if it is a table, name its --delimiter"}`);
}
