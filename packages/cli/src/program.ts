import { CHOICES } from "@trpkit/encoder";
import { KEY_CODEC_NAMES, MAX_FUZZY_DISTANCE } from "@trpkit/format";
import { INPUT_FORMATS, isSameFile } from "@trpkit/node";
import { dumpNative, validateNative } from "@trpkit/reader";
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { encode, outputOf } from "./encode.ts";
import { Exit, Stop } from "./exit.ts";
import { type Flags, wholeNumber } from "./flags.ts";
import { graph } from "./graph.ts";
import { info } from "./info.ts";
import { complete, fuzzy, list, match, prefixes } from "./listings.ts";
import { type PackedFile, printLines, withFile } from "./packed-file.ts";
import { decode, get } from "./values.ts";

type Action = (file: PackedFile, operands: string[], flags: Flags) => Promise<void>;

/** The command line: every command with its flags. */
export function program(): Command {
  const trp = new Command("trp")
    .description("Pack a dictionary or a JSON document into one small file, and query it where it lies.")
    .version(manifest.version)
    .option("-q, --quiet", "print no progress, summary or warning")
    .showHelpAfterError("Run with --help for the usage.");

  const choice = (flags: string, description: string, values: readonly string[]): Option =>
    new Option(flags, description).choices(values);
  trp
    .command("encode <input> [output]")
    .description("pack a JSON file or a word list")
    .option("-o, --output <file>", "where to write; by default beside the input, as .trp")
    .addOption(choice("--input-format <kind>", "by default from the extension or the content", INPUT_FORMATS))
    .addOption(choice("--format <format>", "the format to write", CHOICES.format))
    .addOption(choice("--optimize <goal>", "quicker lookups or a smaller file", CHOICES.optimize))
    .addOption(choice("--keep-order <where>", "which objects keep the order of their members", CHOICES.keepOrder))
    .addOption(choice("--on-duplicate <rule>", "what a repeated key gets", CHOICES.onDuplicate))
    .addOption(choice("--key-codec <kind>", "the kind of key", KEY_CODEC_NAMES))
    .addOption(new Option("--weighted", "rank completions by the value").conflicts("weightField"))
    .option("--weight-field <name>", "rank completions by one field of the value")
    .action((input, output, _, command) => encode(input, output, command.optsWithGlobals()));

  const reading = (usage: string, description: string, action: Action): Command =>
    trp
      .command(usage)
      .description(description)
      .option("--max-unpacked-bytes <n>", "the most that one result may unpack to", wholeNumber())
      .action(function (this: Command) {
        const flags = this.optsWithGlobals();
        return withFile(this.args[0], flags, (file) => action(file, this.args.slice(1), flags));
      });
  const listing = (usage: string, description: string, action: Action): Command =>
    reading(usage, description, action)
      .option("--values", "add a tab and the value as JSON")
      .option("--json", "print one JSON object a line");
  const limit = ["--limit <n>", "the most keys", wholeNumber()] as const;
  const ranged = (command: Command): Command =>
    command
      .option("--from <key>", "start at this key")
      .option("--to <key>", "stop before this key")
      .option("--reverse", "last key first")
      .option("--offset <n>", "pass over so many keys", wholeNumber())
      .option(...limit)
      .option("--count", "print only the number of keys");

  const decoding: Command = reading("decode <file> [output]", "give the JSON back", async (file, [named], flags) => {
    const output = outputOf(named, flags) ?? "-";
    if (await isSameFile(decoding.args[0], output))
      throw new Stop(Exit.Usage, `${output} is the input: choose another output`);
    return decode(file, output, flags);
  })
    .option("-o, --output <file>", "where to write; by default standard output")
    .option("--pretty", "indent by two spaces");
  reading("get <file> <key> [path...]", "print one value", (file, [key, ...path], flags) =>
    get(file, key, path, flags),
  ).option("--raw", "print a string or a blob as it is");
  ranged(listing("list <file>", "list keys in order", (file, _, flags) => list(file, flags))).option(
    "--prefix <prefix>",
    "only keys that start so",
  );
  ranged(
    listing("search <file> <prefix>", "list the keys with a prefix", (file, [prefix], flags) =>
      list(file, { ...flags, prefix }),
    ),
  );
  listing("complete <file> <prefix>", "list the heaviest keys with a prefix", (file, [prefix], flags) =>
    complete(file, prefix, flags),
  ).option(...limit);
  listing("fuzzy <file> <word>", "list the keys within some edits of a word", (file, [word], flags) =>
    fuzzy(file, word, flags),
  )
    .option("--distance <n>", "the most edits; by default 1", wholeNumber(MAX_FUZZY_DISTANCE))
    .option("--partial", "go by each key's best prefix")
    .option(...limit);
  listing("match <file> <pattern>", "list the keys that fit a pattern of ?, * and [a-c]", (file, [pattern], flags) =>
    match(file, pattern, flags),
  ).option(...limit);
  listing("prefixes <file> <text>", "list the keys that start a text", (file, [text], flags) =>
    prefixes(file, text, flags),
  ).option("--longest", "only the longest");
  reading("info <file>", "show what a file holds and where its bytes go", (file, _, flags) => info(file, flags)).option(
    "--json",
    "print one JSON object",
  );
  reading("validate <file>", "check the checksums and the whole structure", ({ bytes }, _, flags) => {
    validateNative(bytes);
    return printLines(flags.quiet ? [] : ["valid"]);
  });
  reading("dump <file>", "explain a file's bytes", ({ bytes }) => printLines(dumpNative(bytes)));
  reading("graph <file>", "draw the trie", (file, _, flags) => graph(file, flags))
    .option("--prefix <prefix>", "only keys that start so")
    .option("--dot", "write it for Graphviz")
    .option(...limit);
  trp
    .command("version")
    .description("print the version")
    .action(() => printLines([manifest.version]));
  return trp;
}
