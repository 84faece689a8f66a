// The constants of TriePack's format, version 1. spec/triepack.md says how its content maps to ours.

/** The first four bytes, read as a little-endian integer: "TRP" 00. */
export const TRIEPACK_MAGIC = 0x50_5254;

/** Where the big-endian fields of the header are. The three positions count bits from `Data`. */
export enum TriePackField {
  Version = 4,
  Flags = 6,
  Keys = 8,
  TrieStart = 12,
  TrieEnd = 16,
  DataEnd = 24,
  Data = 32,
}

/** The control symbols, in the order their codes are listed. The alphabet's codes come after them. */
export enum Control {
  End,
  EndValue,
  Skip,
  Branch = 5,
  Count,
}

export enum TriePackTag {
  Null,
  Boolean,
  Signed,
  Unsigned,
  Float32,
  Float64,
  String,
  Blob,
}

/** The key that marks a flattened document. Its value is 1 for an object, and 2 for an array. */
export const DOCUMENT_MARKER = "\x01root";
