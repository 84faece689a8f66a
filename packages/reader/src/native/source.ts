import { corrupt } from "@trpkit/format";

/** The reads that the hot loops make. Each throws outside the file. */
export type FileView = Pick<DataView, "getUint8"> & { getInt32(at: number, littleEndian: true): number };

/** The bytes of a file, read by position and never outside it. */
export interface Source {
  readonly size: number;
  readonly view: FileView;
  byte(at: number): number;
  /** `length` bytes, as a view where they lie together. */
  slice(at: number, length: number): Uint8Array;
  /** Says that all bytes from `start` up to `end` are about to be read, so that missing pages can be fetched together. */
  expect?(start: number, end: number): void;
  /** See `Scouting.readAhead`. */
  readAhead?(pages?: number): void;
}

/** A whole file in memory. */
export class BufferSource implements Source {
  readonly view: DataView;
  readonly size: number;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = bytes.length;
  }

  byte(at: number): number {
    return this.bytes[at] ?? corrupt("position", at);
  }

  slice(at: number, length: number): Uint8Array {
    return at + length > this.size ? corrupt("length", at) : this.bytes.subarray(at, at + length);
  }
}
