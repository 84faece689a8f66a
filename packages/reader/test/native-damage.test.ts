import { encode } from "@trpkit/encoder";
import { crc32, TrpError } from "@trpkit/format";
import { decode, decodeJson, open } from "@trpkit/reader";
import { expect, test } from "vitest";
import { records, seeded, words } from "../../../conformance/samples.mjs";
import { dumpNative } from "../src/native/dump.ts";
import { validateNative } from "../src/native/validate.ts";

const keys = words(250);
const samples = [encode(records(30)), encode(new Map(keys.map((key) => [key, key.length])), { weight: (n) => n })];

/** The code of the `TrpError` that `run` throws, if it throws. Any other error fails the test. */
function codeOf(run) {
  try {
    run();
    return undefined;
  } catch (error) {
    if (error instanceof TrpError) return error.code;
    throw error;
  }
}

test("every flipped bit is caught at open, by the field it hits", () => {
  const bytes = samples[0].slice();
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const at = bit >> 3;
    bytes[at] ^= 1 << (bit & 7);
    expect(codeOf(() => open(bytes))).toBe(
      at < 4 ? "NOT_TRP" : at < 6 ? "UNSUPPORTED" : at < 10 ? "CORRUPT" : "CHECKSUM",
    );
    bytes[at] ^= 1 << (bit & 7);
  }
});

test("every cut is caught at open", () => {
  for (let length = 1; length < samples[0].length; length++)
    expect(codeOf(() => open(samples[0].subarray(0, length), { verify: false }))).toBe("CORRUPT");
});

test("damage under a right checksum gives an answer or a TrpError, and a file that validates decodes", () => {
  const random = seeded(3);
  let refused = 0;
  const cases = 1200;
  for (let i = 0; i < cases; i++) {
    const bytes = samples[i % 2].slice();
    for (let hits = 1 + random(3); hits > 0; hits--) {
      const at = 10 + random(random(4) ? bytes.length - 14 : 60);
      bytes[at] = [random(256), bytes[at] ^ (1 << random(8)), 0, 255][random(4)];
    }
    new DataView(bytes.buffer).setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true);
    if (codeOf(() => validateNative(bytes))) refused++;
    else decode(bytes);
    for (const use of [decode, decodeJson, () => i % 8 < 2 && [...dumpNative(bytes)]]) codeOf(() => use(bytes));
    for (const query of [
      (dictionary) => keys.filter((key) => dictionary.has(key) && dictionary.get(key)),
      (dictionary) => [...dictionary.entries({ reverse: true })],
      (dictionary) => dictionary.complete("a"),
      (dictionary) => dictionary.fuzzy("rose", { distance: 2 }),
      (dictionary) => dictionary.getIn(["records", 20, "kind"]),
      (dictionary) => [...(dictionary.dictionaryAt(["nested"]) ?? [])],
    ])
      codeOf(() => query(open(bytes)));
  }
  expect(refused).toBeGreaterThan(cases / 2);
});
