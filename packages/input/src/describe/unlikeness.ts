// The one measure by which a row is judged: how unlike the rows below it its cells are, and how much like names.
//
// A cell has traits: a type, and if it is text a script, a letter case, some punctuation and a length. Each trait is
// weighed by how common it is among the names of columns, against how common it is further down its own column:
//
//   price     text      nearly all names are text, and no cell below is      strongly for a header
//   3
//   5
//
//   /aba/     a slash first      few names start so, and all cells below do      strongly for data
//   /abad/
//
// A weight is the natural logarithm of that ratio, as in a naive Bayes classifier, so weights add up: 0 says nothing, and
// 3 is odds of twenty to one. The shares among names are rough estimates. `npm run bench -- headers` tries them on real tables.
import { looksNumeric, shareOf, type TextRow } from "./sample.ts";

/** The kinds that a trait sorts cells into, each with its share among names. A cell is of the first kind that fits. */
type Trait = readonly (readonly [fits: (cell: string) => boolean, share: number])[];

const matching =
  (pattern: RegExp) =>
  (cell: string): boolean =>
    pattern.test(cell);
const upToBytes =
  (most: number) =>
  (cell: string): boolean =>
    cell.length <= most && new TextEncoder().encode(cell).length <= most;
const anything = (): boolean => true;

const isNumber = (cell: string): boolean => looksNumeric(cell.replace(/^([-+]?)\./, "$10."));
/** A date, a time, an amount or a code: it starts with a digit and has no word, or is hexadecimal. */
const isFigures = matching(/^\P{L}?\d(?!.*\p{L}{3})|^(?=.*\d)[\dA-F]{4,}\b/u);
const isNumberOrFigures = (cell: string): boolean => isNumber(cell) || isFigures(cell);
const hasLetters = matching(/\p{L}/u);
/** Whether a trimmed cell is words, as most names are. */
const isText = (cell: string): boolean => hasLetters(cell) && !isNumberOrFigures(cell);

const TYPE: Trait = [
  [isNumber, 0.004],
  [isFigures, 0.02],
  [hasLetters, 0.97],
  [anything, 0.004],
];

