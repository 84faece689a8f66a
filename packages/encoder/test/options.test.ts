// The options that change keys and values on their way in, dictionaries as input, and the places of errors.
import { Builder, Encoder, encode, encodeJson } from "@trpkit/encoder";
import { hashedKeys, intKeys } from "@trpkit/keys";
import { decode, decodeJson, open } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import { expect, test } from "vitest";

const sum = { onDuplicate: "sum" };
const md5 = hashedKeys("md5");

test.each([
  ["5", "-7", "-2"],
  ["0.1", "0.2", "0.3"],
  ["1.50", "1.5", "3"],
  ["-0.25", "1e-1", "-0.15"],
  ["9007199254740991", "2", "9007199254740993"],
  ["99999999999999999999", "1", "100000000000000000000"],
  ["99999999999999999999", "0.5", "99999999999999999999.5"],
  ["1e30", "1e30", "2e+30"],
  ["1e30", "1", "1000000000000000000000000000001.0"],
])("the sum of %s and %s is exactly %s, at any level", (a, b, total) => {
  const pair = `"k":${a},"k":${b}`;
  expect(decodeJson(encodeJson(`{${pair},"o":{${pair}}}`, sum))).toBe(`{"k":${total},"o":{"k":${total}}}`);
});

test.each([
  [1n, 2n, 3n],
  [Infinity, 1, Infinity],
  [Infinity, -Infinity, Number.NaN],
])("the sum of the values %s and %s is %s", (a, b, total) => {
  expect(decode(new Encoder(sum).add("k", a).add("k", b).finish())).toEqual({ k: total });
});

test.each(['"1"', "null", "true", "[1]"])("%s cannot be summed", (value) => {
  expect(() => encodeJson(`{"k":1,\n"k":${value}}`, sum)).toThrow(
    expect.objectContaining({ code: "BAD_INPUT", line: 2, path: ["k"] }),
  );
});

test("a sum with too many digits is refused at once", () => {
  expect(() => encodeJson('{"k":1e999999999,"k":1}', sum)).toThrow(expect.objectContaining({ code: "LIMIT" }));
});

test("the weight of a summed key is that of its sum", () => {
  const encoder = new Encoder({ ...sum, weight: (value) => -Math.abs(value - 5) });
  const bytes = encoder.add("a", 4).add("b", 2).add("b", 3).finish();
  expect(Array.from(open(bytes).complete(""), ([key]) => key)).toEqual(["b", "a"]);
});

const heaviest = { onDuplicate: "heaviest", weight: (value) => value[0] };

test.each([
  ["the largest weight", [1, 9, 3], 1],
  ["the first among equals", [2, 5, 5], 1],
  ["the largest of negative weights", [-7, -8, -1], 2],
])("heaviest keeps the value with %s, from values and from JSON text alike", (_, weights, kept) => {
  const values = weights.map((weight, index) => [weight, index]);
  const encoder = new Encoder({ ...heaviest, onWarning: expect.unreachable });
  for (const value of values) encoder.add("k", value);
  const bytes = encoder.finish();
  expect(decode(bytes)).toEqual({ k: values[kept] });
  expect(encodeJson(`{${values.map((value) => `"k":[${value}]`)}}`, heaviest)).toEqual(bytes);
});

test("the heaviest value keeps its own weight", () => {
  const bytes = encodeJson('{"a":[4],"b":[1],"b":[5],"b":[2],"c":[6]}', heaviest);
  expect(Array.from(open(bytes).complete(""), ([key]) => key)).toEqual(["c", "b", "a"]);
});

test("heaviest takes a value with a weight before one without", () => {
  const builder = new Builder({ onDuplicate: "heaviest" });
  for (const value of [1, 2, 3]) builder.addKey(Uint8Array.of(107), 0, 1, builder.pool.addNumber(value));
  builder.setWeight(1, -5);
  expect(decode(builder.finish())).toEqual({ k: 2 });
});

test("heaviest keeps the last of a repeated nested name, and says so", () => {
  const warnings = [];
  const options = { onDuplicate: "heaviest", weight: () => 1, onWarning: (message) => warnings.push(message) };
  expect(decode(encodeJson('{"k":{"a":2,"a":1}}', options))).toEqual({ k: { a: 1 } });
  expect(warnings).toEqual([expect.stringContaining("the last one is kept")]);
});

