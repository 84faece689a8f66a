// The least that opening a file takes. It brings the tuned lookup with it, but no walker of arcs and no decoder of values.
import { fail, TRIEPACK_MAGIC, uint32, type Value } from "@trpkit/format";
import { Body } from "../native/body.ts";
import { readRoot } from "../native/root.ts";
import { BufferSource } from "../native/source.ts";
import { checkFile } from "../native/verify.ts";
import { type Bytes, checkKeyCodec, limitOf, type OpenOptions, toBytes } from "../options.ts";
import { LoadedFile } from "./loaded-file.ts";

/**
 * Opens a native file where it lies, for the other functions of `trpkit/core`. Nothing is copied or unpacked, so the bytes
 * must not change while it is in use. A TriePack file is `UNSUPPORTED`.
 */
export function load<V = Value>(bytes: Bytes, options?: OpenOptions<string, V>): LoadedFile<string, V>;
/** The same for a file whose keys are not text. */
export function load<V = Value, K = string>(bytes: Bytes, options: OpenOptions<K, V>): LoadedFile<K, V>;
export function load<V, K>(input: Bytes, options: OpenOptions<K, V> = {}): LoadedFile<K, V> {
  const { verify = true } = options;
  const bytes = toBytes(input);
  if (uint32(bytes, 0) === TRIEPACK_MAGIC) fail("UNSUPPORTED", "a TriePack file needs open of trpkit/reader");
  checkFile(bytes, verify);
  const root = readRoot(new Body(new BufferSource(bytes), limitOf(options)));
  checkKeyCodec(root.body.header, options);
  return new LoadedFile(root, options, root.dictionary?.lookup);
}
