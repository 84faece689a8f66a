import portable from "crc-32";

type Crc32 = (bytes: Uint8Array) => number;
let chosen: Crc32 | undefined;

/** The CRC-32 of zlib, unsigned. It uses the runtime's own where there is one, which is several times faster. */
export function crc32(bytes: Uint8Array): number {
  chosen ??= (globalThis.process?.getBuiltinModule?.("zlib")?.crc32 as Crc32 | undefined) ?? portable.buf;
  return chosen(bytes) >>> 0;
}
