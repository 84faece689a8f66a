import { corrupt } from "@trpkit/format";

/** The bytes of a file, read by position and never outside it. */
export class Source {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly size: number;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = bytes.length;
  }

  byte(at: number): number {
    return at >= 0 && at < this.bytes.length ? this.bytes[at] : corrupt("position", at);
  }

  /** A view of `length` bytes. */
  slice(at: number, length: number): Uint8Array {
    return at + length > this.size ? corrupt("length", at) : this.bytes.subarray(at, at + length);
  }
}
