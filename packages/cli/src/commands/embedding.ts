// The commands that write source code.
import { checkOutput } from "@trpkit/node";
import { type Command, Option } from "commander";
import type { EmbedFlags } from "../embed.ts";
import { withInputFlags } from "../input-flags.ts";
import type { TypesFlags } from "../types.ts";
import { defineReading, withOutput } from "./define.ts";

export function addEmbeddingCommands(trp: Command): void {
  trp.commandsGroup("Use in a program:");

  const embed = defineReading<EmbedFlags>(
    trp,
    {
      usage: "embed <file>",
      summary: "write a module or a C header that holds a packed file or any input",
      examples: [
        "trp embed words.trp -o words.ts",
        "trp embed cities.csv -o cities.cjs --key name",
        "trp embed data.json -o data.js --form view",
        "trp embed words.trp -o words.h",
      ],
    },
    async ([path], flags) => {
      const output = flags.output as string;
      await checkOutput(output, { kind: "text", inputs: [path], force: flags.force });
      return (await import("../embed.ts")).embed(path, output, flags);
    },
  );
  withOutput(embed, "a .js, .cjs, .ts or .h file", true).option(
    "--name <identifier>",
    "what to call it (default: after the output)",
  );
  embed.addOption(
    new Option("--form <form>", "what a module exports (default: dictionary)").choices(["dictionary", "view", "core"]),
  );
  withInputFlags(embed);

  const types = defineReading<TypesFlags>(
    trp,
    {
      usage: "types <file>",
      summary: "print the TypeScript type of a packed file or of any input",
      examples: ["trp types cities.csv --key name --declare", "trp types data.json -o data-types.ts"],
    },
    async ([path], flags) => (await import("../types.ts")).types(path, flags),
  );
  types.option("--declare", "write beside the file the declarations that type its imports");
  withInputFlags(withOutput(types, "where to write (default: standard output)"));
}
