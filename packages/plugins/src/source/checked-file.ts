import type { KeyCodecName } from "@trpkit/format";

/** A packed file that has been checked, with what its header says. */
export interface CheckedFile {
  bytes: Uint8Array;
  format: "native" | "triepack";
  keyCodec: KeyCodecName;
}
