import { corrupt, crc32, fail, refuseAltered, TriePackField } from "@trpkit/format";

/** What a TriePack file declares. Positions count bits from the start of the file. */
export interface TriePackHeader {
  keyCount: number;
  hasValues: number;
  trieStart: number;
  trieEnd: number;
  dataEnd: number;
}

export function readTriePackHeader(bytes: Uint8Array, verify: boolean): TriePackHeader {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const end = bytes.length - 4;
  if (end < TriePackField.Data) corrupt("length", bytes.length);
  const [trieStart, trieEnd, dataEnd] = [TriePackField.TrieStart, TriePackField.TrieEnd, TriePackField.DataEnd].map(
    (field) => view.getUint32(field) + 8 * TriePackField.Data,
  );
  const hasValues = view.getUint16(TriePackField.Flags);
  if (bytes[TriePackField.Version] !== 1 || hasValues > 1)
    fail(
      "UNSUPPORTED",
      `TriePack version ${bytes[TriePackField.Version]} with flags ${hasValues} (byte 4) is not read`,
      { offset: TriePackField.Version },
    );
  if (Math.ceil(dataEnd / 8) !== end) corrupt("length", bytes.length);
  if (verify && crc32(bytes.subarray(0, end)) !== view.getUint32(end)) refuseAltered();
  if (trieStart > trieEnd || trieEnd > dataEnd) corrupt("header", TriePackField.TrieStart);
  return { keyCount: view.getUint32(TriePackField.Keys), hasValues, trieStart, trieEnd, dataEnd };
}
