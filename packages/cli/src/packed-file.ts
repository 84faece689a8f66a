import { type KeyCodec, TrpError } from "@trpkit/format";
import { codecNamed } from "@trpkit/keys";
import { readInput, writeOutput } from "@trpkit/node";
import { Dictionary, jsonChunks, openStore, type Ref, type Store } from "@trpkit/reader";
import { fromArguments } from "./exit.ts";
import type { Flags } from "./flags.ts";

/** A file that a command reads, with the key codec that it names. */
export class PackedFile {
  readonly bytes: Uint8Array;
  readonly store: Store;
  readonly keyCodec: KeyCodec<unknown> | undefined;
  readonly dictionary: Dictionary<unknown>;

  constructor(bytes: Uint8Array, flags: Flags) {
    this.bytes = bytes;
    this.store = openStore(bytes, flags);
    this.keyCodec = codecNamed(this.store.keyCodec);
    this.dictionary = new Dictionary(this.store.root, { keyCodec: this.keyCodec });
  }

  /** The key that an argument stands for. */
  parseKey(text: string | undefined): unknown {
    const { keyCodec } = this;
    if (text === undefined || !keyCodec?.parse) return text;
    return fromArguments(() => {
      const key = keyCodec.parse?.(text);
      keyCodec.encode(key);
      return key;
    });
  }

  /** The text that stands for a key from a listing. */
  printKey(key: unknown): string {
    return this.keyCodec?.parse ? this.keyCodec.print(this.keyCodec.encode(key)) : (key as string);
  }

  json(ref: Ref, indent = 0): Iterable<string> {
    return jsonChunks(ref, { indent, keyCodec: this.keyCodec });
  }
}

/** Opens a file for `use`, and names it in any error about it. */
export async function withFile(path: string, flags: Flags, use: (file: PackedFile) => Promise<void>): Promise<void> {
  const bytes = await readInput(path);
  try {
    await use(new PackedFile(bytes, flags));
  } catch (error) {
    if (error instanceof TrpError && error.code !== "IO")
      error.message = `${path === "-" ? "standard input" : path}: ${error.message.replace("maxUnpackedBytes", "--max-unpacked-bytes")}`;
    throw error;
  }
}

/** Prints lines to standard output, many to a write. */
export function printLines(lines: Iterable<string>): Promise<void> {
  function* batches(): Generator<string> {
    let batch = "";
    for (const line of lines) {
      batch += `${line}\n`;
      if (batch.length < 1 << 16) continue;
      yield batch;
      batch = "";
    }
    if (batch) yield batch;
  }
  return writeOutput("-", batches());
}

/** A key as it is, or as a JSON string if a line could not hold it or it might be taken for one. */
export function shownKey(key: string): string {
  if (!/^"|[\p{Cc}\p{Cs}]/u.test(key)) return key;
  return JSON.stringify(key).replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
