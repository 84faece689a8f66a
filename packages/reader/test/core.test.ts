import { encode } from "@trpkit/encoder";
import { intKeys } from "@trpkit/keys";
import { open } from "@trpkit/reader";
import { expect, test } from "vitest";
import { words } from "../../../conformance/samples.mjs";
import * as core from "../src/core/index.ts";

const data = { tea: { n: 3, at: [1, "x"] }, Tea: { n: 1 }, ten: { n: 7 }, to: { n: 2 }, "": { n: 0 } };
const bytes = encode(data, { weight: ({ n }) => n });
const withCode = (code) => expect.objectContaining({ code });
const threeLetters = { start: 0, step: (length) => (length < 3 ? length + 1 : undefined), accepts: (n) => n === 3 };

/** For each method: its arguments, and how to make its result plain. */
const calls = {
  has: [["ten"]],
  get: [["tea"]],
  indexOf: [["ten"]],
  keyAt: [[2]],
  valueAt: [[2]],
  floor: [["tf"]],
  ceiling: [["eb"]],
  floorIndex: [["f"]],
  indexOfSlice: [["a ten", 2, 5]],
  idOf: [["ten"]],
  idAt: [[1]],
  keyOfId: [[1]],
  count: [[{ prefix: "e" }]],
  hasPrefix: [["T", { fold: true }]],
  keys: [[{ reverse: true }], Array.from],
  values: [[{ from: "ten" }], Array.from],
  entries: [[], Array.from],
  prefixesOf: [["teapot"]],
  longestPrefix: [["a tent", 2]],
  cursor: [[], (cursor) => cursor.children()],
  complete: [["", { limit: 2 }]],
  fuzzy: [["tae", { distance: 2 }]],
  match: [["*e?"], Array.from],
  lookup: [["TEA"]],
  scan: [["ten to ea"], Array.from],
  select: [[threeLetters], Array.from],
  getIn: [[["tea", "at", 1]]],
  view: [[]],
  toJSON: [[]],
};

test("the core has a function for every method of a Dictionary", () => {
  const prototype = Object.getPrototypeOf(open(bytes));
  const methods = [prototype, Object.getPrototypeOf(prototype)].flatMap(Object.getOwnPropertyNames);
  const internal = ["constructor", "keyCodec", "print", "refAt", "storedEntries"];
  expect(methods.filter((name) => !internal.includes(name) && !(name in core))).toEqual([]);
});

test.each(Object.keys(calls))("%s answers as the method does, for a file and for a subtrie", (name) => {
  const [operands, plain = (result) => result] = calls[name];
  const query = Reflect.get(core, name);
  const [file, dictionary] = [core.load(bytes), open(bytes)];
  expect(plain(query(file, ...operands))).toEqual(plain(dictionary[name](...operands)));
  expect(plain(query(core.subtrie(file, "t"), ...operands))).toEqual(plain(dictionary.subtrie("t")[name](...operands)));
});

test("forEachPrefix visits each key at the start", () => {
  const seen = [];
  core.forEachPrefix(core.load(bytes), "a tent", 2, (end, index) => seen.push([end, index]));
  expect(seen).toEqual([
    [2, 0],
    [5, 3],
  ]);
});

test("size and forEach work on a file, a subtrie and a nested object", () => {
  const file = core.load(bytes);
  const nested = core.dictionaryAt(file, ["tea"]);
  expect([file, core.subtrie(file, "te"), nested].map(core.size)).toEqual([5, 2, 2]);
  const seen = [];
  core.forEach(nested, (value, key, whole) => seen.push([key, value, whole === nested]));
  expect(seen).toEqual([
    ["at", [1, "x"], true],
    ["n", 3, true],
  ]);
});

test("load takes the codecs of open", () => {
  const valueCodec = { encode: String, decode: (text) => `<${text}>` };
  const numbered = encode(new Map([[-2, "a"]]), { keyCodec: intKeys });
  const file = core.load(numbered, { keyCodec: intKeys, valueCodec });
  expect([core.get(file, -2), core.getIn(file, [-2]), core.view(file)]).toEqual(["<a>", "a", { "-2": "a" }]);
  expect(() => core.load(numbered)).toThrow(withCode("KEY_CODEC"));
});

test("load checks the checksum unless told not to", () => {
  const altered = bytes.slice();
  altered[altered.length - 1] ^= 1;
  expect(() => core.load(altered)).toThrow(withCode("CHECKSUM"));
  expect(core.has(core.load(altered, { verify: false }), "to")).toBe(true);
});

test("a TriePack file is unsupported", () => {
  expect(() => core.load(encode({ a: 1 }, { format: "triepack" }))).toThrow(withCode("UNSUPPORTED"));
});

test("a root that is an array has no keys", () => {
  const file = core.load(encode([1]));
  for (const query of [core.has, core.get, core.size, core.keys])
    expect(() => query(file)).toThrow(withCode("NOT_A_DICTIONARY"));
});

test("toDictionary gives the methods of a loaded file", () => {
  expect(core.toDictionary(core.load(bytes)).complete("t", { limit: 1 })).toEqual([["ten", { n: 7 }]]);
});

test.each(["speed", "size"])("decoding lists the keys that the cursor does, optimized for %s", (optimize) => {
  const file = core.load(encode(new Set(["", ...words(1500)]), { optimize }));
  expect(Object.keys(core.toJSON(file))).toEqual([...core.keys(file)]);
});
