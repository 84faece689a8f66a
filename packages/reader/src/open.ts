import { DEFAULT_MAX_UNPACKED_BYTES, fail, type Value } from "@trpkit/format";
import { type Codecs, Dictionary } from "./dictionary.ts";
import { Source } from "./native/source.ts";
import { openNative } from "./native/store.ts";
import { verifyNative } from "./native/verify.ts";
import type { Store } from "./store.ts";

/** The bytes of a file: a buffer, or any view of one. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** How to read. */
export interface OpenOptions<K = string, V = Value> extends Codecs<K, V> {
  /** Whether to check the checksum, which reads the whole file once. By default it is checked. */
  verify?: boolean;
  /** The most that one result may unpack to. By default 1 GiB. */
  maxUnpackedBytes?: number;
}

export function openStore(input: Bytes, options: Pick<OpenOptions, "verify" | "maxUnpackedBytes">): Store {
  const { verify = true, maxUnpackedBytes = DEFAULT_MAX_UNPACKED_BYTES } = options;
  if (typeof input?.byteLength !== "number") fail("BAD_INPUT", `expected the bytes of a file, not ${typeof input}`);
  if (!(maxUnpackedBytes >= 0)) fail("BAD_INPUT", `maxUnpackedBytes is a number from 0 up, not ${maxUnpackedBytes}`);
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  if (verify) verifyNative(bytes);
  return openNative(new Source(bytes), maxUnpackedBytes);
}

export function checkKeyCodec(store: Store, { keyCodec }: Codecs<unknown, unknown>): void {
  if ((keyCodec?.name ?? "text") !== store.keyCodec)
    fail(
      "KEY_CODEC",
      `the file has ${store.keyCodec} keys, not ${keyCodec?.name ?? "text"} keys: pass the keyCodec it was written with`,
    );
}

/** Opens a file where it lies. Nothing is copied or unpacked, so the bytes must not change while it is in use. */
export function open<V = Value>(bytes: Bytes, options?: OpenOptions<string, V>): Dictionary<string, V>;
export function open<V = Value, K = string>(bytes: Bytes, options: OpenOptions<K, V>): Dictionary<K, V>;
export function open<V, K>(bytes: Bytes, options: OpenOptions<K, V> = {}): Dictionary<K, V> {
  const store = openStore(bytes, options);
  checkKeyCodec(store, options);
  return new Dictionary(store.root, options);
}

/** Decodes a whole file. With a `valueCodec`, each top-level value of a dictionary goes through it. */
export function decode<K = string>(bytes: Bytes, options: OpenOptions<K, unknown> = {}): Value {
  const value = open(bytes, options).toJSON();
  const { valueCodec } = options;
  if (!valueCodec || Array.isArray(value) || typeof value !== "object" || ArrayBuffer.isView(value) || !value)
    return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, valueCodec.decode(member) as Value]));
}
