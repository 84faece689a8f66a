// The flags that say how to read an input and how to encode it, and the options that they stand for.
import { KEY_CODEC_NAMES, type KeyCodecName } from "@trpkit/format";
import type { MergeOptions } from "@trpkit/input";
import { type Command, InvalidArgumentError, Option } from "commander";
// These two files alone, so that a query does not load the encoder.
import { CHOICES, NORMAL_FORMS } from "../../encoder/src/options.ts";
import { INPUT_CHOICES, parseColumnType } from "../../input/src/options.ts";
import { Exit, Stop } from "./exit.ts";

/** What these flags parse to. Each is named as its option is, but a key codec and the fields to search come as text. */
export interface InputFlags extends Omit<MergeOptions, "keyCodec" | "search"> {
  search?: string;
  keyCodec?: KeyCodecName;
}

function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

/** A choice whose first value is the default. Commander is not told so, as `convert` has to know what was typed. */
function choiceOrFirst(flags: string, description: string, values: readonly string[]): Option {
  return choice(flags, `${description} (default: ${values[0]})`, values);
}

/** A tab is hard to type, so it may be spelled out. */
function delimiter(text: string): string {
  if (/^[^"\r\n]$/u.test(text)) return text;
  if (/^(\\t|tab)$/i.test(text)) return "\t";
  throw new InvalidArgumentError("Give one character that is no quote or line end, or \\t.");
}

function fromOne(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 up.");
}

/** The flag may be repeated. */
function fieldList(text: string, earlier?: string): string {
  if (text.split(",").every((field) => field.trim())) return earlier ? `${earlier},${text}` : text;
  throw new InvalidArgumentError("Give one or more fields, with commas between them.");
}

function commentMark(text: string): string {
  if (/^[^\r\n]+$/.test(text)) return text;
  throw new InvalidArgumentError("Give what a comment starts with, or use --no-comment.");
}

function columnType(text: string, earlier: readonly string[] = []): string[] {
  if (parseColumnType(text)) return [...earlier, text];
  throw new InvalidArgumentError("Give COLUMN=text or COLUMN=number.");
}

/** Adds the flags of every command that writes a packed file. */
export function withEncodingFlags(command: Command): Command {
  const flags = [
    choiceOrFirst("--format <format>", "the format to write", CHOICES.format),
    choiceOrFirst("--optimize <goal>", "quicker lookups or a smaller file", CHOICES.optimize),
    choice(
      "--keep-order <where>",
      `which objects keep the order of their members (default: ${command.name() === "convert" ? "as in the file" : CHOICES.keepOrder[0]})`,
      CHOICES.keepOrder,
    ),
    choiceOrFirst("--on-duplicate <rule>", "what a repeated key gets", CHOICES.onDuplicate),
    choice("--normalize <form>", "store text keys in this Unicode form (default: as they are)", NORMAL_FORMS),
    choice("--key-codec <kind>", "the kind of key (default: text, or what a packed input has)", KEY_CODEC_NAMES),
    new Option("--weighted", "rank completions by the value").conflicts("weightField"),
    new Option("--weight-field <field>", "rank completions and hits by one field or column"),
    new Option(
      "--search <fields>",
      "add a search index over these fields or columns, such as name,tags or @key",
    ).argParser(fieldList),
    new Option("--threads <count>", "the most threads to use (default: one a processor, up to 4)").argParser(fromOne),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup("Encoding:"));
  return command;
}

/** Adds those flags, and the ones that say how to read an input. */
export function withInputFlags(command: Command): Command {
  const { inputFormat, split, decimal } = INPUT_CHOICES;
  const groups = {
    "Reading the input:": [
      choice("--input-format <kind>", "the kind of input (default: from the extension or the content)", inputFormat),
      new Option("--encoding <name>", "the character encoding, such as windows-1252 (default: UTF-8 or UTF-16)"),
      new Option("--key <field>", "the field or column of the keys: a name, a path such as a.b, or a number from 1"),
      new Option("--value <field>", "the field or column of the values (default: the record, or all other columns)"),
      new Option("--as-keys", "pack keys only: the strings of a JSON array, or a table's key column").conflicts(
        "value",
      ),
      new Option("--skip-keyless", "leave out a row or a record that has no key (default: it is an error)"),
    ],
    "Tables and lists:": [
      new Option("--rows", "pack a table as an array, with a record for each row").conflicts(["key", "asKeys"]),
      new Option("--delimiter <character>", "what separates columns (default: guessed)").argParser(delimiter),
      choice("--split <where>", "split each line only at its first or last delimiter", split),
      new Option("--header", "the first row names the columns (default: guessed)"),
      new Option("--no-header", "the first row is data"),
      new Option("--header-line <n>", "the header is on this line, and all above it is left out").argParser(fromOne),
      new Option("--quotes", "quotes enclose cells as in RFC 4180, whatever the delimiter (default: guessed)"),
      new Option("--no-quotes", "quotes are ordinary characters"),
      new Option(
        "--comment <mark>",
        "leave out lines that start so (default: # or // if the file opens with them)",
      ).argParser(commentMark),
      new Option("--no-comment", "no line is a comment"),
      choice("--decimal <mark>", "the decimal mark; the other may then group thousands", decimal),
      new Option("--type <column=type>", "make a column text or number; may be repeated").argParser(columnType),
    ],
  };
  for (const [title, flags] of Object.entries(groups))
    for (const flag of flags) command.addOption(flag.helpGroup(title));
  return withEncodingFlags(command);
}

/** The options that the flags stand for. This loads the encoder. */
export async function optionsOf(flags: InputFlags): Promise<MergeOptions> {
  const { isEncoding, withCodec } = await import("@trpkit/input");
  if (flags.encoding !== undefined && !(await isEncoding(flags.encoding)))
    throw new Stop(Exit.Usage, `the encoding ${flags.encoding} is not known: try utf-8, windows-1252 or shift_jis`);
  if (flags.headerLine !== undefined && flags.header === false)
    throw new Stop(Exit.Usage, "--header-line does not go with --no-header");
  if (flags.quotes && flags.split)
    throw new Stop(Exit.Usage, "--split knows no quotes, so it does not go with --quotes");
  return withCodec(flags);
}
