// `trp types`: the type of a file's content, as a TypeScript module or as the declarations of its imports.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { checkOutput, isUrl } from "@trpkit/node";
import { declarations, typesModule } from "@trpkit/plugins";
import { withAnyFile } from "./any-file.ts";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";
import type { InputFlags } from "./input-flags.ts";
import { printOutput, say } from "./print.ts";

/** The flags of `trp types`. */
export interface TypesFlags extends Flags, InputFlags {
  declare?: boolean;
}

/** With `.d.ts` alone, TypeScript would take the file for the types of a plain import of the input. */
const DECLARATIONS = ".imports.d.ts";

/** The nearest folder with a `tsconfig.json`. */
function projectOf(folder: string): string | undefined {
  if (existsSync(join(folder, "tsconfig.json"))) return folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder));
}

/** The files of this name below a folder, where TypeScript looks for them. */
function* filesNamed(name: string, folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name === name) yield join(folder, name);
    else if (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name))
      yield* filesNamed(name, join(folder, entry.name));
  }
}

/** Another file of the same name in the project, whose declarations would be for the same imports. */
function namesakeOf(output: string): string | undefined {
  const own = resolve(output);
  const project = projectOf(dirname(own));
  try {
    return project && [...filesNamed(basename(own), project)].find((path) => path !== own);
  } catch {
    // A folder that cannot be listed costs only the warning.
    return undefined;
  }
}

/** Writes the types of a packed file or any input. */
export async function types(input: string, flags: TypesFlags): Promise<void> {
  if (flags.declare && (input === "-" || isUrl(input)))
    throw new Stop(Exit.Usage, "--declare types the imports of a file: name one");
  const output = flags.output ?? (flags.declare ? input + DECLARATIONS : "-");
  await checkOutput(output, { kind: "text", inputs: [input], force: flags.force });
  await withAnyFile(input, flags, ({ file, inferTypes }) =>
    printOutput(
      [flags.declare ? declarations(basename(input), file, inferTypes()) : typesModule(inferTypes())],
      output,
    ),
  );
  if (!flags.declare || output === "-") return;
  say(flags, `${output}: the types of every import of ${basename(input)}`);
  const namesake = namesakeOf(output);
  if (namesake)
    say(
      flags,
      `warning: TypeScript cannot tell its imports from those of ${relative(".", namesake)}: rename one input`,
    );
}
