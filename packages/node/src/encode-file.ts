import { isUtf8 } from "node:buffer";
import { extname } from "node:path";
import { addJson, Builder, characterLength, type EncodeOptions, markLength, placeIn } from "@trpkit/encoder";
import { fail, MAGIC, TrpError, uint32 } from "@trpkit/format";
import { isSameFile, readInput, writeOutput } from "./files.ts";
import { addWordList, lineOfKey } from "./word-list.ts";

export const INPUT_FORMATS = ["json", "lines"] as const;

export interface EncodeFileOptions<K = string, V = unknown> extends EncodeOptions<K, V> {
  /** The kind of input. By default it comes from the extension, else from the content. */
  inputFormat?: (typeof INPUT_FORMATS)[number];
}

/** What `encodeFile` did. */
export interface EncodeFileResult {
  /** The number of keys, or 0 if the root is an array or a scalar. */
  keys: number;
  inputBytes: number;
  outputBytes: number;
}

/** Packs a JSON file or a word list, and replaces `output` whole or not at all. `-` is standard input or output. */
export async function encodeFile<K = string, V = unknown>(
  input: string,
  output: string,
  options: EncodeFileOptions<K, V> = {},
): Promise<EncodeFileResult> {
  if (await isSameFile(input, output)) fail("BAD_INPUT", `${output} is the input: choose another output`);
  const builder = new Builder(options as EncodeOptions<unknown>);
  const raw = await readInput(input);
  let packed: Uint8Array;
  try {
    const bytes = asUtf8(raw);
    const format = options.inputFormat ?? formatOf(input, bytes);
    if (!INPUT_FORMATS.includes(format)) fail("BAD_INPUT", `the option inputFormat is json or lines, not ${format}`);
    if (format === "json") addJson(builder, bytes);
    else {
      builder.placeOf = (index) => `on line ${lineOfKey(bytes, index)}`;
      addWordList(builder, bytes);
    }
    packed = builder.finish();
  } catch (error) {
    if (error instanceof TrpError) error.message = `${input === "-" ? "standard input" : input}: ${error.message}`;
    throw error;
  }
  await writeOutput(output, [packed]);
  return { keys: builder.keyCount, inputBytes: raw.length, outputBytes: packed.length };
}

function formatOf(path: string, bytes: Uint8Array): (typeof INPUT_FORMATS)[number] {
  const extension = extname(path).toLowerCase();
  if (extension === ".json") return "json";
  if (extension === ".txt") return "lines";
  if ([".csv", ".tsv", ".jsonl", ".ndjson"].includes(extension))
    fail(
      "UNSUPPORTED",
      `${extension} files are not read: give JSON, or take each line as a key with --input-format lines`,
    );
  const first = bytes.subarray(markLength(bytes)).find((byte) => byte > 32);
  return first === 0x7b || first === 0x5b ? "json" : "lines";
}

/** Text as valid UTF-8. UTF-16 is told by its byte-order mark, or by the zero half of its first line end or ASCII letter. */
function asUtf8(bytes: Uint8Array): Uint8Array {
  if (uint32(bytes, 0) === MAGIC) fail("BAD_INPUT", "it is packed already");
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) fail("BAD_INPUT", "it is compressed with gzip: unpack it first");
  const mark = bytes[0] * 256 + bytes[1];
  const zero = bytes.subarray(0, 4096).indexOf(0);
  if (zero >= 0 && (uint32(bytes, 0) >>> 16 === 0 || mark === 0) && bytes.length > 3)
    fail("BAD_INPUT", "it is UTF-32 or no text at all: save it as UTF-8");
  if (mark === 0xfffe || mark === 0xfeff || zero >= 0) {
    const isLittle = mark === 0xfffe || (mark !== 0xfeff && zero % 2 === 1);
    const hasLineEnd = (text: string): boolean => /[\r\n]|^\s*[[{]/.test(text);
    try {
      const text = new TextDecoder(isLittle ? "utf-16le" : "utf-16be", { fatal: true }).decode(bytes);
      if (mark === 0xfffe || mark === 0xfeff || hasLineEnd(text)) return new TextEncoder().encode(text);
    } catch {
      // The message below says it.
    }
    fail("BAD_INPUT", `it is neither UTF-8 text nor valid UTF-16 (see byte ${Math.max(0, zero)}): save it as UTF-8`);
  }
  if (isUtf8(bytes)) return bytes;
  let at = 0;
  while (bytes[at] < 0x80 || characterLength(bytes, at)) at += bytes[at] < 0x80 ? 1 : characterLength(bytes, at);
  return fail("BAD_INPUT", `byte ${at} (${placeIn(bytes, at)}) is not valid UTF-8: save the file as UTF-8`);
}
