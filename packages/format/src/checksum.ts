import { fail } from "./errors.ts";
import { uint32 } from "./header.ts";

type Crc32 = (bytes: Uint8Array) => number;
let chosen: Crc32 | undefined;

/** The CRC-32 of zlib, unsigned. It uses the runtime's own where there is one, which is several times faster. */
export function crc32(bytes: Uint8Array): number {
  chosen ??= runtimeCrc32() ?? portableCrc32();
  return chosen(bytes) >>> 0;
}

function runtimeCrc32(): Crc32 | undefined {
  try {
    return globalThis.process.getBuiltinModule("zlib").crc32;
  } catch {
    // Browsers have no `process`, and Next.js's Edge runtime has one whose `getBuiltinModule` throws.
    return undefined;
  }
}

/** Takes four bytes a step. The usual package for this would be a tenth of the reader's bundle. */
export function portableCrc32(): Crc32 {
  // Quarter `n` of the table is the effect of a byte that has `n` more after it.
  const table = new Int32Array(1024).map((_, index) => {
    let crc = index & 255;
    for (let bits = 8 + 8 * (index >> 8); bits > 0; bits--) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0);
    return crc;
  });
  return (bytes) => {
    let crc = -1;
    let at = 0;
    for (; at + 3 < bytes.length; at += 4) {
      crc ^= uint32(bytes, at);
      crc =
        table[768 + (crc & 255)] ^
        table[512 + ((crc >> 8) & 255)] ^
        table[256 + ((crc >> 16) & 255)] ^
        table[crc >>> 24];
    }
    while (at < bytes.length) crc = (crc >>> 8) ^ table[(crc ^ bytes[at++]) & 255];
    return ~crc;
  };
}

/** Refuses a file that does not match the checksum over all of it. That cannot say where the damage is. */
export function refuseAltered(): never {
  return fail("CHECKSUM", "the file was altered: it does not match its checksum");
}

/** Refuses a file whose page at `offset` does not match its checksum. */
export function refusePage(offset: number): never {
  return fail("CHECKSUM", `the file was altered: the page at byte ${offset} does not match its checksum`, { offset });
}
