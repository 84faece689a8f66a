import { readdirSync, readFileSync } from "node:fs";
import { encode, encodeJson } from "@trpkit/encoder";
import { repack } from "@trpkit/input";
import { bytesKeys, intKeys } from "@trpkit/keys";
import { decode, decodeJson, open, openStore } from "@trpkit/reader";
import { describe, expect, test } from "vitest";
import { words } from "../../../conformance/samples.mjs";

const format = "triepack";
const fails = (code, text) => expect.objectContaining({ code, message: expect.stringMatching(text) });

const data = process.env.TRPKIT_TEST_DATA;
if (!data) console.warn("TRPKIT_TEST_DATA is not set: skipping the files that TriePack wrote");

describe.skipIf(!data)("the files that TriePack wrote", () => {
  test.each(["published", "flat", "document"])("of %s read back, and come out byte for byte", (folder) => {
    const names = readdirSync(`${data}/triepack/${folder}`).filter((name) => name.endsWith(".trp"));
    expect(names.length).toBeGreaterThan(5);
    for (const name of names) {
      const bytes = new Uint8Array(readFileSync(`${data}/triepack/${folder}/${name}`));
      const json = readFileSync(`${data}/triepack/${folder}/${name.replace(".trp", ".json")}`, "utf8");
      const write = (text) =>
        folder === "document" ? encodeJson(text, { format }) : encode(JSON.parse(text), { format });
      expect(JSON.parse(decodeJson(bytes)), name).toEqual(JSON.parse(json));
      expect(write(json), name).toEqual(bytes);
      expect(write(decodeJson(bytes)), name).toEqual(bytes);
      expect(repack(openStore(bytes, {}), { format }).bytes, name).toEqual(bytes);
      expect(decode(repack(openStore(bytes, {}), {}).bytes), name).toEqual(decode(bytes));
    }
  });

  test("hold the types of its C library", () => {
    expect(decode(readFileSync(`${data}/triepack/c-types.trp`))).toEqual({
      blob: Uint8Array.of(0, 1, 254, 255),
      float32: 1.5,
      signed: 7,
    });
  });
});

test("every query answers as on a native file", () => {
  const content = new Map([["", 1], ...words(300).map((key, rank) => [key, rank % 3 ? rank : null])]);
  const queries = (dictionary) => [
    [...dictionary],
    [...dictionary.keys({ from: "d", reverse: true, limit: 9 })],
    [...content.keys()].map((key) => [dictionary.indexOf(key), dictionary.get(`${key}s`)]),
    dictionary.fuzzy("rose", { distance: 2 }),
    [...dictionary.match("?a*ed")],
    dictionary.subtrie("a").toJSON(),
    dictionary.prefixesOf("aing"),
  ];
  expect(queries(open(encode(content, { format })))).toEqual(queries(open(encode(content))));
});

test("a document lists its paths without the marker, and nests in numeric order", () => {
  const value = {
    "\0": 0,
    "\x01r": 1,
    "\x01roots": 2,
    a: { x: null },
    "a-b": true,
    list: Array.from({ length: 12 }, (_, i) => [i]),
  };
  const dictionary = open(encodeJson(JSON.stringify(value), { format }));
  expect([...dictionary.entries({ limit: 6 })]).toEqual([
    ["\0", 0],
    ["\x01r", 1],
    ["\x01roots", 2],
    ["a-b", true],
    ["a.x", null],
    ["list[0][0]", 0],
  ]);
  expect([dictionary.size, dictionary.has("\x01root"), dictionary.getIn(["list", 10, 0])]).toEqual([17, false, 10]);
  expect([dictionary.toJSON(), [...dictionary.dictionaryAt(["a"])], dictionary.view().list.length]).toEqual([
    value,
    [["x", null]],
    12,
  ]);
  expect([open(encodeJson("[]", { format })).size, decode(encodeJson("[]", { format }))]).toEqual([0, []]);
});

test("no flat value changes", () => {
  const value = { a: -0, b: 2 ** 53, c: 2n ** 64n - 1n, d: -(2n ** 63n), e: Number.NaN, f: Uint8Array.of(), g: "" };
  expect(decode(encode(value, { format }))).toEqual(value);
  const raw = encode(new Set([Uint8Array.of(200)]), { format, keyCodec: bytesKeys });
  expect(decode(raw, { keyCodec: bytesKeys })).toEqual({ c8: null });
  expect(() => decode(raw)).toThrow(fails("KEY_CODEC", "bytes keys"));
});

test.each([
  ['{"a":{"":1}}', /a\[""]/],
  ['{"a.b":1}', /a\.b/],
  ['[{"a[":1}]', /\[0]\["a\["]/],
  ['{"\\u0001root":1}', /marker/],
  ['{"a":[{}]}', /empty.*a\[0]/],
  ['{"a":[]}', /empty/],
  ["1", /scalar/],
  [`${"[".repeat(33)}1${"]".repeat(33)}`, /32 levels/],
  ['{"n":18446744073709551616}', /64 bits, at n/],
  ['{"n":-9223372036854775809}', /64 bits/],
  ['{"n":1e400}', /too large/],
  ['{"n":0.10000000000000000001}', /round/],
  ['{"s":"\\ud800"}', /surrogate, at s/],
  ['{"\\ud800":1}', /surrogate/],
])("the document %s is refused", (json, message) => {
  expect(() => encodeJson(json, { format })).toThrow(fails("LOSSY", new RegExp(`${message.source}.*native`)));
});

test("the limits of the format hold up to their value", () => {
  const deep = `${"[".repeat(32)}1.50e1${"]".repeat(32)}`;
  expect(decodeJson(encodeJson(deep, { format }))).toBe(deep.replace("1.50e1", "15.0"));
  const bytes = (count) => new Set(Array.from({ length: count }, (_, byte) => Uint8Array.of(byte)));
  expect(open(encode(bytes(249), { format, keyCodec: bytesKeys }), { keyCodec: bytesKeys }).size).toBe(249);
  for (const [value, options] of [
    [bytes(250), { keyCodec: bytesKeys }],
    [{ a: [1] }],
    [[1]],
    [{ 1: 1 }, { keyCodec: intKeys }],
    [{ a: 1 }, { weight: () => 1 }],
  ])
    expect(() => encode(value, { format, ...options })).toThrow(fails("LOSSY", "native"));
});
