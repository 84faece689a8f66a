// Files that pack without an error, but into keys that nobody wants, such as `the 500` or `walk/DG`. A list of phrases
// can look the same, so nothing here changes the result. Each rule only gives a warning that names what to do.
import { flag, shown } from "../wording.ts";
import { isJson } from "./format.ts";
import { looksNumeric, shareOf, type TextRow } from "./sample.ts";

/** A pattern counts if this share of the lines has it. Real lists have a header or a few odd lines. */
const NEARLY_ALL = 0.9;

/** How a delimiter shows in a line. A comma before a space is punctuation. */
const DELIMITERS = { "|": /\|/, ";": /;/, ",": /,(?! )/ };
/** A colon says less, and nothing in a URL, a time or a network address. */
const COLON = { ":": /^(?![\da-f:./]+$)[^:]*:(?!\/\/)/i };

function holds<T>(items: readonly T[], test: (item: T) => unknown): boolean {
  // The first line may be a header, and in a short file that alone is over a tenth.
  return shareOf(items.length > 2 ? items.slice(1) : items, test) >= NEARLY_ALL;
}

/** A Hunspell dictionary opens with the number of its entries. An entry is a stem, a slash and the flags of its endings. */
export function hunspellHint(lines: readonly string[], extension: string): string | undefined {
  const [first = "", ...entries] = lines;
  const withFlags = shareOf(entries, (line) => /^[^\s/]+\/\S/.test(line));
  if (!/^\s*\d+\s*(#.*)?$/.test(first) || !(extension === ".dic" ? entries.length > 0 : withFlags > 0.5))
    return undefined;
  const advice = "expand it first, for example with: npx hunspell-reader words FILE.dic -o words.txt";
  return `it looks like a Hunspell dictionary, which holds a count and stems with flags in place of words; ${advice}`;
}

/** Other programs' comment marks, which are too often content to be taken without being named. */
export function commentHint(lines: readonly string[], isTable: boolean): { mark: string; hint: string } | undefined {
  const mark = /^(;+|%+|--|!) +\S*\s*\p{L}/u.exec(lines[0] ?? "")?.[1];
  // In a table, one such line may well be a header like `% of total`.
  if (!mark || (isTable && mark.length === 1 && !lines[1]?.startsWith(mark))) return undefined;
  return {
    mark,
    hint: `took the lines that start with ${shown(mark)} as data; if they are comments, use ${flag("--comment", mark)}`,
  };
}

/** PostgreSQL and MySQL write a null as `\N` between tabs, and a line end as `\n`. A path such as `C:\new\x` fits neither. */
export function backslashHint(rows: readonly TextRow[]): string | undefined {
  const cells = rows.flatMap((row) => row.cells.filter((cell) => cell.includes("\\")));
  const isEscaped = (cell: string): boolean => cell === "\\N" || !cell.replace(/\\[\\nrt]/g, "").includes("\\");
  const example = cells.every(isEscaped) && cells.find((cell) => /\\[Nnrt]/.test(cell));
  if (!example) return undefined;
  return `kept the backslashes in cells such as ${shown(example)} as they are; if they are a database's escapes, export CSV from it instead`;
}

/** What a word list seems to be in truth, with the flags that read it so. */
export function listHint(lines: readonly string[]): string | undefined {
  const [what, flags] =
    jsonHint(lines) ??
    tabsHint(lines) ??
    delimiterHint(lines, DELIMITERS) ??
    spacesHint(lines) ??
    delimiterHint(lines, COLON) ??
    [];
  return what && `took each line as one key, but it looks like ${what}; for that, use ${flags}`;
}

type Hint = [what: string, flags: string];

function jsonHint(lines: readonly string[]): Hint | undefined {
  const text = lines.join("\n").trim();
  if (/^\[\s*"[^"]*"\s*[,\]]/.test(text) && (lines.length === 1 || !isJson(lines[0])))
    return ["a JSON array of strings", "--input-format json --as-keys"];
  if (!/^[[{]./s.test(text)) return undefined;
  if (isJson(text)) return ["JSON", "--input-format json"];
  return lines.every(isJson) ? ["JSON Lines", "--input-format jsonl"] : undefined;
}

/** No key has a tab in it, so a few lines with one are enough. */
function tabsHint(lines: readonly string[]): Hint | undefined {
  const hasTabs = shareOf(lines, (line) => line.trim().includes("\t")) > 1 - NEARLY_ALL;
  return hasTabs ? ["a table whose rows may end early", "--delimiter tab --no-header"] : undefined;
}

function delimiterHint(lines: readonly string[], patterns: Record<string, RegExp>): Hint | undefined {
  if (lines.length < 2) return undefined;
  const [delimiter] = Object.entries(patterns).find(([, pattern]) => holds(lines, (line) => pattern.test(line))) ?? [];
  if (!delimiter) return undefined;
  const width = lines[0].split(delimiter).length;
  // Under a first row that is taken for a header, a wider row would be refused.
  const header = lines.some((line) => line.split(delimiter).length > width) ? " --no-header" : "";
  return [`a table split by ${shown(delimiter)}`, flag("--delimiter", delimiter) + header];
}

function spacesHint(lines: readonly string[]): Hint | undefined {
  const rows = lines.map((line) => line.trim().split(/[ \t]+/));
  if (rows.length < 2 || !holds(rows, (words) => words.length > 1)) return undefined;
  const spaces = flag("--delimiter", " ");
  const { length } = rows[1];
  const isEven = rows.every((words) => words.length === length);
  const hasNumbersAt = (at: number): boolean => holds(rows, (words) => looksNumeric(words.at(at) ?? ""));
  if (holds(rows, ([address]) => /^(0\.0\.0\.0|127\.0\.0\.1|::1?)$/.test(address)))
    return ["a hosts file", `${spaces} --key 2 --as-keys --no-header`];
  if (hasNumbersAt(0) && !hasNumbersAt(-1))
    return ["numbers with a word or a phrase each", `${spaces} --split first --key 2`];
  if (hasNumbersAt(1) && (isEven || length > 2))
    return [length > 2 ? "a table split by spaces" : "words with numbers", spaces];
  if (hasNumbersAt(-1)) return ["phrases with numbers", `${spaces} --split last`];
  // Phonemes have at most three characters, as `AH0` has.
  const isSpelt = holds(rows, (words) => words.slice(1).every((word) => word.length <= 3));
  return isSpelt && shareOf(rows, (words) => words.length > 2) > 0.5
    ? ["words with their sounds", `${spaces} --split first`]
    : undefined;
}
