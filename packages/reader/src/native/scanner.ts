// The format's numbers: varints, integers of whole bytes, and the fields of rows.
import { corrupt } from "@trpkit/format";
import type { Source } from "./source.ts";

/** Reads numbers one after another. It holds only a position, so whoever needs one makes their own. */
export class Scanner {
  readonly source: Source;
  at: number;

  constructor(source: Source, at: number) {
    this.source = source;
    this.at = at;
  }

  byte(): number {
    return this.source.byte(this.at++);
  }

  varint(): number {
    const { source, at } = this;
    const first = this.byte();
    if (first < 128) return first;
    this.at = afterVarint(source, at);
    return varintAt(source, at);
  }

  /** A little-endian integer. */
  integer(width: number): number {
    let value = 0;
    for (let scale = 1; width-- > 0; scale *= 256) value += this.byte() * scale;
    return value;
  }
}

/** The varint at a position. */
export function varintAt(source: Source, at: number): number {
  let value = 0;
  for (let scale = 1; scale < 2 ** 56; scale *= 128) {
    const byte = source.byte(at++);
    value += (byte & 127) * scale;
    if (byte < 128) return value;
  }
  return corrupt("number", at);
}

/** Where the varint at a position ends. */
export function afterVarint(source: Source, at: number): number {
  for (const end = at + 8; at < end; ) if (source.byte(at++) < 128) return at;
  return corrupt("number", at);
}

/** The four bytes from a position of the body on, little-endian. The file's checksum follows the body, so they are there. */
export function wordAt(source: Source, at: number): number {
  return at >= 0 && at < source.size - 4 ? source.view.getInt32(at, true) : corrupt("position", at);
}

/** Field `index` of the row at `row`, whose fields have `width` bits. */
export function fieldAt({ view, size }: Source, row: number, index: number, width: number): number {
  if (!width) return 0;
  const bit = (index & 7) * width;
  const at = row + (index >> 3) * width + (bit >> 3);
  // A sound row ends before the last checksum, so five bytes can be read from anywhere in it.
  if (width > 31 || at + 5 > size) corrupt("row", row);
  const low = view.getInt32(at, true) >>> (bit & 7);
  return (width > 25 && bit & 7 ? low | (view.getUint8(at + 4) << (32 - (bit & 7))) : low) & ~(-1 << width);
}

/** Takes 0, 1, 2, 3 … back to 0, -1, 1, -2 … */
export function unzigzag(value: number): number {
  return value & 1 ? -(value + 1) / 2 : value / 2;
}
