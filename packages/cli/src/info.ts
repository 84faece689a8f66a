// The commands about a file's bytes.
import {
  dumpNative,
  dumpTriePack,
  inspectNative,
  inspectTriePack,
  type TriePackStore,
  validateNative,
  validateTriePack,
} from "@trpkit/reader";
import type { Flags } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";
import { lines, type Output } from "./print.ts";

export function info(file: PackedFile, flags: Flags): Output {
  const { source, store } = file;
  const { sections, ...declared } =
    store.format === "native" ? inspectNative(source) : inspectTriePack(file.bytes, store as TriePackStore);
  const facts = {
    format: store.format,
    ...(store.format === "native" && { root: store.root.kind }),
    bytes: source.size,
    ...declared,
  };
  if (flags.json) return lines([JSON.stringify({ ...facts, sections })]);
  const spaced = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return lines([
    ...Object.entries(facts).map(([name, value]) => `${spaced(name).padEnd(16)}${value}`),
    "",
    ...sections.map(({ name, bytes }) => {
      const share = bytes / source.size;
      const bar = process.stdout.isTTY ? `  ${"█".repeat(Math.round(30 * share))}` : "";
      return `${name.padEnd(16)}${String(bytes).padStart(10)}${(100 * share).toFixed(1).padStart(7)}%${bar}`;
    }),
  ]);
}

export function validate({ bytes, store }: PackedFile, flags: Flags): Output {
  if (store.format === "native") validateNative(bytes);
  else validateTriePack(bytes, store as TriePackStore);
  return lines(flags.quiet ? [] : ["valid"]);
}

export function dump({ bytes, store }: PackedFile): Output {
  return lines(store.format === "native" ? dumpNative(bytes) : dumpTriePack(bytes, store as TriePackStore));
}
