// Which character separates a table's columns: the one that splits most of the first lines into equally many cells.
import type { InputFormat, InputOptions } from "../options.ts";
import { flag, shown } from "../wording.ts";
import { looksNumeric, rowsOfLines, shareOf } from "./sample.ts";

/** A delimiter that fits. */
interface Guess {
  delimiter: string;
  /** Another that fits just as well. */
  rival?: string;
}

/** The first lines, and what the options say about their quotes. */
interface Lines {
  lines: readonly string[];
  quotes: boolean | undefined;
}

/** Up to this many rows above the first that is split may be titles, and do not count against a delimiter. */
const MOST_TITLES = 3;

/** The delimiter that a first line such as `sep=;` names, as Excel reads it. */
export function declaredDelimiter(line: string): string | undefined {
  return /^"?sep=(.)"?[,;\t]*$/i.exec(line)?.[1];
}

/** How well a delimiter fits. */
interface Fit {
  delimiter: string;
  /** The share of rows that have the commonest width, and of those that are split at all. */
  even: number;
  split: number;
  titles: number;
  rows: string[][];
}

function fitOf(lines: readonly string[], delimiter: string, quotes: boolean | undefined): Fit {
  const all = rowsOfLines(lines, { delimiter, quotes }).map(({ cells }) => cells);
  const firstSplit = all.findIndex((cells) => cells.length > 1);
  const titles = Math.min(MOST_TITLES, Math.max(0, firstSplit), all.length >> 1);
  const rows = all.slice(titles);
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const even = Math.max(0, ...counts.values()) / Math.max(1, rows.length);
  return { delimiter, even, split: shareOf(rows, (cells) => cells.length > 1), titles, rows };
}

/**
 * What speaks for one of two delimiters that split equally well. A tab is hardly ever content. The right one sets
 * numbers free, as in `tea;1,5`, and the wrong one is punctuation, with a space behind it, as in `Smith, John;Aston`.
 */
function merits({ delimiter, titles, rows }: Fit): number[] {
  const numbers = rows.filter((cells) => cells.some(looksNumeric)).length;
  const hasDecimalCommas = rows.some((cells) => cells.some((cell) => cell.includes(",") && looksNumeric(cell)));
  const punctuation = rows.filter((cells) => cells.slice(1).some((cell) => cell.startsWith(" "))).length;
  return [-titles, Number(delimiter === "\t"), Number(hasDecimalCommas), numbers, -punctuation];
}

/**
 * The best of some delimiters, if one splits over half of the rows evenly. Of two that nothing tells apart, the earlier
 * wins. Failing that, one of `ragged` will do if it splits over half of the rows at all, since rows may end early.
 */
function sniff({ lines, quotes }: Lines, candidates: readonly string[], ragged: readonly string[]): Guess | undefined {
  const fits = candidates
    .filter((each) => lines.some((line) => line.includes(each)))
    .map((each) => fitOf(lines, each, quotes));
  const compare = (a: Fit, b: Fit): number => {
    const [ofA, ofB] = [a, b].map((fit) => [fit.even, ...merits(fit)]);
    return ofB.map((merit, i) => merit - ofA[i]).find(Boolean) ?? 0;
  };
  const [best, second] = fits.filter(({ even }) => even > 0.5).sort(compare);
  if (best)
    return { delimiter: best.delimiter, rival: second && !compare(best, second) ? second.delimiter : undefined };
  const [most] = fits
    .filter(({ delimiter, split }) => ragged.includes(delimiter) && split > 0.5)
    .sort((a, b) => b.split - a.split);
  return most && { delimiter: most.delimiter };
}

/** The delimiter of a file whose name does not say that it is a table, if it is one. */
function sniffUnnamed({ lines, quotes }: Lines, isTabsOnly: boolean): Guess | undefined {
  // With a space after it, a comma or a semicolon is taken for punctuation.
  const trimmed = { lines: lines.map((line) => line.replace(/^[ \t]+|(?<![ \t])[ \t]+$|[,;](?= )/g, "")), quotes };
  if (isTabsOnly) return sniff(trimmed, ["\t"], ["\t"]);
  return sniff(trimmed, ["\t", ";", ","], ["\t"]) ?? sniff(trimmed, ["|"], []);
}

/** The same for a file that is known to be a table. Pipes come last, as cells often hold lists with them. */
function sniffTable(lines: Lines, { inputFormat }: InputOptions): Guess | undefined {
  if (inputFormat === "tsv") return sniff(lines, ["\t"], ["\t"]);
  const usual = ["\t", ",", ";"];
  return sniff(lines, usual, usual) ?? sniff(lines, ["|"], ["|"]);
}

/** What is known of a file before its lines are looked at. */
export interface NamedFormat {
  extension: string;
  /** The format that the option or the extension names. */
  format: InputFormat | undefined;
}

/** The delimiter that nobody named, or undefined for a word list. */
export function delimiterOf(
  lines: readonly string[],
  { extension, format }: NamedFormat,
  options: InputOptions,
  warn: (message: string) => void,
): string | undefined {
  const { key, value, weightField, header, headerLine, split, quotes, keyCodec } = options;
  const isNamedTable = format === "csv" || format === "tsv";
  if (split && !isNamedTable && shareOf(lines, (line) => /\S +\S/.test(line)) > 0.5)
    return sniff({ lines, quotes }, ["\t"], ["\t"])?.delimiter ?? " ";
  if (format === "lines" && !split) return undefined;

  const isTable =
    isNamedTable || split || header || headerLine || options.rows || (key ?? value ?? weightField) !== undefined;
  // Spreadsheets save tab-separated text as .txt. Commas there, and in sequence keys, belong to the key.
  const isTabsOnly = extension === ".txt" || keyCodec?.name === "sequence";
  const guess = isTable ? sniffTable({ lines, quotes }, options) : sniffUnnamed({ lines, quotes }, isTabsOnly);
  if (!guess) return isTable ? (format === "tsv" ? "\t" : ",") : undefined;

  const taken = shown(guess.delimiter);
  if (!isTable) warn(`took it as a table split by ${taken}; for one key a line, use --input-format lines`);
  if (format === "tsv" && guess.delimiter !== "\t") warn(`it has no tabs, so took ${taken} as the delimiter`);
  // Keys may have pipes in them. Numbers between the pipes leave no doubt.
  const setsNumbersFree = (line: string): boolean => line.split("|").some(looksNumeric);
  if (format === "csv" && guess.delimiter === "|" && shareOf(lines, setsNumbersFree) < 0.5)
    warn(
      `took ${taken} as the delimiter; if it is part of the keys, use --delimiter , (and ${flag("--delimiter", "|")} if not)`,
    );
  if (guess.rival) {
    const advice = `if it is ${shown(guess.rival)}, use ${flag("--delimiter", guess.rival)}`;
    warn(`two delimiters split the rows equally well, and ${taken} was taken; ${advice}`);
  }
  return guess.delimiter;
}

/** Whether a table was typed by hand, with a space after every delimiter. */
export function isPadded(lines: readonly string[], delimiter: string): boolean {
  if (/^\s/.test(delimiter)) return false;
  const unquoted = lines
    .join("\n")
    .replace(/"[^"]*"/g, '""')
    .split("\n");
  const rows = unquoted.filter((row) => row.includes(delimiter));
  // A quote has to follow the delimiter at once for most programs, so people leave the space out there.
  const isSpaced = (row: string): boolean =>
    `${row} `.split(delimiter).every((cell, i) => i === 0 || /^[ "]/.test(cell));
  return rows.length > 0 && rows[0].includes(`${delimiter} `) && rows.every(isSpaced);
}
