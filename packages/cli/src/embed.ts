import { basename, extname } from "node:path";
import { fail } from "@trpkit/format";
import { headerSource, isIdentifier, moduleSource } from "@trpkit/plugins";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";
import { withWholeFile } from "./packed-file.ts";
import { printOutput } from "./print.ts";

export function embed(input: string, output: string, flags: Flags): Promise<void> {
  const extension = extname(output).toLowerCase();
  if (output !== "-" && !/^\.(m?[jt]s|h)$/.test(extension))
    throw new Stop(Exit.Usage, `the output must end in .js, .ts or .h, unlike ${output}`);
  const language = extension === ".h" ? "c" : "js";
  const stem = basename(output, extname(output)).replace(/\W/g, "_");
  const name = flags.name ?? (output !== "-" && isIdentifier(stem, language) ? stem : "dictionary");
  if (!isIdentifier(name, language))
    throw new Stop(Exit.Usage, `--name must be an identifier and no reserved word, unlike ${JSON.stringify(name)}`);
  return withWholeFile(input, flags, ({ bytes, store }) => {
    if (language === "c" && store.format !== "native")
      fail("UNSUPPORTED", "the C reader takes the native format: run trp convert first");
    return printOutput(
      language === "c" ? headerSource(bytes, name) : moduleSource(bytes, store.keyCodec, name),
      output,
    );
  });
}
