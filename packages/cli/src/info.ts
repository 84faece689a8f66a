import { inspectNative, Source } from "@trpkit/reader";
import type { Flags } from "./flags.ts";
import { type PackedFile, printLines } from "./packed-file.ts";

export function info({ bytes, store }: PackedFile, flags: Flags): Promise<void> {
  const { sections, ...declared } = inspectNative(new Source(bytes));
  const facts = { format: store.format, root: store.root.kind, bytes: bytes.length, ...declared };
  if (flags.json) return printLines([JSON.stringify({ ...facts, sections })]);
  const spaced = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return printLines([
    ...Object.entries(facts).map(([name, value]) => `${spaced(name).padEnd(16)}${value}`),
    "",
    ...sections.map(({ name, bytes: size }) => {
      const share = size / bytes.length;
      const bar = process.stdout.isTTY ? `  ${"█".repeat(Math.round(30 * share))}` : "";
      return `${name.padEnd(16)}${String(size).padStart(10)}${(100 * share).toFixed(1).padStart(7)}%${bar}`;
    }),
  ]);
}
