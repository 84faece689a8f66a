import { checkCrc32, readFrame, uint32 } from "@trpkit/format";

/** Checks the frame, and the checksum over the whole file. */
export function verifyNative(bytes: Uint8Array): void {
  const { bodyEnd } = readFrame(bytes, bytes.length);
  checkCrc32(bytes.subarray(0, bodyEnd), uint32(bytes, bodyEnd), bodyEnd);
}
