import { Builder } from "@trpkit/encoder";
import { fail, KEY_CODEC_NAMES } from "@trpkit/format";
import { addText, type Input } from "./add-text.ts";
import type { EncodeFileOptions, InputOptions } from "./options.ts";
import { searchOf } from "./search.ts";
import type { Platform } from "./text/platform.ts";

/** An input, packed in memory. */
export interface Packed {
  bytes: Uint8Array<ArrayBuffer>;
  /** The number of keys, or 0 if the root is an array or a scalar. */
  keys: number;
  inputBytes: number;
  /** Whether the input was one JSON document, and not rows, lines or records that have keys. */
  isDocument: boolean;
}

/** Opens an input. It tells `onRead` how many bytes have come, and the size of the whole or else 0. */
export type OpenInput = (onRead: (read: number, size: number) => void) => AsyncGenerator<Uint8Array>;

/** Packs an input from wherever it comes. `name` is its file's, whose extension tells the format. */
export async function pack(
  open: OpenInput,
  name: string,
  given: EncodeFileOptions<unknown>,
  platform: Platform,
): Promise<Packed> {
  const options = await withCodec(given);
  const builder = new Builder(options);
  let inputBytes = 0;
  const chunks = open((read, size) => {
    inputBytes = read;
    input.size = size;
    if (size) options.onProgress?.({ phase: "read", fraction: Math.min(1, read / size) });
  });
  // Only a file has a size, and only a file can be read twice.
  const input: Input = { name, chunks, size: 0, again: () => (input.size > 0 ? open(() => {}) : undefined) };
  await addText(builder, input, options, platform).finally(() => chunks.return(undefined));
  return { bytes: builder.finish(), keys: builder.keyCount, inputBytes, isDocument: builder.isDocument };
}

/** The options with a key codec in place of its name, and `search` as an object. The hash functions are loaded only then. */
export async function withCodec<T extends EncodeFileOptions<unknown>>(
  options: T,
): Promise<Omit<T, "keyCodec" | "search"> & InputOptions> {
  const { keyCodec } = options;
  const search = searchOf(options);
  if (typeof keyCodec !== "string") return { ...options, search, keyCodec };
  if (!KEY_CODEC_NAMES.includes(keyCodec))
    fail("BAD_INPUT", `the option keyCodec is a codec or one of ${KEY_CODEC_NAMES.join(", ")}, not ${keyCodec}`);
  return { ...options, search, keyCodec: (await import("@trpkit/keys")).codecNamed(keyCodec) };
}
