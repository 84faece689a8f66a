import { fail } from "./errors.ts";
import { FORMAT_VERSION, FRAME_BYTES, MAGIC, PAGE_BYTES } from "./layout.ts";

/** The ids of the sections, in file order. */
export enum Section {
  KeyBook = 1,
  ValueBook,
  Weights,
  Keys,
  Values,
  Search,
}

/** Where a file's body lies. */
export interface Frame {
  /** The offset of its first byte. */
  bodyStart: number;
  /** The offset after its last byte, where the file's checksum is. */
  bodyEnd: number;
  /** How many page checksums start at `FRAME_BYTES`. A body of one page has none. */
  pages: number;
}

/** Checks the first `FRAME_BYTES` of a file of `size` bytes. More of them help to say what else it is. */
export function readFrame(head: Uint8Array, size: number): Frame {
  if (!size || head.subarray(0, 4).some((byte, i) => byte !== ((MAGIC >>> (8 * i)) & 255)))
    fail("NOT_TRP", `not a .trp file: ${whatElse(head)}`, { offset: 0 });
  if (size < FRAME_BYTES + 4) fail("CORRUPT", `the file is cut short: it has ${size} bytes`, { offset: size });
  if (head[4] !== FORMAT_VERSION || head[5])
    fail("UNSUPPORTED", `format version ${head[4]} with feature flags ${head[5]} (byte 4) needs a newer trpkit`, {
      offset: 4,
    });
  const length = uint32(head, 6);
  if (length !== size)
    fail("CORRUPT", `the file ${size < length ? "is cut short" : "is too long"}: it has ${size} bytes, not ${length}`, {
      offset: size,
    });
  const rest = size - FRAME_BYTES - 4;
  const pages = rest > PAGE_BYTES ? Math.ceil(rest / (PAGE_BYTES + 4)) : 0;
  return { bodyStart: FRAME_BYTES + 4 * pages, bodyEnd: size - 4, pages };
}

/** Names the things that people get in place of their file: from a server that compresses, a wrong URL, or a clone. */
function whatElse(head: Uint8Array): string {
  const start = String.fromCharCode(...head.subarray(0, 256));
  if (head[0] === 0x1f && head[1] === 0x8b) return "it is a gzip stream";
  if (/^\W*<(!doctype )?(html|head|!--)/i.test(start)) return "it is a web page";
  if (/^version \S+git-lfs/.test(start)) return "it is a Git LFS pointer";
  return "no magic number at byte 0";
}

/** The little-endian unsigned integer in the four bytes at `at`. */
export function uint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}
