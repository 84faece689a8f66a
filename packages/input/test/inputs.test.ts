import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { packFile } from "@trpkit/input";
import { intKeys } from "@trpkit/keys";
import { decodeJson } from "@trpkit/reader";
import iconv from "iconv-lite";
import { afterAll, expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";
import { readEntries } from "./read.ts";

const folder = mkdtempSync(join(tmpdir(), "trp-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function read(name, content, options = {}) {
  const warnings = [];
  writeFileSync(join(folder, name), content);
  const { bytes } = await packFile(join(folder, name), { ...options, onWarning: (warning) => warnings.push(warning) });
  return { json: decodeJson(bytes, options), warnings: warnings.join("\n") };
}

const TABLE = '{"007":{"price":1.5,"zip":"01234"},"café €":{"price":-2,"zip":"99"}}';
const CSV = "name,price,zip\n007,1.5,01234\ncafé €,-2,99\n";

test.each([
  ["plain", "t.csv", CSV],
  ["from Excel", "t.csv", '\ufeffsep=;\r\nPrices;;\r\n;;\r\nname;price;zip\r\n"007";1,5;01234\r\n\r\ncafé €;-2;99'],
  ["with old line ends and a title", "t.csv", `Prices\n\n${CSV}`.replaceAll("\n", "\r")],
  ["with a comma in its title", "t.csv", `Prices, 2024\n\n${CSV}`],
  ["with spaces", "t.csv", CSV.replaceAll(",", ", ")],
  ["with an empty last column", "t.csv", CSV.replaceAll("\n", ",\n")],
  ["as Unicode text", "t.txt", iconv.encode(CSV.replaceAll(",", "\t"), "utf16le", { addBOM: true })],
  ["in UTF-16 without a mark", "t.csv", iconv.encode(CSV, "utf16be")],
  ["gzipped, with no extension", "t.gz", gzipSync(CSV)],
  ["in a code page", "t.csv", iconv.encode(CSV, "windows-1252"), { encoding: "windows-1252" }],
  ["with the key last", "t.tsv", 'price\tzip\tName\n1.5\t"01234"\t007\n-2\t99\tcafé €\n', { key: "NAME" }],
])("a table %s gives the same records", async (_, name, content, options) => {
  expect((await read(name, content, options)).json).toBe(TABLE);
});

test.each([
  ["t.csv", "word,n\na,1\n", {}, '{"a":1}', /^$/],
  ["t.csv", "a,1\nb,2\n", {}, '{"a":1,"b":2}', /^$/],
  ["t.csv", "a,x\nb,y\n", { header: false }, '{"a":"x","b":"y"}', /^$/],
  ["t.csv", "a,1,x\nb,,y\n", { header: false }, '{"a":{"2":"1","3":"x"},"b":{"2":"","3":"y"}}', /"2" stays text/],
  ["t.csv", 'k,v,w\n a ,"x,""y""\r\nz",1\n', { value: "2", header: true }, '{"a":"x,\\"y\\"\\r\\nz"}', /around 1 key/],
  [
    "t.csv",
    "k,a,b,c\nx,12345678901234567890,1.10,1e999\n",
    { header: true },
    '{"x":{"a":12345678901234567890,"b":1.10,"c":"1e999"}}',
    /^$/,
  ],
  ["t.csv", "apple\npear\n", {}, '{"apple":null,"pear":null}', /no header/],
  ["t.csv", "", {}, "{}", /no keys/],
  [
    "t.csv",
    ",k,n\n,a,1\n,b,n/a\n,c,3\n",
    { header: true },
    '{"a":"1","b":"n/a","c":"3"}',
    /"n" stays text, since "n\/a" on line 3/,
  ],
  ["t.tsv", "k;n\na;1\n", {}, '{"a":1}', /no tabs/],
  ["t.tsv", '"tis\t5\n5" disk\t1\ndogs"\t3\n"\t9\n', {}, '{"\\"":9,"\\"tis":5,"5\\" disk":1,"dogs\\"":3}', /^$/],
  ["t.tsv", 'a\t"x\ny"\nb\t"1\t2"\n', { header: false }, '{"a":"x\\ny","b":"1\\t2"}', /^$/],
  ["t.txt", 'the  9\n "a 1\r\n', { delimiter: " " }, '{"\\"a":1,"the":9}', /^$/],
  ["t.txt", "a,b\n[PAD]\n c\t\n", {}, '{"[PAD]":null,"a,b":null,"c":null}', /around 1 key/],
  ["t", "Smith, John\nDoe, Jane\n", {}, '{"Doe, Jane":null,"Smith, John":null}', /^$/],
  ["t", "[PAD]\n[CLS]\n", {}, '{"[CLS]":null,"[PAD]":null}', /^$/],
  ["t.txt", iconv.encode("日本\n語\n", "shift_jis"), { encoding: "shift_jis" }, '{"日本":null,"語":null}', /^$/],
  ["t.jsonl", '{"a":1.0}\r\n\n2\n', {}, '[{"a":1.0},2]', /^$/],
  ["t.jsonl", "", {}, "[]", /^$/],
  ["t", '{"id":7,"v":[1]}\n{"v":2,"id":"b"}', { key: "id", value: "v" }, '{"7":[1],"b":2}', /^$/],
  ["t.json", '[{"id":10},{"id":9}]', { key: "id", keyCodec: intKeys }, '{"9":{"id":9},"10":{"id":10}}', /^$/],
  ["t.json", '[["a",1],["a",2]]', { key: 1, value: 2 }, '{"a":2}', /line 1, column 10/],
])("%s with %j and %j is read as %s", async (name, content, options, json, warnings) => {
  expect(await read(name, content, options)).toEqual({ json, warnings: expect.stringMatching(warnings) });
});

test.each([
  ["t.csv", 'k,v\na,"1\r\n2"\n\nb,2,3\n', {}, "line 5 has 3 cells"],
  ["t.csv", 'k,v\na,1\nb,"2\nc,3\n', {}, "line 3: a quote is never closed"],
  ["t.csv", "k,v\n,1\n", {}, "line 2 has no key"],
  ["t.csv", "k,v\na,1\n", { key: "id" }, 'no column "id"'],
  ["t.csv", "k,v,v\na,1,2\n", {}, 'named "v"'],
  ["t.jsonl", '{"id":1}\n\n{"no":1}', { key: "id" }, 'line 3 has no field "id"'],
  ["t.json", '[{"id":1},\n {"id":null}]', { key: "id" }, "line 2, column 2 is no string or number"],
  ["t.json", '{"id":1}', { key: "id" }, "array of records"],
  ["t.jsonl", "1\n2 3\n", {}, "line 2, column 3"],
  ["t.jsonl", '{"a":\n', {}, "the text ends"],
  ["t.json", "{}\n{}", {}, "jsonl"],
  ["t", '// note\n{"a":1}', {}, "no comments"],
  ["t.txt", "1\nx\n", { keyCodec: intKeys }, "on line 2"],
  ["t.txt", Buffer.from("a\r\nb\x81", "latin1"), { encoding: "windows-1252" }, "line 2, column 2"],
  [
    "t.txt",
    Buffer.from("a\nb\xe2\x82", "latin1"),
    {},
    "byte 3 (line 2, column 2) is not valid UTF-8: name its encoding with --encoding",
  ],
  ["t.txt", Buffer.from("\ufeffa\n\ud800b", "utf16le"), {}, "line 2, column 1"],
  ["t.txt", Buffer.from("\ufeffab", "utf16le").subarray(0, 5), {}, "line 1, column 2"],
  ["t.txt", "one\ntw\0o\nthree\n", {}, "byte 6 is zero"],
  ["t.txt.gz", gzipSync("a\nb\n").subarray(0, -3), {}, "gzip data is damaged"],
  ["t.csv", "PK\x03\x04", {}, "workbook"],
])("%s with %j and %j is refused: %s", async (name, content, options, message) => {
  await expect(read(name, content, options)).rejects.toMatchObject({
    code: "BAD_INPUT",
    message: expect.stringContaining(message),
  });
});

test("a bad byte far into a file is refused with its line", async () => {
  const content = Buffer.concat([Buffer.from("word\r\n".repeat(200_000)), Buffer.from([0x61, 0xff])]);
  await expect(read("t.txt", content)).rejects.toMatchObject({ line: 200_001, column: 2, offset: 1_200_001 });
});

/** Cuts bytes into tiny and large chunks at random. */
function* pieces(bytes) {
  const random = seeded(5);
  for (let at = 0, end = 0; at < bytes.length; at = end) {
    end = at + 1 + random(random(4) ? 3 : 9000);
    yield bytes.subarray(at, end);
  }
}

// Enough of them to lie beyond the start of the input, which is read in one piece.
const keys = Array.from({ length: 30_000 }, (_, i) => `é${i}${"語😀 word".repeat(1 + (i % 5))}`);
const cellOf = (i) => (i % 3 ? `x${i}` : `"${i}"\n${i}`);
const rowsWith = (delimiter) =>
  keys.map((key, i) => `${key}${delimiter}${i % 3 ? cellOf(i) : `"${cellOf(i).replaceAll('"', '""')}"`}`).join("\r\n");
const withCells = keys.map((key, i) => [key, cellOf(i)]);

test.each([
  ["t.json", JSON.stringify(Object.fromEntries(withCells), null, 1).replaceAll("\n", "\r\n"), withCells],
  ["t.csv", rowsWith(","), withCells],
  ["t.tsv", rowsWith("\t"), withCells],
  ["t.txt", keys.join("\r\n"), keys.map((key) => [key, null])],
  ["t.u16", iconv.encode(keys.join("\r"), "utf16be", { addBOM: true }), keys.map((key) => [key, null])],
])("how %s is cut into chunks changes nothing", async (name, content, expected) => {
  const { entries } = await readEntries(name, content, { header: false }, pieces);
  expect(JSON.stringify(entries) === JSON.stringify(expected)).toBe(true);
});

test.each([
  ["t.json", `${JSON.stringify(keys, null, 1).replaceAll("\n", "\r\n")} x`, keys.length + 2],
  ["t.csv", `${rowsWith(",")}\r\n,1`, (4 * keys.length) / 3 + 1],
  ["t.txt", `${keys.join("\r\n\r\n")}\n${"x".repeat(70_000)}`, 2 * keys.length],
])("how %s is cut into chunks does not move the line of an error", async (name, content, line) => {
  await expect(readEntries(name, content, { header: false }, pieces)).rejects.toMatchObject({ line });
});
