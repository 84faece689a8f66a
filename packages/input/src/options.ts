import type { EncodeOptions, SearchIndexOptions } from "@trpkit/encoder";
import { fail, type KeyCodec, type KeyCodecName } from "@trpkit/format";

/** The values of each input option that is a choice. */
export const INPUT_CHOICES = {
  inputFormat: ["json", "jsonl", "lines", "csv", "tsv"],
  decimal: [".", ","],
  split: ["first", "last"],
} as const;

/** A kind of input. */
export type InputFormat = (typeof INPUT_CHOICES.inputFormat)[number];

/** What the cells of a column become. */
export type ColumnType = "text" | "number";

/** How to read an input file, and how to encode it. */
export interface EncodeFileOptions<K = string, V = unknown> extends Omit<EncodeOptions<K, V>, "keyCodec" | "search"> {
  /** The kind of key: a codec from `trpkit/keys`, or its name, such as `"int"`. Text by default. */
  keyCodec?: KeyCodec<K> | KeyCodecName;
  /** The kind of input. By default it comes from the extension, else from the content. */
  inputFormat?: InputFormat;
  /**
   * The field or column of the keys. A column goes by its name in any letter case, or by its number from 1. In JSON, a
   * name that no field has is tried as a path, such as `name.short`.
   */
  key?: string | number;
  /** The field or column of the values. By default a value is the whole record, or all other columns. */
  value?: string | number;
  /** Makes keys with null values of the strings of a JSON array or of JSON Lines. Of records or a table, it keeps only the keys. */
  asKeys?: boolean;
  /** Packs a table as an array, with a record for each row. No column is a key. */
  rows?: boolean;
  /** Leaves out a row or a record that has no key, with a warning. By default that is an error. */
  skipKeyless?: boolean;
  /** Ranks completions by the value, which is a number. */
  weighted?: boolean;
  /** Ranks completions by this field or column. */
  weightField?: string | number;
  /**
   * Adds a search index over some fields or columns: as for `encode`, or just their names, in an array or with commas
   * between them. A table without `key` is then packed as with `rows`, and `weightField` ranks the hits.
   */
  search?: SearchIndexOptions<K, V> | readonly string[] | string;
  /** What separates columns. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** Splits each line once, at its first or its last delimiter. */
  split?: (typeof INPUT_CHOICES.split)[number];
  /** Whether a table's first row names its columns. By default that is guessed, with a warning. */
  header?: boolean;
  /** The header is on this line, from 1, and all above it is left out. Nothing about it is guessed. */
  headerLine?: number;
  /**
   * With `true`, quotes follow RFC 4180 whatever the delimiter. With `false`, they are ordinary characters. By default
   * they count between commas and the like, between tabs only where they enclose a cell, and never between spaces.
   */
  quotes?: boolean;
  /** Lines that start with this are left out. With `false`, none is. By default `#` and `//` are recognised. */
  comment?: string | false;
  /** The decimal mark of a table's numbers. The other one may then group thousands. */
  decimal?: (typeof INPUT_CHOICES.decimal)[number];
  /** The types of some columns: `{ zip: "text" }`, or `"zip=text"` as on the command line, or an array of such. */
  type?: Readonly<Record<string, ColumnType>> | string | readonly string[];
  /** The character encoding, such as `windows-1252`. UTF-8 and UTF-16 are recognised without it. */
  encoding?: string;
  /** Writes the output even over a file that looks like a source. */
  force?: boolean;
}

/** The same for keys and values of any type, with the key codec and the index in the form that the encoder takes. */
export interface InputOptions extends EncodeFileOptions<unknown> {
  keyCodec?: KeyCodec<unknown>;
  search?: SearchIndexOptions<unknown>;
}

/** The column and the type in `COLUMN=TYPE`, or undefined if it has another form. */
export function parseColumnType(text: string): [column: string, type: ColumnType] | undefined {
  const parts = /^(.+)=(text|number)$/s.exec(text);
  return parts ? [parts[1], parts[2] === "text" ? "text" : "number"] : undefined;
}

/** The option `type`, in whichever form it came, as pairs. */
export function columnTypesOf({ type = [] }: InputOptions): [column: string, type: ColumnType][] {
  const texts = Array.isArray(type)
    ? type
    : typeof type === "object"
      ? Object.entries(type ?? {}).map((pair) => pair.join("="))
      : [type];
  return texts.map(
    (text) =>
      parseColumnType(text) ?? fail("BAD_INPUT", `the option type is COLUMN=text or COLUMN=number, not ${text}`),
  );
}

/** Refuses options that are wrong whatever the input holds. */
export function checkInputOptions(options: InputOptions): void {
  for (const [name, values] of Object.entries<readonly unknown[]>(INPUT_CHOICES)) {
    const value = options[name as keyof typeof INPUT_CHOICES];
    if (value !== undefined && !values.includes(value))
      fail("BAD_INPUT", `the option ${name} is one of ${values.map((each) => `"${each}"`).join(", ")}, not ${value}`);
  }
  const { delimiter, comment, weighted, weightField } = options;
  if (delimiter !== undefined && !/^[^"\r\n]+$/.test(delimiter))
    fail("BAD_INPUT", `the delimiter ${JSON.stringify(delimiter)} cannot separate columns`);
  if (comment !== undefined && comment !== false && !(typeof comment === "string" && /^[^\r\n]+$/.test(comment)))
    fail("BAD_INPUT", `the option comment is a mark such as "#", or false, not ${JSON.stringify(comment)}`);
  if (weighted && weightField !== undefined) fail("BAD_INPUT", "give only one of the options weighted and weightField");
  if (options.asKeys && options.value !== undefined)
    fail("BAD_INPUT", "--as-keys makes every value null, so it does not go with --value");
  const { headerLine } = options;
  if (headerLine !== undefined && !(Number.isSafeInteger(headerLine) && headerLine >= 1))
    fail("BAD_INPUT", `the option headerLine is a whole number from 1 up, not ${String(headerLine)}`);
  if (headerLine !== undefined && options.header === false)
    fail("BAD_INPUT", "--header-line does not go with --no-header");
  if (options.quotes && options.split) fail("BAD_INPUT", "--split knows no quotes, so it does not go with --quotes");
  if (options.rows && (options.key !== undefined || options.asKeys))
    fail("BAD_INPUT", "--rows makes an array without keys, so it does not go with --key or --as-keys");
  if (options.rows && !options.search && (weighted || weightField !== undefined))
    fail("BAD_INPUT", "--rows makes an array, which has no keys to weigh");
  columnTypesOf(options);
}
