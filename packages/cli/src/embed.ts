// `trp embed`: a packed file or any input as source code.
import { basename, extname } from "node:path";
import { fail } from "@trpkit/format";
import {
  exportableMembers,
  headerSource,
  isBareExport,
  isCName,
  isJavaScriptName,
  isTakenInC,
  type ModuleForm,
  moduleSource,
} from "@trpkit/plugins";
import { withAnyFile } from "./any-file.ts";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";
import type { InputFlags } from "./input-flags.ts";
import { printOutput } from "./print.ts";

/** The flags of `trp embed`. */
export interface EmbedFlags extends Flags, InputFlags {
  name?: string;
  form?: ModuleForm;
}

/** The name that the user gave, or else one after the output. */
function nameFor(output: string, given: string | undefined, isHeader: boolean): string {
  const isName = isHeader ? isCName : isJavaScriptName;
  if (given !== undefined && !isName(given))
    throw new Stop(Exit.Usage, `--name must be an identifier and no reserved word, unlike ${JSON.stringify(given)}`);
  if (given !== undefined) return given;
  const stem = basename(output, extname(output)).replace(/\W/g, "_");
  if (output === "-" || !isName(stem)) return "dictionary";
  return isHeader && isTakenInC(stem) ? `${stem}_trp` : stem;
}

/** Writes a module or a C header, by the output's extension. */
export function embed(input: string, output: string, flags: EmbedFlags): Promise<void> {
  const extension = extname(output).toLowerCase();
  if (output !== "-" && !/^\.(m?[jt]s|cjs|h)$/.test(extension))
    throw new Stop(Exit.Usage, `the output must end in .js, .cjs, .ts or .h, unlike ${output}`);
  const isHeader = extension === ".h";
  if (isHeader && flags.form) throw new Stop(Exit.Usage, "--form is for modules: a header holds only the bytes");
  const name = nameFor(output, flags.name, isHeader);
  return withAnyFile(input, flags, ({ file, inferTypes }) => {
    if (isHeader && file.format !== "native")
      fail("UNSUPPORTED", "the C reader takes the native format: run trp convert first");
    if (isHeader) return printOutput(headerSource(file.bytes, name), output);
    const types = extension.endsWith("ts") ? inferTypes() : undefined;
    const form = flags.form ?? "dictionary";
    // Nothing is known of the tools that will read the module, so no export has a name in quotes.
    const members = (form === "view" ? exportableMembers(file) : []).filter(
      (each) => isBareExport(each) && each !== name,
    );
    return printOutput(moduleSource(file, { form, name, members, types, isCommonJs: extension === ".cjs" }), output);
  });
}
