import {
  corrupt,
  FRAME_BYTES,
  fail,
  KEY_CODEC_NAMES,
  type KeyCodecName,
  MAX_DEPTH,
  MAX_KEY_BYTES,
  readFrame,
} from "@trpkit/format";
import { Scanner } from "./scanner.ts";
import type { Source } from "./source.ts";

export interface Extent {
  start: number;
  end: number;
}

/** What a file declares about itself. */
export interface Header {
  keys: number;
  longestKey: number;
  depth: number;
  unpackedBytes: number;
  keyCodec: KeyCodecName;
  sections: Map<number, Extent>;
}

export function readHeader(source: Source): Header {
  const { bodyStart, bodyEnd } = readFrame(source.slice(0, Math.min(FRAME_BYTES, source.size)), source.size);
  const scanner = new Scanner(source, bodyStart);
  const [keys, longestKey, depth, unpackedBytes, codec, count] = [0, 0, 0, 0, 0, 0].map(() => scanner.varint());
  if (keys >= 2 ** 31 || longestKey > MAX_KEY_BYTES || depth > MAX_DEPTH || count > 64) corrupt("header", bodyStart);
  const listed = Array.from({ length: count }, () => [scanner.varint(), scanner.varint()]);
  const sections = new Map<number, Extent>();
  let end = scanner.at;
  let previous = 0;
  for (const [id, length] of listed) {
    if (id <= previous) corrupt("section order", bodyStart);
    previous = id;
    sections.set(id, { start: end, end: end + length });
    end += length;
  }
  if (end !== bodyEnd) corrupt("section lengths", bodyStart);
  const keyCodec = KEY_CODEC_NAMES[codec] ?? fail("UNSUPPORTED", `key codec ${codec} needs a newer trpkit`);
  return { keys, longestKey, depth, unpackedBytes, keyCodec, sections };
}

/** A section that the file must have. */
export function sectionOf(header: Header, id: number): Extent {
  return header.sections.get(id) ?? corrupt(`header: no section ${id}`, FRAME_BYTES);
}
