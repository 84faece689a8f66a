import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dumpNative, open } from "@trpkit/reader";
import { expect, test } from "vitest";
import { fieldsOf } from "../damage.mjs";

const page = readFileSync("spec/examples.md", "utf8");
const examples = Array.from(
  page.matchAll(/^\[(\S+\.trp)\]\((.*?)\).*?^```text\n(.*?)^```/gms),
  ([, name, path, text]) => ({
    name,
    bytes: readFileSync(join("spec", path)),
    lines: text.trimEnd().split("\n"),
  }),
);
const opened = (name) => open(examples.find((example) => example.name === name).bytes);

test("every listing of the page is checked", () => {
  expect(examples).toHaveLength(page.match(/^## /gm).length);
});

test.each(examples)("the listing of $name has the file's bytes, with none left out unmarked", ({ bytes, lines }) => {
  let end = null;
  for (const line of lines) {
    const [, at, hex] = /^ *(\d+) {2}((?:[0-9a-f]{2} )+) /.exec(line) ?? [];
    if (line.trim() === "…") end = null;
    if (!at) continue;
    const listed = Buffer.from(hex.replaceAll(" ", ""), "hex");
    expect(Number(at), line).toBe(end ?? Number(at));
    end = Number(at) + listed.length;
    expect(bytes.subarray(Number(at), end), line).toEqual(listed);
  }
  expect(end).toBeGreaterThanOrEqual(bytes.length - 4);
});

test.each(examples)("the listing of $name means what the dump says", ({ bytes, lines }) => {
  const dump = [...dumpNative(bytes)];
  const dumped = new Map(fieldsOf(dump).map(({ at, meaning }) => [at, meaning]));
  // Either may say more than the other.
  for (const { at, meaning } of fieldsOf(lines).filter((field) => dumped.has(field.at)))
    expect(meaning.slice(0, dumped.get(at).length)).toBe(dumped.get(at).slice(0, meaning.length));
  expect(dump).toEqual(expect.arrayContaining(lines.filter((line) => /^\w/.test(line))));
});

test("the queries that the page follows give what it says", () => {
  expect(opened("example.trp").get("ten")).toEqual([true, "x"]);
  expect(opened("example-table.trp").indexOf("talking")).toBe(12);
  expect(opened("example-table.trp").keyAt(9)).toBe("jumps");
  expect(opened("example-shape.trp").getIn([1])).toEqual({ name: "green teapot", n: 2 });
  expect(opened("example-run.trp").getIn([9])).toBe("j");
  expect(opened("example-column.trp").getIn([3])).toEqual({ id: 103, on: true });
  expect(
    opened("example-weights.trp")
      .complete("te")
      .map(([key]) => key),
  ).toEqual(["tea", "ten", "team"]);
});
