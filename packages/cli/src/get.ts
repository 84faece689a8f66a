import type { Ref } from "@trpkit/reader";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";
import type { Output } from "./print.ts";

function find({ dictionary, store }: PackedFile, first: unknown, rest: string[]): Ref | undefined {
  // The keys of a TriePack document are whole paths. Looking there first spares nesting it.
  const rank = store.format === "triepack" && rest.length === 0 ? dictionary.indexOf(first) : -1;
  return rank >= 0 ? store.members?.refAt(rank) : dictionary.refAt([first, ...rest]);
}

export function* get(file: PackedFile, key: string, path: string[], flags: Flags): Output {
  const [first = key, ...steps] = key.match(/[^.[\]]+/g) ?? [];
  const asPath = /^([^.[\]]+|\[\d+\])(\.[^.[\]]+|\[\d+\])*$/.test(key);
  const isWhole = !asPath || (!file.keyCodec?.parse && find(file, key, []));
  const ref = find(file, file.parseKey(isWhole ? key : first), isWhole ? path : [...steps, ...path]);
  if (!ref)
    throw new Stop(Exit.NoSuchKey, `no such key: ${[key, ...path].map((step) => JSON.stringify(step)).join(" ")}`);
  const value = flags.raw && ref.kind === "scalar" ? ref.value() : undefined;
  if (value instanceof Uint8Array) yield value;
  else {
    yield* typeof value === "string" ? [value] : file.json(ref);
    yield "\n";
  }
}
