import { Builder, type EncodeOptions } from "@trpkit/encoder";
import { fail } from "@trpkit/format";
import { isSameFile, naming, streamInput, writeOutput } from "@trpkit/node";
import { addText } from "./add-text.ts";
import type { EncodeFileOptions, InputOptions } from "./options.ts";

/** What `encodeFile` did. */
export interface EncodeFileResult {
  /** The number of keys, or 0 if the root is an array or a scalar. */
  keys: number;
  inputBytes: number;
  outputBytes: number;
}

/** Packs an input file in memory. */
export function packFile(
  input: string,
  options: InputOptions,
): Promise<{ bytes: Uint8Array; keys: number; inputBytes: number }> {
  const builder = new Builder(options as EncodeOptions<unknown>);
  let inputBytes = 0;
  const raw = streamInput(input, (read, size) => {
    inputBytes = read;
    if (size) options.onProgress?.({ phase: "read", fraction: Math.min(1, read / size) });
  });
  return naming(input, async () => {
    await addText(builder, raw, input, options).finally(() => raw.return(undefined));
    return { bytes: builder.finish(), keys: builder.keyCount, inputBytes };
  });
}

/** Packs JSON, JSON Lines, a table or a word list, and replaces `output` whole or not at all. `-` is standard input or output. */
export async function encodeFile<K = string, V = unknown>(
  input: string,
  output: string,
  options: EncodeFileOptions<K, V> = {},
): Promise<EncodeFileResult> {
  if (await isSameFile(input, output)) fail("BAD_INPUT", `${output} is the input: choose another output`);
  const { bytes, keys, inputBytes } = await packFile(input, options as InputOptions);
  await writeOutput(output, [bytes]);
  return { keys, inputBytes, outputBytes: bytes.length };
}
