import { TRIEPACK_MAGIC, uint32, type Value } from "@trpkit/format";
import { fileOf } from "./core/from-store.ts";
import { toJSON } from "./core/paths.ts";
import { type Dictionary, dictionaryOf } from "./dictionary.ts";
import { BufferSource } from "./native/source.ts";
import { openNative } from "./native/store.ts";
import { checkFile } from "./native/verify.ts";
import { type Bytes, checkKeyCodec, limitOf, type OpenOptions, toBytes } from "./options.ts";
import type { Store } from "./store.ts";
import { openTriePack } from "./triepack/store.ts";

/** Opens a file of either format. */
export function openStore(input: Bytes, options: OpenOptions<unknown, unknown>): Store {
  const { verify = true, keyCodec } = options;
  const bytes = toBytes(input);
  if (uint32(bytes, 0) === TRIEPACK_MAGIC)
    return openTriePack(bytes, verify, limitOf(options), keyCodec?.name === "bytes" ? keyCodec.print : undefined);
  checkFile(bytes, verify);
  return openNative(new BufferSource(bytes), limitOf(options));
}

/** Opens a file where it lies. Nothing is copied or unpacked, so the bytes must not change while it is in use. */
export function open<V = Value>(bytes: Bytes, options?: OpenOptions<string, V>): Dictionary<string, V>;
/** The same for a file whose keys are not text. */
export function open<V = Value, K = string>(bytes: Bytes, options: OpenOptions<K, V>): Dictionary<K, V>;
export function open<V, K>(bytes: Bytes, options: OpenOptions<K, V> = {}): Dictionary<K, V> {
  return dictionaryOf(checkKeyCodec(openStore(bytes, options), options), options);
}

/** Decodes a whole file. With a `valueCodec`, each top-level value of a dictionary goes through it. */
export function decode<K = string>(bytes: Bytes, options: OpenOptions<K, unknown> = {}): Value {
  const store = checkKeyCodec(openStore(bytes, options), options);
  const value = toJSON(fileOf(store, options));
  const { valueCodec } = options;
  if (!valueCodec || Array.isArray(value) || typeof value !== "object" || ArrayBuffer.isView(value) || !value)
    return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, valueCodec.decode(member) as Value]));
}
