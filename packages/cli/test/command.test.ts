import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "trp-"));
const write = (name, content) => writeFileSync(join(cwd, name), content);
const shell = (line) =>
  spawnSync("bash", ["-c", `trp() { node "${resolve("dist/trp.js")}" "$@"; }; ${line}`], { cwd, encoding: "utf8" });

beforeAll(() => {
  write("data.json", '{"tea":{"n":1,"at":[1.0,"x"]},"ten":{"n":7},"te":{"n":3},"a.b":{"n":0},"x\\ny":{"n":2}}');
  expect(shell("trp encode data.json --weight-field n").stderr).toMatch(/^data.trp: 5 keys, 86 bytes → \d+ bytes\n$/);
});
afterAll(() => rmSync(cwd, { recursive: true }));

test.each([
  ["trp get data.trp 'tea.at[0]'; trp get data.trp a.b n; trp get data.trp tea at 1 --raw", "1.0\n0\nx\n"],
  ["trp list data.trp --reverse --limit 2; trp list data.trp --from te --to ten --count", '"x\\ny"\nten\n2\n'],
  ["trp search - tea --json < data.trp; trp search data.trp none", '{"key":"tea","value":{"n":1,"at":[1.0,"x"]}}\n'],
  ["trp complete data.trp t --limit 2 --values", 'ten\t{"n":7}\nte\t{"n":3}\n'],
  ["trp fuzzy data.trp tae; trp match data.trp 't?[m-z]'; trp prefixes data.trp tent --longest", "te\ntea\nten\nten\n"],
  ["trp graph data.trp --prefix te", "te •\n├─ a •\n└─ n •\n"],
  ["trp graph data.trp --dot | grep -F 'x\\'", '  n0 -> n5 [label="\\"x\\\\ny\\""];\n'],
  ["trp validate data.trp; trp info data.trp --json | grep -o '\"keys\":5'", 'valid\n"keys":5\n'],
  ["echo '[1]' | trp encode - | trp decode - --pretty", "[\n  1\n]\n"],
  [
    "printf '10\\n-3\\n9' | trp encode - n.trp --key-codec int; trp list n.trp --from 0; trp get n.trp -3",
    "9\n10\nnull\n",
  ],
  [
    "echo '{\"a\":1}' | trp encode - h.trp --key-codec md5; trp get h.trp a; trp list h.trp --values",
    "1\n0cc175b9c0f1b6a831c399e269772661\t1\n",
  ],
  ["seq 200000 | trp encode - -q | trp list - 2>&1 | head -1", "1\n"],
])("%s", (line, expected) => {
  expect(shell(line)).toMatchObject({ status: 0, stdout: expected });
});

test.each([
  ["trp list data.trp --limit x", 1, "whole number"],
  ["trp match data.trp '[a'", 1, "bad pattern"],
  ["trp list none.trp", 2, "cannot read none.trp"],
  ["trp list data.json", 2, "not a .trp file"],
  ["trp encode data.json data.json", 2, "is the input"],
  ["printf 'a\\ncaf\\xe9\\n' | trp encode -", 2, "byte 5 (line 2, column 4) is not valid UTF-8"],
  ["printf 'a\\n\\na\\n' | trp encode - --on-duplicate error", 2, "on line 3"],
  ["trp get data.trp t", 3, "no such key"],
])("%s exits with %i", (line, status, message) => {
  expect(shell(line)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test("a word list gives the same file however it was saved", () => {
  const utf16 = Buffer.from("\ufeffżal\r\nab\r\n", "utf16le");
  const forms = [
    "ab\nżal\n",
    "\ufeffżal\r\n\r\n ab ",
    "ab\rżal",
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  const packed = forms.map((content) => {
    write("words.txt", content);
    expect(shell("trp encode words.txt").status).toBe(0);
    return readFileSync(join(cwd, "words.trp"), "hex");
  });
  expect(new Set(packed).size).toBe(1);
});

test("a write that fails half way leaves the old output and no other file", () => {
  write("old.json", "old");
  const before = readdirSync(cwd);
  expect(shell("trp decode data.trp old.json --max-unpacked-bytes 5").status).toBe(2);
  expect([readFileSync(join(cwd, "old.json"), "utf8"), readdirSync(cwd)]).toEqual(["old", before]);
});
