import {
  crc32,
  FRAME_BYTES,
  type Frame,
  PAGE_BYTES,
  readFrame,
  refuseAltered,
  refusePage,
  uint32,
} from "@trpkit/format";

/** Checks the frame of a whole file, and with `verify` its last checksum. */
export function checkFile(bytes: Uint8Array, verify: boolean): void {
  const frame = readFrame(bytes, bytes.length);
  if (!verify || crc32(bytes.subarray(0, frame.bodyEnd)) === uint32(bytes, frame.bodyEnd)) return;
  // Only a page's checksum can say where the damage is.
  checkPages(bytes, frame);
  refuseAltered();
}

/** Refuses the first page that does not match its checksum. */
export function checkPages(bytes: Uint8Array, { bodyStart, bodyEnd, pages }: Frame): void {
  for (let page = 0, at = bodyStart; page < pages; page++, at += PAGE_BYTES)
    if (crc32(bytes.subarray(at, Math.min(bodyEnd, at + PAGE_BYTES))) !== uint32(bytes, FRAME_BYTES + 4 * page))
      refusePage(at);
}
