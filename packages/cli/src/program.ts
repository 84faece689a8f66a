import { KEY_CODEC_NAMES, MAX_FUZZY_DISTANCE } from "@trpkit/format";
import { isSameFile } from "@trpkit/node";
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
// These two files alone, so that a query does not load the encoder.
import { CHOICES } from "../../encoder/src/options.ts";
import { INPUT_FORMATS } from "../../input/src/options.ts";
import { decode, OUTPUT_FORMATS } from "./decode.ts";
import { diff } from "./diff.ts";
import { Exit, Stop } from "./exit.ts";
import { delimiter, type Flags, outputOf, wholeNumber } from "./flags.ts";
import { get } from "./get.ts";
import { graph } from "./graph.ts";
import { dump, info, validate } from "./info.ts";
import { complete, fuzzy, list, match, prefixes } from "./listings.ts";
import { type PackedFile, printQuery, withWholeFile } from "./packed-file.ts";
import { lines, type Output, printOutput } from "./print.ts";

type Action = (file: PackedFile, operands: string[], flags: Flags) => Output;

function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

function withEncodingFlags(command: Command): Command {
  return command
    .addOption(choice("--format <format>", "the format to write", CHOICES.format))
    .addOption(choice("--optimize <goal>", "quicker lookups or a smaller file", CHOICES.optimize))
    .addOption(choice("--keep-order <where>", "which objects keep the order of their members", CHOICES.keepOrder))
    .addOption(choice("--on-duplicate <rule>", "what a repeated key gets", CHOICES.onDuplicate))
    .addOption(choice("--key-codec <kind>", "the kind of key", KEY_CODEC_NAMES))
    .addOption(new Option("--weighted", "rank completions by the value").conflicts("weightField"))
    .option("--weight-field <name>", "rank completions by one field of the value");
}

function withInputFlags(command: Command): Command {
  return withEncodingFlags(command)
    .addOption(choice("--input-format <kind>", "by default from the extension or the content", INPUT_FORMATS))
    .option("--key <field>", "the field or column of the keys: a name, or a number from 1")
    .option("--value <field>", "the field or column of the values")
    .option("--delimiter <character>", "what separates columns", delimiter)
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is data")
    .option("--encoding <name>", "the character encoding, such as windows-1252");
}

async function refuseSameFile(input: string, output: string): Promise<void> {
  if (await isSameFile(input, output)) throw new Stop(Exit.Usage, `${output} is the input: choose another output`);
}

/** The command line: every command with its flags. */
export function program(): Command {
  const trp = new Command("trp")
    .description("Pack a dictionary or a JSON document into one small file, and query it where it lies.")
    .version(manifest.version)
    .option("-q, --quiet", "print no progress, summary or warning")
    .showHelpAfterError("Run with --help for the usage.");

  withInputFlags(trp.command("encode <input> [output]"))
    .description("pack JSON, JSON Lines, CSV, TSV or a word list")
    .option("-o, --output <file>", "where to write; by default beside the input, as .trp")
    .action(async (input, output, _, command) =>
      (await import("./packing.ts")).encode(input, output, command.optsWithGlobals()),
    );

  const reading = (
    usage: string,
    description: string,
    action: (operands: string[], flags: Flags) => Promise<void>,
  ): Command =>
    trp
      .command(usage)
      .description(description)
      .option("--max-unpacked-bytes <n>", "the most that one result may unpack to", wholeNumber())
      .action(function (this: Command) {
        return action(this.args, this.optsWithGlobals());
      });
  const query = (usage: string, description: string, action: Action): Command =>
    reading(usage, description, ([path, ...operands], flags) =>
      printQuery(path, flags, (file) => action(file, operands, flags)),
    );
  const listing = (usage: string, description: string, action: Action): Command =>
    query(usage, description, action)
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

  reading("decode <file> [output]", "give the content back", async ([path, named], flags) => {
    const output = outputOf(named, flags) ?? "-";
    await refuseSameFile(path, output);
    return withWholeFile(path, flags, (file) => printOutput(decode(file, flags), output));
  })
    .addOption(choice("--output-format <kind>", "one document, a value a line, or a key a line", OUTPUT_FORMATS))
    .option("-o, --output <file>", "where to write; by default standard output")
    .option("--pretty", "indent by two spaces");
  query("get <file> <key> [path...]", "print one value", (file, [key, ...path], flags) =>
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
  query("info <file>", "show what a file holds and where its bytes go", (file, _, flags) => info(file, flags)).option(
    "--json",
    "print one JSON object",
  );
  reading("validate <file>", "check the checksums and the whole structure", ([path], flags) =>
    withWholeFile(path, flags, (file) => printOutput(validate(file, flags))),
  );
  reading("dump <file>", "explain a file's bytes", ([path], flags) =>
    withWholeFile(path, flags, (file) => printOutput(dump(file))),
  );
  query("graph <file>", "draw the trie", (file, _, flags) => graph(file, flags))
    .option("--prefix <prefix>", "only keys that start so")
    .option("--dot", "write it for Graphviz")
    .option(...limit);
  withInputFlags(
    reading("merge <file...>", "join packed files and inputs of encode", async (paths, flags) =>
      (await import("./packing.ts")).merge(paths, flags.output as string, flags),
    ),
  )
    .requiredOption("-o, --output <file>", "where to write; it may be one of the inputs")
    .option("--remove <wordlist>", "leave these keys out");
  reading("diff <a> <b>", "list the keys that were added, removed or changed", async (paths, flags) => {
    const [a, b] = await Promise.all(paths.map((path) => withWholeFile(path, flags, (file) => file)));
    function* changes(): Generator<string> {
      for (const line of diff(a, b, flags)) {
        process.exitCode = Exit.Changes;
        yield line;
      }
    }
    return printOutput(lines(changes()));
  })
    .option("--values", "add the values as JSON")
    .option("--json", "print one JSON object a line");
  withEncodingFlags(
    reading("convert <file> [output]", "pack a file anew, in either format", async ([path, named], flags) =>
      (await import("./packing.ts")).convert(path, named, flags),
    ),
  ).option("-o, --output <file>", "where to write");
  reading("embed <file>", "write a module or a C header that holds a file", async ([path], flags) => {
    await refuseSameFile(path, flags.output as string);
    return (await import("./embed.ts")).embed(path, flags.output as string, flags);
  })
    .requiredOption("-o, --output <file>", "a .js, .ts or .h file")
    .option("--name <identifier>", "what to call it; by default after the output");
  trp
    .command("version")
    .description("print the version")
    .action(() => printOutput(lines([manifest.version])));
  return trp;
}
