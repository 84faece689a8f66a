import { crc32 } from "node:zlib";

/** Gives an altered native file the right length and checksums. Its body may have changed within the same pages. */
export function reseal(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const end = bytes.length - 4;
  const pages = end - 10 > 4096 ? Math.ceil((end - 10) / 4100) : 0;
  view.setUint32(6, bytes.length, true);
  for (let page = 0, at = 10 + 4 * pages; page < pages; page++, at += 4096)
    view.setUint32(10 + 4 * page, crc32(bytes.subarray(at, Math.min(end, at + 4096))), true);
  view.setUint32(end, crc32(bytes.subarray(0, end)), true);
  return bytes;
}

/** What the lines of `trp dump` point at: `{ at, meaning }`. */
export function fieldsOf(dump) {
  return dump.flatMap((line) => {
    const [, at, meaning] = /^ *(\d+) {2}.{25} +(.*)/.exec(line) ?? [];
    return at ? [{ at: Number(at), meaning }] : [];
  });
}
