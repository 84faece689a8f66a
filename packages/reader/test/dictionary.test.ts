import { encode } from "@trpkit/encoder";
import { open } from "@trpkit/reader";
import { expect, test } from "vitest";
import { records } from "../../../conformance/samples.mjs";

const data = records(80);
const bytes = encode(data);
const dictionary = open(bytes);

test("getIn reaches every nested value, and nothing else", () => {
  data.records.forEach((record, index) => {
    expect(dictionary.getIn(["records", index, "name"])).toBe(record.name);
  });
  for (const [name, value] of Object.entries(data.nested)) expect(dictionary.getIn(["nested", name])).toBe(value);
  for (const path of [
    ["none"],
    ["records", -1],
    ["records", "length"],
    ["records", 0, "name", 0],
    ["nested", "toString"],
  ])
    expect(dictionary.getIn(path)).toBeUndefined();
});

test("dictionaryAt opens small and large objects", () => {
  expect([...dictionary.dictionaryAt(["records", 3]).keys()]).toEqual(["kind", "name", "on", "size"]);
  expect(dictionary.dictionaryAt(["records", 3]).get("size")).toBe(3);
  expect(Object.fromEntries(dictionary.dictionaryAt(["nested"]))).toEqual(data.nested);
  expect(dictionary.dictionaryAt(["none"])).toBeUndefined();
  expect(() => dictionary.dictionaryAt(["records"])).toThrow("records is no object");
});

test("a view acts as the value, and cannot be changed", () => {
  const view = dictionary.view();
  expect(JSON.stringify(view.records)).toBe(JSON.stringify(data.records));
  expect(view.records.filter((record) => record.on).length).toBe(data.records.length >> 1);
  expect(Object.keys(view.nested)).toEqual(Object.keys(data.nested));
  expect(["nested" in view, "none" in view, Array.isArray(view.records)]).toEqual([true, false, true]);
  expect(() => view.records.push(1)).toThrow(TypeError);
});

test("results are fresh, but a blob is a view into the file", () => {
  const [first, second, , , , blob] = dictionary.get("");
  first.pop();
  expect([second.length, dictionary.get("")[0].length]).toEqual([3, 3]);
  expect(blob.buffer).toBe(bytes.buffer);
});

test("a root that is an array has paths but no keys", () => {
  const array = open(encode([{ a: 1 }]).buffer);
  expect([array.getIn([0, "a"]), array.view()[0].a, array.toJSON()]).toEqual([1, 1, [{ a: 1 }]]);
  for (const query of [() => array.size, () => array.get("0"), () => array.keys()])
    expect(query).toThrow(expect.objectContaining({ code: "NOT_A_DICTIONARY" }));
});

test("maxUnpackedBytes bounds one result", () => {
  const bounded = open(bytes, { maxUnpackedBytes: 200 });
  expect(bounded.getIn(["records", 0])).toEqual(data.records[0]);
  expect(() => bounded.get("records")).toThrow(expect.objectContaining({ code: "LIMIT" }));
});
