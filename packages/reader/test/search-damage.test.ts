// An index that is damaged behind right checksums.
import { encode } from "@trpkit/encoder";
import { TrpError } from "@trpkit/format";
import { dumpNative, open, search, validateNative } from "@trpkit/reader";
import { expect, test } from "vitest";
import { fieldsOf, reseal } from "../../../conformance/damage.mjs";
import { seeded } from "../../../conformance/samples.mjs";
import { SAMPLE_SEARCH, SCRIPTS, sampleOf } from "./search-model.ts";

const sound = encode(sampleOf(seeded(1), SCRIPTS.Latin, 20), { search: SAMPLE_SEARCH });
const fields = fieldsOf([...dumpNative(sound)]);
const offsetOf = (meaning) => fields.find((field) => field.meaning.startsWith(meaning)).at;
const damagedAt = (at, change) => reseal(sound.map((byte, i) => (i === at ? change(byte) : byte)));
const corrupt = expect.objectContaining({ code: "CORRUPT" });

test.each([
  ["the count of records is not the root's", "records", (count) => count - 1],
  ["the parts do not fill the section", "has order", () => 0],
  ["the root lies outside the trie", "root", () => 0],
  ["a position is beyond the last record", "order:", () => 255],
])("search and validate refuse an index if %s", (_, meaning, change) => {
  const bytes = damagedAt(offsetOf(meaning), change);
  expect(() => search(open(bytes), "")).toThrow(corrupt);
  expect(() => validateNative(bytes)).toThrow(corrupt);
});

test.each([
  ["a level disagrees with the one below", "level 1", (byte) => byte ^ 1],
  ["a standing is beyond the last record", "level 0", () => 255],
  ["a position is twice in the order", "order:", (byte) => byte ^ 1],
  ["no key is as long as declared", "longest key", (byte) => byte + 1],
])("validate refuses an index if %s", (_, meaning, change) => {
  const { at } = fields.findLast((field) => field.meaning.startsWith(meaning));
  expect(() => validateNative(damagedAt(at, change))).toThrow(corrupt);
});

test("whichever byte of an index is damaged, a search answers or throws a TrpError", () => {
  const outcomes = new Set();
  for (let at = offsetOf("records"); at < sound.length - 4; at++)
    for (const bits of [1, 128, 255]) {
      const file = open(damagedAt(at, (byte) => byte ^ bits));
      for (const query of ["a", "ab e"])
        try {
          outcomes.add(Array.isArray(search(file, query, { distance: 1, limit: Infinity })));
        } catch (error) {
          outcomes.add(error instanceof TrpError ? error.code : error);
        }
    }
  expect(outcomes).toEqual(new Set([true, "CORRUPT"]));
});
