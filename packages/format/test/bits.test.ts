import { crc32 as zlibCrc32 } from "node:zlib";
import * as format from "@trpkit/format";
import fc from "fast-check";
import { expect, test } from "vitest";
import { portableCrc32 } from "../src/checksum.ts";

const { BitReader, BitWriter } = format;

test("fields and VarInts come back from any bit position", () => {
  const field = fc.tuple(
    fc.maxSafeNat(),
    fc.nat(53),
    fc.bigInt(0n, 2n ** 64n - 1n),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  );
  fc.assert(
    fc.property(fc.array(field), (fields) => {
      const writer = new BitWriter();
      for (const [value, width, unsigned, signed] of fields) {
        writer.write(value % 2 ** width, width);
        format.writeVarInt(writer, unsigned);
        format.writeSignedVarInt(writer, signed);
      }
      const reader = new BitReader(writer.finish());
      for (const [value, width, ...integers] of fields)
        expect([reader.read(width), format.readVarInt(reader), format.readSignedVarInt(reader)]).toEqual([
          value % 2 ** width,
          ...integers,
        ]);
    }),
    { seed: 1 },
  );
});

test("bits go most significant first, and a VarInt is LEB128", () => {
  const writer = new BitWriter();
  writer.write(5, 3);
  writer.align();
  format.writeVarInt(writer, 300);
  format.writeSignedVarInt(writer, -2);
  expect([...writer.finish()]).toEqual([0xa0, 0xac, 0x02, 0x03]);
  const reader = new BitReader(writer.finish(), 3);
  reader.align();
  expect(format.readVarInt(reader)).toBe(300n);
});

test("what does not fit is refused", () => {
  expect(() => new BitWriter().write(8, 3)).toThrow("8 does not fit in 3 bits");
  expect(() => format.writeVarInt(new BitWriter(), 2n ** 64n)).toThrow("64-bit");
  expect(() => new BitReader(new Uint8Array(1)).read(9)).toThrow("ends at byte 1");
  expect(() => format.readVarInt(new BitReader(new Uint8Array(12).fill(255)))).toThrow("more than 64 bits");
});

test("the portable CRC-32 is zlib's", () => {
  const portable = portableCrc32();
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => portable(bytes) >>> 0 === zlibCrc32(bytes)),
    { seed: 1 },
  );
});
