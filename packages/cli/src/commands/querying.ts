// The commands that look things up. Of a large file or a URL they read only the pages that they need.
import { MAX_FUZZY_DISTANCE } from "@trpkit/format";
import { MAX_SEARCH_DISTANCE } from "@trpkit/reader";
import type { Command } from "commander";
import { type Flags, wholeNumber } from "../flags.ts";
import { get } from "../get.ts";
import { complete, fuzzy, list, lookup, match, prefixes, select } from "../listings.ts";
import { type PackedFile, printQuery } from "../packed-file.ts";
import { dictionaryAt } from "../path.ts";
import type { Output } from "../print.ts";
import { search } from "../search.ts";
import { type About, defineReading } from "./define.ts";

type QueryCommand = (file: PackedFile, operands: string[], flags: Flags) => Output;

/** Defines a command whose first operand is the file to query. */
export function defineQuery(trp: Command, about: About, query: QueryCommand): Command {
  return defineReading(trp, about, ([path, ...operands], flags) =>
    printQuery(path, flags, (file) => query(file, operands, flags)),
  );
}

/** Defines a query about keys: those of the root, or of the object that `--at` names. */
export function defineKeyQuery(trp: Command, about: About, query: QueryCommand): Command {
  return withAt(
    defineQuery(trp, about, (file, operands, flags) => query(dictionaryAt(file, flags.at), operands, flags)),
  );
}

function withAt(command: Command): Command {
  return command.option("--at <path>", "work on the nested object at a path, such as .a.b[0] (default: the root)");
}

function withValues(command: Command): Command {
  return command.option("--values", "add a tab and the value as JSON").option("--json", "print one JSON object a line");
}

const LOOSE = "as --fold, and ignore full-width forms, kinds of apostrophe and more";

function withFolding(command: Command): Command {
  return command
    .option("--fold", "ignore letter case and accents")
    .option("--loose", LOOSE)
    .option("--ignore-case", "ignore letter case only");
}

function withLimit(command: Command, byDefault: string): Command {
  return command.option("--limit <n>", `the most keys (default: ${byDefault})`, wholeNumber());
}

function withRange(command: Command, limit = "all"): Command {
  return withFolding(withLimit(command, limit))
    .option("--offset <n>", "pass over so many keys (default: 0)", wholeNumber())
    .option("--from <key>", "start at this key")
    .option("--to <key>", "stop before this key")
    .option("--reverse", "last key first")
    .option("--count", "print only the number of keys");
}

export function addQueryCommands(trp: Command): void {
  trp.commandsGroup("Look up and search:");
  const listing = (about: About, query: QueryCommand): Command => withValues(defineKeyQuery(trp, about, query));

  defineQuery(
    trp,
    {
      usage: "get <file> <key> [path...]",
      summary: "print the value of a key, or at a path",
      examples: ["trp get cities.trp Paris", "trp get cities.trp .Paris.people", "trp get cities.trp . --pretty"],
    },
    (file, steps, flags) => get(file, steps, flags),
  )
    .option("--exact", "never read the key as a path")
    .option("--raw", "print a string or a blob as it is")
    .option("--pretty", "indent by two spaces");

  listing(
    {
      usage: "lookup <file> <word>",
      summary: "list the spellings of a word",
      examples: ["trp lookup cities.trp paris --values"],
    },
    (file, [word], flags) => lookup(file, word, flags),
  )
    .option("--fold", "ignore letter case and accents (the default)")
    .option("--loose", LOOSE)
    .option("--ignore-case", "ignore letter case only");

  const lists = listing(
    {
      usage: "list <file>",
      summary: "list keys in order",
      examples: ["trp list words.trp --from m --limit 20", "trp list cities.trp --at .Paris --values"],
    },
    (file, _, flags) => list(file, flags),
  );
  withRange(lists.option("--prefix <prefix>", "only keys that start so"));

  const searching = defineQuery(
    trp,
    {
      usage: "search <file> <query>",
      summary: "find records by their words; without an index, list the keys with a prefix",
      examples: ["trp search words.trp tea"],
    },
    (file, [query], flags) => search(file, query, flags),
  );
  withRange(withValues(withAt(searching)), "10 hits, or all keys").option(
    "--distance <n>",
    `with an index, the most edits in each word, up to ${MAX_SEARCH_DISTANCE} (default: 0)`,
    wholeNumber(MAX_SEARCH_DISTANCE),
  );

  const completing = listing(
    {
      usage: "complete <file> <prefix>",
      summary: "list the keys with a prefix, heaviest first",
      examples: ["trp complete cities.trp Pa --limit 5"],
    },
    (file, [prefix], flags) => complete(file, prefix, flags),
  );
  withFolding(withLimit(completing, "10"));

  const near = listing(
    {
      usage: "fuzzy <file> <word>",
      summary: "list the keys within some edits of a word",
      examples: ["trp fuzzy words.trp recieve --distance 2"],
    },
    (file, [word], flags) => fuzzy(file, word, flags),
  );
  withFolding(withLimit(near, "all"))
    .option("--distance <n>", `the most edits, up to ${MAX_FUZZY_DISTANCE}`, wholeNumber(MAX_FUZZY_DISTANCE), 1)
    .option("--partial", "take the word as the start of a key, for search as you type");

  const matching = defineReading(
    trp,
    {
      usage: "match <file> <pattern>",
      summary: "list the keys that fit a pattern of ?, * and [a-c]",
      examples: ["trp match words.trp 't?a*'", "trp match words.trp --regex '^(tea|coffee)pot$'"],
    },
    async ([path, pattern], flags) => {
      const automaton = flags.regex && (await import("../regex.ts")).automatonOf(pattern, flags);
      return printQuery(path, flags, (whole) => {
        const file = dictionaryAt(whole, flags.at);
        return automaton ? select(file, automaton, flags) : match(file, pattern, flags);
      });
    },
  );
  withFolding(withLimit(withValues(withAt(matching)), "all")).option("--regex", "the pattern is a regular expression");

  listing(
    {
      usage: "prefixes <file> <text>",
      summary: "list the keys that start a text",
      examples: ["trp prefixes words.trp teapots --longest"],
    },
    (file, [text], flags) => prefixes(file, text, flags),
  ).option("--longest", "only the longest");

  const scanning = defineReading(
    trp,
    {
      usage: "scan <file> [textfile]",
      summary: "find the keys in a text",
      examples: ["trp scan words.trp letter.txt --whole-words --fold"],
    },
    async ([path, text = "-"], flags) => (await import("../scan.ts")).scan(path, text, flags),
  );
  withFolding(withValues(withAt(scanning)))
    .option("--overlapping", "every match (default: the longest at the leftmost place, and on from its end)")
    .option("--whole-words", "no letter, digit or mark may touch a match")
    .option("--encoding <name>", "the text's character encoding (default: UTF-8 or UTF-16)");
}