/** Tables in any script often have Latin names, so those are no less likely than names in the table's own script. */
const SCRIPT: Trait = [
  [matching(/(?!\p{Script=Latin})\p{L}/u), 0.4],
  [anything, 0.95],
];
const LETTER_CASE: Trait = [
  [matching(/\p{Lo}/u), 0.9],
  [matching(/^\P{Lu}*$/u), 0.5],
  [matching(/^\P{Ll}*$/u), 0.15],
  [anything, 0.4],
];
const PUNCTUATION: Trait = [
  [matching(/^[^\p{L}#_]|[,;:/\\@=|!?<>{}]/u), 0.02],
  [matching(/_/), 0.15],
  [matching(/\s/), 0.2],
  [matching(/[^\p{L}\p{M}#]/u), 0.12],
  [anything, 0.65],
];
/** In bytes, since a character of a script with thousands of them says as much as several letters. */
const LENGTH: Trait = [
  [upToBytes(3), 0.25],
  [upToBytes(10), 0.6],
  [upToBytes(24), 0.25],
  [upToBytes(48), 0.03],
  [anything, 0.005],
];

/** What people call a column of keys, and what they call others. A word may stand before it, as in `first_name`. */
const KEY_NAME = /^(?:.*[ _])?(?:key|word|term|name|id|text|token|lemma)s?$/i;
const VALUE_NAME = /^(?:.*[ _])?(?:value|code|count|frequency|description|label|type)s?$/i;
/** A longer cell that ends in such a word is a sentence. */
const LONGEST_USUAL_NAME = 24;
/** What stands for a value that is missing. It says nothing about its column. */
const MISSING = /^(|n\/?a|nan|null|none|\\n|[-.?])$/i;

/** The weights of the signs that are no traits. */
enum Weight {
  UsualName = 3,
  /** Only a column without cells has good reason to lack a name. */
  NoName = -2.5,
  /** A name hardly ever comes again in its column. */
  Repeated = -4,
  /** The rows below are sorted, and the cell does not fit their order, or does, or even starts as the next one does. */
  OutOfOrder = 2,
  InOrder = -1.5,
  NextInOrder = -4,
  /** It starts as the cell beside it does, as a word's inflection or sound does, and so do the cells below. */
  Echo = -2,
  /** The most that one trait of a text can say for a name. Columns of text are seldom all of a kind. */
  MostForText = 2.5,
}

/** A few rows prove little, so a column counts as having this many more cells, which are like names. */
const IMAGINED_CELLS = 3;
/** A trait that a column has not shown may still be this common in the cells that it imagines. */
const LEAST_IMAGINED_SHARE = 0.15;
/** How many cells of a type a column is credited with that has shown none: far fewer if all that it has are numbers. */
const UNSEEN = { amongNumbers: 0.002, otherwise: 0.3 };
/** The share of names that are one of a run of years. */
const YEARS_SHARE = 0.03;
/** Rows in order say something only if there are this many: by chance, they would be once in 5,000 times. */
const LEAST_SORTED = 7;
/** So many columns are enough to judge a row by. */
const MOST_COLUMNS = 64;

/** Whether a cell is what people call a column of keys. */
export function isKeyName(cell: string): boolean {
  return cell.length <= LONGEST_USUAL_NAME && KEY_NAME.test(cell.trim());
}

/** Whether a cell is what people often call a column. */
export function isUsualName(cell: string): boolean {
  return isKeyName(cell) || (cell.length <= LONGEST_USUAL_NAME && VALUE_NAME.test(cell.trim()));
}

/** The measure for a row: above 0 it is more like a header, and below 0 more like the rows under it. */
export function unlikenessOf(row: TextRow, below: readonly TextRow[]): number {
  const [cells, ...rest] = [row, ...below].map((each) => each.cells.slice(0, MOST_COLUMNS).map((cell) => cell.trim()));
  const weights = cells.map((cell, i) => {
    if (MISSING.test(cell)) return rest.some((others) => others[i]) ? Weight.NoName : 0;
    const column = rest.map((others) => others[i] ?? "").filter((other) => !MISSING.test(other));
    if (i > 0 && isYear(cell) && !column.some(isNumber)) return 0;
    if (isInRunOfYears(cells, i)) return typeWeight(YEARS_SHARE, column.filter(isYear).length, column, isNumber);
    const echoes = (others: readonly string[]): boolean => i > 0 && startsAlike(others[i - 1], others[i] ?? "");
    return cellWeight(cell, column) + (isText(cell) && echoes(cells) && shareOf(rest, echoes) > 0.3 ? Weight.Echo : 0);
  });
  // Where one name is a number, the others mostly are too, as in `size,1,2,3`. So they count as one.
  const numbers = Math.min(0, ...weights.filter((_, i) => isNumber(cells[i])));
  const against = [numbers, ...weights.filter((weight, i) => weight < 0 && !isNumber(cells[i]))];
  return fadingSum(weights.filter((weight) => weight > 0)) + fadingSum(against);
}

/** Whether each cell of a row could be a name: words, a year that is above no numbers, or nothing above nothing. */
export function hasOnlyNames(row: TextRow, below: readonly TextRow[]): boolean {
  return row.cells.slice(0, MOST_COLUMNS).every((written, i) => {
    const cell = written.trim();
    const column = below.map(({ cells }) => cells[i]?.trim()).filter(Boolean);
    return cell ? isText(cell) || (i > 0 && isYear(cell) && !column.some(isNumber)) : column.length === 0;
  });
}

/** Whether a cell could pass for one of a column: some of its cells share each of its traits. */
export function isLike(cell: string, column: readonly string[]): boolean {
  return [TYPE, SCRIPT, LETTER_CASE, PUNCTUATION].every(
    (trait) => alike(trait, cell, column).count > column.length / 4,
  );
}

/** The columns of a row are much alike, so each further one counts half as much as the one before. */
function fadingSum(weights: readonly number[]): number {
  return weights.toSorted((a, b) => Math.abs(b) - Math.abs(a)).reduce((sum, weight, i) => sum + weight / 2 ** i, 0);
}

/** How many cells of a column are of a cell's kind, and what share of names is. */
function alike(trait: Trait, cell: string, column: readonly string[]): { count: number; share: number } {
  const kindOf = (text: string): number => trait.findIndex(([fits]) => fits(text));
  const kind = kindOf(cell);
  return { count: column.filter((other) => kindOf(other) === kind).length, share: trait[kind][1] };
}

function cellWeight(cell: string, column: readonly string[]): number {
  const { count, share } = alike(TYPE, cell, column);
  const type = typeWeight(share, count, column, isText(cell) ? isNumberOrFigures : isNumber);
  if (!isText(cell)) return type;
  const texts = column.filter(isText);
  const traits = [SCRIPT, LETTER_CASE, PUNCTUATION, LENGTH].map((trait) => traitWeight(trait, cell, texts));
  const sign = texts.includes(cell) ? Weight.Repeated : isUsualName(cell) ? Weight.UsualName : 0;
  return traits.reduce((sum, weight) => sum + weight, type + sign + orderWeight(cell, texts));
}

/** `count` cells of the column have the type. A column that `isStrict` passes whole hardly ever has a stray cell of it. */
function typeWeight(
  shareOfNames: number,
  count: number,
  column: readonly string[],
  isStrict: (cell: string) => boolean,
): number {
  if (column.length === 0) return Math.log(shareOfNames);
  const unseen = column.every(isStrict) ? UNSEEN.amongNumbers : UNSEEN.otherwise;
  return Math.log(shareOfNames / ((count + unseen) / (column.length + unseen)));
}

function traitWeight(trait: Trait, cell: string, texts: readonly string[]): number {
  const { count, share } = alike(trait, cell, texts);
  const imagined = IMAGINED_CELLS * Math.max(share, LEAST_IMAGINED_SHARE);
  const weight = Math.log(share / ((count + imagined) / (texts.length + IMAGINED_CELLS)));
  // Above numbers, even a long name with brackets is a name.
  return texts.length === 0 ? 0 : Math.min(weight, Weight.MostForText);
}

function orderWeight(cell: string, texts: readonly string[]): number {
  const next = [...new Set(texts)].slice(0, LEAST_SORTED);
  if (next.length < LEAST_SORTED) return 0;
  const orders = [(text: string): string => text, (text: string): string => text.toLowerCase()];
  const fitting = orders.filter((form) => next.every((text, i) => i === 0 || form(next[i - 1]) <= form(text)));
  if (fitting.length === 0) return 0;
  if (!fitting.some((form) => form(cell) <= form(next[0]))) return Weight.OutOfOrder;
  // Any word sorts before itself with a number, as `item` does before `item1`.
  if (!isLike(cell, next)) return 0;
  return cell[0].toLowerCase() === next[0][0].toLowerCase() ? Weight.NextInOrder : Weight.InOrder;
}

/** Whether a cell is a year of this or a neighbouring century. */
export function isYear(cell: string | undefined): boolean {
  return /^(1[89]|2[01])\d\d$/.test(cell ?? "");
}

/** Whether a cell is a year beside another that is at most ten away, as in `state,2020,2021`. */
function isInRunOfYears(cells: readonly string[], at: number): boolean {
  const isNear = (other: string | undefined): boolean =>
    isYear(other) && other !== cells[at] && Math.abs(Number(other) - Number(cells[at])) <= 10;
  return isYear(cells[at]) && (isNear(cells[at - 1]) || isNear(cells[at + 1]));
}

function startsAlike(left: string | undefined, right: string): boolean {
  const startOf = (cell = ""): string | undefined => /\p{Lo}|\p{L}\p{L}?/u.exec(cell)?.[0].toLowerCase();
  return startOf(left) !== undefined && startOf(left) === startOf(right);
}
