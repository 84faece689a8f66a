// What `trp info` and `trp dump` show of a file, in either format.
import type { KeyCodecName } from "@trpkit/format";

/** What a file declares, and where its bytes go. */
export interface FileInfo {
  version: number;
  keys: number;
  longestKey: number;
  keyCodec: KeyCodecName;
  flavour?: "flat" | "document";
  depth?: number;
  unpackedBytes?: number;
  weighted?: boolean;
  /** If it has a search index: the fields that this was made of, and the number of records. */
  searchFields?: string[];
  searchRecords?: number;
  /** Every part of the file, in order. */
  sections: { name: string; bytes: number }[];
}

/** Makes a line of a dump: the position, the first bytes there, and what they mean. */
export type DumpLine = (start: number, end: number, meaning: string) => string;

const hex = (byte: number): string => byte.toString(16).padStart(2, "0");

export function dumpLine(bytes: Uint8Array): DumpLine {
  return (start, end, meaning) => {
    const shown = Array.from(bytes.subarray(start, Math.min(end, start + 8)), hex).join(" ");
    return `${String(start).padStart(6)}  ${(shown + (end - start > 8 ? " …" : "")).padEnd(25)}  ${meaning}`;
  };
}

/** Bytes in quotes, with an escape for each that is not plain ASCII. */
export function quote(bytes: Uint8Array): string {
  const isPlain = (byte: number): boolean => byte >= 32 && byte < 127 && byte !== 34 && byte !== 92;
  return `"${Array.from(bytes, (byte) => (isPlain(byte) ? String.fromCharCode(byte) : `\\x${hex(byte)}`)).join("")}"`;
}
