import { crc32, fail, readFrame, uint32 } from "@trpkit/format";

/** Checks the frame, and the checksum over the whole file. */
export function verifyNative(bytes: Uint8Array): void {
  const { bodyEnd } = readFrame(bytes, bytes.length);
  if (crc32(bytes.subarray(0, bodyEnd)) !== uint32(bytes, bodyEnd))
    fail("CHECKSUM", `the file was altered: it does not match its checksum at byte ${bodyEnd}`);
}
