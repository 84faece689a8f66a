import { writeOutput } from "@trpkit/node";
import type { Ref } from "@trpkit/reader";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";

function* jsonLine(file: PackedFile, ref: Ref, indent: number): Generator<string> {
  yield* file.json(ref, indent);
  yield "\n";
}

export function decode(file: PackedFile, output: string, flags: Flags): Promise<void> {
  return writeOutput(output, jsonLine(file, file.store.root, flags.pretty ? 2 : 0));
}

export function get(file: PackedFile, key: string, path: string[], flags: Flags): Promise<void> {
  const { dictionary } = file;
  const [first = key, ...steps] = key.match(/[^.[\]]+/g) ?? [];
  const asPath = /^([^.[\]]+|\[\d+\])(\.[^.[\]]+|\[\d+\])*$/.test(key);
  const isWhole = !asPath || (!file.keyCodec?.parse && dictionary.refAt([key]));
  const ref = dictionary.refAt(isWhole ? [file.parseKey(key), ...path] : [file.parseKey(first), ...steps, ...path]);
  if (!ref)
    throw new Stop(Exit.NoSuchKey, `no such key: ${[key, ...path].map((step) => JSON.stringify(step)).join(" ")}`);
  const value = flags.raw && ref.kind === "scalar" ? ref.value() : undefined;
  if (typeof value === "string") return writeOutput("-", [`${value}\n`]);
  return writeOutput("-", value instanceof Uint8Array ? [value] : jsonLine(file, ref, 0));
}
