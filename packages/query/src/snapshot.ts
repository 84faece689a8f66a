// Some queries look at their arguments again later: one of a remote file after each round trip, and an iterator of a
// `TrieMap` after each change. By then the caller may have altered a path, a key or a range, to use it for the next call.
// So such a query goes on with copies.
import type { KeyCodec } from "@trpkit/format";

/** A copy of a key, a path or a text. What cannot be a key is left as it is, for the query to refuse. */
export function snapshotKey<T>(key: T, codec: KeyCodec<unknown> | undefined): T;
export function snapshotKey(key: unknown, codec: KeyCodec<unknown> | undefined): unknown {
  if (typeof key !== "object" || key === null) return key;
  if (Array.isArray(key)) return key.map((step) => snapshotKey(step, codec));
  if (isBytes(key)) return new Uint8Array(key);
  try {
    // Only the user's own codec knows how to copy a key such as a `Date`.
    return codec && !codec.unordered ? codec.decode(codec.encode(key)) : key;
  } catch {
    return key;
  }
}

/** A copy of a range or of options, with the keys in it and the fields that it inherits. */
export function snapshotOptions<T>(options: T, codec: KeyCodec<unknown> | undefined): T;
export function snapshotOptions(options: unknown, codec: KeyCodec<unknown> | undefined): unknown {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return options;
  const copy: Record<string, unknown> = {};
  for (let owner = options; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner)) copy[name] = snapshotKey(Reflect.get(options, name), codec);
  return copy;
}

/** `instanceof` would miss the arrays of another realm, as under Jest. */
function isBytes(value: object): value is Uint8Array {
  return Reflect.get(value, Symbol.toStringTag) === "Uint8Array";
}
