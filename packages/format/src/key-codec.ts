/** The kinds of key. A file records the position of its kind in this list. */
export const KEY_CODEC_NAMES = ["text", "bytes", "int", "sequence", "md5", "sha1", "sha256"] as const;

/** The name of a kind of key, as `--key-codec` takes it. */
export type KeyCodecName = (typeof KEY_CODEC_NAMES)[number];

/** Turns keys into the bytes that a trie sorts and stores, and back. */
export interface KeyCodec<K> {
  readonly name: KeyCodecName;
  /** Throws `BAD_INPUT` for a key of the wrong type or range. */
  encode(key: K): Uint8Array;
  /** The result shares no memory with `bytes`. */
  decode(bytes: Uint8Array): K;
}
