import type { Flags } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";
import { isOnlyWord, valueAt } from "./path.ts";
import type { Output } from "./print.ts";

export function* get(file: PackedFile, steps: string[], flags: Flags): Output {
  const ref = valueAt(file, steps, flags.exact || isOnlyWord(file, steps[0]));
  const value = flags.raw && ref.kind === "scalar" ? ref.value() : undefined;
  if (value instanceof Uint8Array) yield value;
  else yield* typeof value === "string" ? [value, "\n"] : file.document(ref, flags);
}