test.each([{ a: 1 }, [1]])("heaviest without weights is refused, for %j", (value) => {
  expect(() => encode(value, { onDuplicate: "heaviest" })).toThrow(
    expect.objectContaining({ code: "BAD_INPUT", message: expect.stringContaining("needs weights") }),
  );
});

test("finishing twice sums each value once", () => {
  const encoder = new Encoder(sum).add("k", 1).add("k", 2);
  encoder.finish();
  expect(decode(encoder.add("k", 4).finish())).toEqual({ k: 7 });
});

test.each(["nfc", "nfd", "nfkc", "nfkd"])("normalize %s changes top-level keys and nothing else", (normalize) => {
  const text = "ﬁé e\u0301";
  const value = { [text]: { [text]: text } };
  const expected = { [text.normalize(normalize.toUpperCase())]: value[text] };
  expect(decode(encode(value, { normalize }))).toEqual(expected);
  expect(decode(encodeJson(JSON.stringify(value), { normalize }))).toEqual(expected);
  expect(decode(encode(new TrieMap(Object.entries(value)), { normalize }))).toEqual(expected);
});

test("a hashed key is normalised before it is hashed", () => {
  expect(open(encode({ "e\u0301": 1 }, { normalize: "nfc", keyCodec: md5 }), { keyCodec: md5 }).get("é")).toBe(1);
});

test("an unknown normal form is refused", () => {
  expect(() => encode({}, { normalize: "NFX" })).toThrow("one of nfc, nfd, nfkc, nfkd");
});

test.each([undefined, intKeys, md5])("a TrieMap packs as a Map does, with its own key codec, case %#", (keyCodec) => {
  const entries = keyCodec === intKeys ? [[7, "x"]] : [["tea", "x"]];
  expect(encode(new TrieMap(entries, { keyCodec }))).toEqual(encode(new Map(entries), { keyCodec }));
});

test.each([{ keyCodec: md5 }, {}])("an opened dictionary's hashed keys are not hashed again, with %j", (options) => {
  const bytes = encode({ tea: 1, ten: [2] }, { keyCodec: md5 });
  expect(encode(open(bytes, { keyCodec: md5 }), options)).toEqual(bytes);
});

test("hashed keys cannot take another codec", () => {
  const opened = open(encode({ tea: 1 }, { keyCodec: md5 }), { keyCodec: md5 });
  expect(() => encode(opened, { keyCodec: hashedKeys("sha1") })).toThrow(
    expect.objectContaining({ code: "KEY_CODEC" }),
  );
});

test("an opened dictionary's values go through a value codec once", () => {
  const options = {
    keyCodec: intKeys,
    valueCodec: { encode: (date) => date.getTime(), decode: (time) => new Date(time) },
  };
  const bytes = encode(new Map([[7, new Date(5)]]), options);
  expect(encode(open(bytes, options), options)).toEqual(bytes);
});

test.each([
  ["a function", () => encode({ a: [{ b: () => 0 }] }), { path: ["a", 0, "b"] }],
  ["a weight that is no number", () => encode({ a: 1 }, { weight: () => Number.NaN }), { path: ["a"] }],
  ["a key of the wrong kind", () => new Encoder({ keyCodec: intKeys }).add("x"), { path: ["x"] }],
  ["a repeated key", () => new Encoder({ onDuplicate: "error" }).add("a").add("a").finish(), { path: ["a"] }],
  ["what TriePack would lose", () => encodeJson('{"a":{"b":[]}}', { format: "triepack" }), { path: ["a", "b"] }],
  ["invalid JSON", () => encodeJson('{\n "é": x}'), { line: 2, column: 7 }],
  ["a repeated name", () => encodeJson('[\n{"a":1,"a":2}]', { onDuplicate: "error" }), { line: 2, column: 1 }],
])("the error for %s has its place as fields", (_, run, place) => {
  expect(run).toThrow(expect.objectContaining(place));
});

test("a failed allocation is explained", () => {
  const toJSON = () => new ArrayBuffer(2 ** 52);
  expect(() => encode({ a: { toJSON } })).toThrow(
    expect.objectContaining({ code: "LIMIT", message: expect.stringContaining("memory") }),
  );
});
