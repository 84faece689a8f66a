import { encode, encodeJson } from "@trpkit/encoder";
import { intKeys } from "@trpkit/keys";
import { decodeJson, dumpNative, jsonBytes, jsonLineBytes, openStore } from "@trpkit/reader";
import { expect, onTestFinished, test, vi } from "vitest";

const rootOf = (bytes) => openStore(bytes, {}).root;
const textOf = (chunks) => String(Buffer.concat([...chunks]));
const rows = Array.from({ length: 9000 }, (_, id) => ({ id, name: `row "${id % 50}" é`, at: [id / 8] }));

test("a large value comes in chunks of bounded size, at any depth", () => {
  const value = { outer: [{ rows }] };
  const chunks = [...jsonBytes(rootOf(encode(value)))];
  expect(textOf(chunks)).toBe(JSON.stringify(value));
  expect(chunks.length).toBeGreaterThan(1);
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(2 ** 18 + 100);
});

test("two writers of one file can take turns", () => {
  const root = rootOf(encode(rows));
  const [plain, indented] = [jsonBytes(root), jsonBytes(root, { indent: 1 })];
  const first = [plain.next().value, indented.next().value];
  expect(textOf([first[1], ...indented])).toBe(JSON.stringify(rows, null, 1));
  expect(textOf([first[0], ...plain])).toBe(JSON.stringify(rows));
});

test.each(["native", "triepack"])("JSON Lines of a %s file have a line for each item or member", (format) => {
  const lines = (value) => textOf(jsonLineBytes(rootOf(encodeJson(JSON.stringify(value), { format }))));
  expect(lines([1, { a: ["x"] }])).toBe('1\n{"a":["x"]}\n');
  expect(lines({ 'a"': 1, b: [2] })).toBe('{"key":"a\\"","value":1}\n{"key":"b","value":[2]}\n');
});

test("JSON Lines of a scalar are one line", () => {
  expect(textOf(jsonLineBytes(rootOf(encodeJson("1.0"))))).toBe("1.0\n");
});

test("JSON Lines give the keys of a codec as text", () => {
  const root = rootOf(encode(new Map([[-3, true]]), { keyCodec: intKeys }));
  expect(textOf(jsonLineBytes(root, { keyCodec: intKeys }))).toBe('{"key":"-3","value":true}\n');
});

test("numbers of every scale keep their text, alone and in columns", () => {
  for (const text of ["0.0000001", "0.000001", "120.50", "3.0", "-0.25", "123456789012345", "1e-7", "100"]) {
    const alone = decodeJson(encodeJson(text));
    expect(Number(alone)).toBe(Number(text));
    expect(alone.includes(".") || alone.includes("e")).toBe(text.includes(".") || text.includes("e"));
    expect(decodeJson(encodeJson(`[${Array(300).fill(text)}]`))).toBe(`[${Array(300).fill(alone)}]`);
  }
});

test("a number that JSON lacks is refused with its path", () => {
  const bytes = encode({ rows: rows.with(8000, { id: 1, name: "", at: [Number.NaN] }) });
  expect(() => decodeJson(bytes)).toThrow(expect.objectContaining({ code: "LOSSY", path: ["rows", 8000, "at", 0] }));
});

test("chunks that are reused give the same text", () => {
  const chunks = Array.from(jsonBytes(rootOf(encode(rows)), { reuse: true }), (chunk) => chunk.slice());
  expect(textOf(chunks)).toBe(JSON.stringify(rows));
});

test("a shared container that was written compactly is indented the next time, and the other way round", () => {
  const shared = { tags: ["a long enough tag", "and another one"], on: true };
  const value = { a: shared, b: [1, shared], c: { d: [shared, 2, shared] }, e: [[shared]] };
  const bytes = encode(value);
  expect([...dumpNative(bytes)].some((line) => line.includes("shared: the object"))).toBe(true);
  const root = rootOf(bytes);
  for (const indent of [2, 0, 2, 0])
    expect(textOf(jsonBytes(root, { indent }))).toBe(JSON.stringify(value, null, indent));
});

test("decodeJson needs no TextDecoder", async () => {
  const value = { rows: rows.slice(0, 50), text: "é😀語\ud800".repeat(400) };
  const bytes = encode(value);
  vi.stubGlobal("TextDecoder", undefined).resetModules();
  onTestFinished(vi.unstubAllGlobals);
  const fresh = await import("../src/json/decode-json.ts");
  expect(fresh.decodeJson(bytes)).toBe(JSON.stringify(value));
});
