// Cases that ordinary files seldom reach.
import { encode, encodeJson } from "@trpkit/encoder";
import { Argument, Context, Link, Tag } from "@trpkit/format";
import { bytesKeys } from "@trpkit/keys";
import { accelerate, dumpTriePack, inspectTriePack, open, openStore, validateNative } from "@trpkit/reader";
import { expect, test } from "vitest";
import { reseal } from "../../../conformance/damage.mjs";
import { seeded } from "../../../conformance/samples.mjs";
import { Body } from "../src/native/body.ts";
import { afterArc, targetOf } from "../src/native/keys/node.ts";
import { BufferSource } from "../src/native/source.ts";
import { ValueReader } from "../src/native/values/reader.ts";
import { Pages } from "../src/paged/pages.ts";

// Only a keys section of over 3 MB has the two longest forms.
test.each([
  [[191, 1], 191 * 2 ** 8 + 1],
  [[192, 1, 2], 0x0201],
  [[251, 1, 2], 59 * 2 ** 16 + 0x0201],
  [[252, 1, 2, 3], 0x03_0201],
  [[254, 1, 2, 3], 2 * 2 ** 24 + 0x03_0201],
  [[255, 1, 2, 3, 4], 0x0403_0201],
])("the bytes %j are the address %i, as the spec has it", (bytes, address) => {
  const source = new BufferSource(Uint8Array.of(...bytes, 9, 9, 9, 9, 9, 9));
  const end = 2 ** 30;
  expect([end - targetOf({ source, end }, 0, Link.Pointer), afterArc(source, 0, Link.Pointer)]).toEqual([
    address,
    bytes.length,
  ]);
});

test.each([
  ["3.0", "3.0"],
  ["1e400", "1e400"],
  ["12.5", undefined],
  ["123456789", undefined],
  ['"12.00"', undefined],
])("the numeral of %s is %s, alone and in a column", (json, numeral) => {
  const rootOf = (text) => openStore(encodeJson(text), {}).root;
  expect(rootOf(json).numeral()).toBe(numeral);
  expect(
    rootOf(`[${Array(100).fill(json)}]`)
      .item(50)
      .numeral(),
  ).toBe(numeral);
});

test("in a column of fractions, only the whole numbers have a numeral", () => {
  const { root } = openStore(encodeJson(`[${Array.from({ length: 100 }, (_, i) => (i / 2).toFixed(1))}]`), {});
  expect([50, 51].map((index) => root.item(index).numeral())).toEqual(["25.0", undefined]);
});

/** Follows a reference in field 5. It leads to the last byte of the values, whose code stands for `target`. */
function follow(tag, target) {
  const reader = new ValueReader(new Body(new BufferSource(encode(["some text"])), Infinity));
  reader.varint = () => reader.end - reader.at - 1;
  reader.entry = () => target;
  return reader.follow(tag === Tag.Shared ? tag | (1 << Argument.Shift) : tag, Context.Field + 5);
}

test("a shared value is read in the first field, and a repeated one in the field that repeats it", () => {
  expect(follow(Tag.Shared, Tag.Constant).context).toBe(Context.Field);
  expect(follow(Tag.Repeat, Tag.Constant).context).toBe(Context.Field + 5);
});

test("a reference that leads to another reference is refused", () => {
  expect(() => follow(Tag.Shared, Tag.Repeat)).toThrow(expect.objectContaining({ code: "CORRUPT" }));
});

test("a path that is no array is refused with an example", () => {
  expect(() => open(encode({ a: 1 })).getIn("a")).toThrow(
    expect.objectContaining({ code: "BAD_INPUT", message: expect.stringContaining('["a", 0, "b"]') }),
  );
});

test("the dictionary at the empty path is the dictionary itself", () => {
  const dictionary = open(encode({ a: 1 }));
  expect(dictionary.dictionaryAt([])).toBe(dictionary);
});

test("validating refuses a kept order that names one key twice", () => {
  const bytes = encode({ d: 1, c: 2, b: 3, a: 4 }, { keepOrder: "all" });
  const { order } = openStore(bytes, {}).root.dictionary;
  validateNative(bytes);
  // Four ranks of two bits each: 3, 2, 1, 0 become 3, 2, 1, 1.
  expect(bytes[order]).toBe(0b00_01_10_11);
  expect(() => validateNative(reseal(bytes.with(order, 0b01_01_10_11)))).toThrow(/order/);
});

test("the sections of a TriePack file add up to it, and its dump shows each arc", () => {
  const bytes = encode({ tea: 1, ten: 2, to: 3 }, { format: "triepack" });
  const store = openStore(bytes, {});
  const { sections } = inspectTriePack(bytes, store);
  expect(sections.map(({ name }) => name)).toEqual(["header", "alphabet", "trie", "values", "checksum"]);
  expect(sections.reduce((sum, section) => sum + section.bytes, 0)).toBe(bytes.length);
  const arcs = [...dumpTriePack(bytes, store)].filter((line) => line.includes("subtree"));
  expect(arcs.map((line) => line.slice(35))).toEqual([
    'subtree "t"',
    '  subtree "e"',
    '    subtree "a", final, rank 0',
    '    subtree "n", final, rank 1',
    '  subtree "o", final, rank 2',
  ]);
});

test("a lookup table does not read beyond a slice that ends inside a character", () => {
  const dictionary = accelerate(open(encode(new Set(["é", "東"]))));
  const bytes = Buffer.from("東");
  expect([1, 2, 3].map((end) => dictionary.indexOfSlice(bytes, 0, end))).toEqual([-1, -1, 1]);
});

test("a lookup table keeps apart characters whose last bytes lead to one shared node", () => {
  // The two bytes of Ѐ to Џ differ from those of Ԁ to ԏ only in the first.
  const keys = Object.entries({ a: 0x400, b: 0x500 }).flatMap(([start, first]) =>
    Array.from(
      { length: 64 },
      (_, i) => start + String.fromCodePoint(first + (i >> 2)) + ["aa", "ab", "ba", "bb"][i & 3],
    ),
  );
  const dictionary = accelerate(open(encode(new Set(keys))));
  expect(keys.map((key) => dictionary.indexOf(key))).toEqual([...keys.keys()]);
});

test("a lookup table is refused for a text key that ends inside a character", () => {
  const bytes = encode(new Set([Uint8Array.of(0x61, 0xc3)]), { keyCodec: bytesKeys });
  // Byte 14 of a small file names its key codec, and 0 is text.
  expect(() => accelerate(open(reseal(bytes.with(14, 0))))).toThrow("not UTF-8");
});

test("pages give the bytes of the body across their borders, and refuse any beyond the file", () => {
  const random = seeded(1);
  const bytes = encode(Uint8Array.from({ length: 10_000 }, () => random(256)));
  const pages = new (class extends Pages {
    load(page) {
      return bytes.subarray(this.offsetOf(page), this.offsetOf(page + 1));
    }
  })(bytes.slice(0, 100), bytes.length, 2);
  expect(pages.slice(4000, 5000)).toEqual(bytes.slice(4000, 9000));
  expect(pages.byte(9999)).toBe(bytes[9999]);
  const outside = [() => pages.byte(-1), () => pages.byte(bytes.length), () => pages.slice(9999, 2 ** 40)];
  for (const read of outside) expect(read).toThrow(expect.objectContaining({ code: "CORRUPT" }));
});
