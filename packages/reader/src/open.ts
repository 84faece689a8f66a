import { fail, TRIEPACK_MAGIC, uint32, type Value } from "@trpkit/format";
import { Dictionary } from "./dictionary.ts";
import { BufferSource } from "./native/source.ts";
import { openNative } from "./native/store.ts";
import { verifyNative } from "./native/verify.ts";
import { limitOf, type OpenOptions } from "./options.ts";
import type { Store } from "./store.ts";
import { openTriePack } from "./triepack/store.ts";

/** The bytes of a file: a buffer, or any view of one. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

export function toBytes(input: Bytes): Uint8Array {
  if (typeof input?.byteLength !== "number") fail("BAD_INPUT", `expected the bytes of a file, not ${typeof input}`);
  return ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
}

/** Opens a file of either format. */
export function openStore(input: Bytes, options: OpenOptions<unknown, unknown>): Store {
  const { verify = true } = options;
  const bytes = toBytes(input);
  if (uint32(bytes, 0) === TRIEPACK_MAGIC) return openTriePack(bytes, verify, limitOf(options), options.keyCodec);
  if (verify) verifyNative(bytes);
  return openNative(new BufferSource(bytes), limitOf(options));
}

/** Gives the store back if it has the kind of key that is asked for. */
export function checkKeyCodec(store: Store, { keyCodec }: OpenOptions<unknown, unknown>): Store {
  if ((keyCodec?.name ?? "text") !== store.keyCodec)
    fail(
      "KEY_CODEC",
      `the file has ${store.keyCodec} keys, not ${keyCodec?.name ?? "text"} keys: pass the keyCodec it was written with`,
    );
  return store;
}

/** Opens a file where it lies. Nothing is copied or unpacked, so the bytes must not change while it is in use. */
export function open<V = Value>(bytes: Bytes, options?: OpenOptions<string, V>): Dictionary<string, V>;
export function open<V = Value, K = string>(bytes: Bytes, options: OpenOptions<K, V>): Dictionary<K, V>;
export function open<V, K>(bytes: Bytes, options: OpenOptions<K, V> = {}): Dictionary<K, V> {
  return new Dictionary(checkKeyCodec(openStore(bytes, options), options), options);
}

/** Decodes a whole file. With a `valueCodec`, each top-level value of a dictionary goes through it. */
export function decode<K = string>(bytes: Bytes, options: OpenOptions<K, unknown> = {}): Value {
  const value = open(bytes, options).toJSON();
  const { valueCodec } = options;
  if (!valueCodec || Array.isArray(value) || typeof value !== "object" || ArrayBuffer.isView(value) || !value)
    return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, valueCodec.decode(member) as Value]));
}
