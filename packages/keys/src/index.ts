import type { KeyCodec, KeyCodecName } from "@trpkit/format";
import { bytesKeys, intKeys, sequenceKeys } from "./codecs.ts";
import { hashedKeys } from "./hashed.ts";

export { bytesKeys, hashedKeys, intKeys, sequenceKeys };

/** The codec that a file or a flag names. Text needs none. */
export function codecNamed(name: KeyCodecName): KeyCodec<unknown> | undefined {
  if (name === "text") return undefined;
  if (name === "bytes" || name === "int") return name === "int" ? intKeys : bytesKeys;
  return name === "sequence" ? sequenceKeys : hashedKeys(name);
}
