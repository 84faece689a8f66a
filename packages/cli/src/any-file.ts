// For the commands that write source code, which take a packed file or any input.
import { packUnlessPacked } from "@trpkit/input";
import { inputName, naming } from "@trpkit/node";
import { type CheckedFile, type InferredTypes, inferTypes } from "@trpkit/plugins";
import { Command } from "commander";
import type { Flags } from "./flags.ts";
import { type InputFlags, optionsOf, withInputFlags } from "./input-flags.ts";
import { inMemory } from "./packed-file.ts";
import { say } from "./print.ts";

/** A file as an import of it would give it. */
interface ImportedFile {
  file: CheckedFile;
  inferTypes(): InferredTypes;
}

/** Gives `use` a packed file as it is, or an input packed by the flags, and names it in any error about it. */
export async function withAnyFile(
  path: string,
  flags: Flags & InputFlags,
  use: (file: ImportedFile) => Promise<void>,
): Promise<void> {
  const onWarning = (message: string): void => say(flags, `warning: ${message}`);
  const { bytes, origin } = await packUnlessPacked(path, { ...(await optionsOf(flags)), onWarning });
  const unused =
    origin === "packed" && withInputFlags(new Command()).options.find((flag) => flag.attributeName() in flags);
  if (unused) onWarning(`${inputName(path)} is packed already, so ${unused.long} does nothing: see trp convert`);
  return naming(path, async () => {
    const { dictionary, store } = await inMemory(bytes, flags);
    const file = { bytes, format: store.format, keyCodec: store.keyCodec };
    return use({ file, inferTypes: () => inferTypes(dictionary, { ...file, hasKeys: origin === "entries" }) });
  });
}
