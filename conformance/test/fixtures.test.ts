import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { encode, encodeJson } from "@trpkit/encoder";
import { dumpNative, open, openStore, search, validateNative } from "@trpkit/reader";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { level2Questions } from "../level-2.mjs";
import { modelOf, questionsOf } from "../model.mjs";

const read = (name, encoding) => readFileSync(`fixtures/v1/${name}`, encoding);
const manifest = JSON.parse(read("manifest.json", "utf8"));
const level2 = JSON.parse(read("level-2/manifest.json", "utf8"));
const inLevel2 = (name) => join("level-2", name);

test("the manifests fit their schema, and list every file", () => {
  const check = new Ajv().compile(JSON.parse(readFileSync("spec/manifest.schema.json", "utf8")));
  expect([check(manifest), check(level2), check.errors]).toEqual([true, true, null]);
  expect(check({ ...manifest, damaged: [{ about: "", file: "a.trp", error: "IO" }] })).toBe(false);
  const filesOf = ({ sound, damaged = [] }) => [
    ...sound.flatMap(({ input, file, answers }) => [input, file, answers]),
    ...damaged.map(({ file }) => file),
    "manifest.json",
  ];
  const listed = new Set([...filesOf(manifest), ...filesOf(level2).map(inLevel2), "damaged", "level-2"]);
  expect(readdirSync("fixtures/v1", { recursive: true }).sort()).toEqual([...listed].sort());
});

test("the answers follow from the inputs", () => {
  const lines = (questions) => `${questions.flat().join("\n")}\n`;
  for (const { input, options, answers } of manifest.sound)
    expect(lines(questionsOf(modelOf(input, read(input, "utf8"), options), 16)) === read(answers, "utf8"), input).toBe(
      true,
    );
  for (const { input, options, answers } of level2.sound) {
    const model = modelOf(input, read(inLevel2(input), "utf8"), options);
    const questions = [
      ...(input.startsWith("../") ? [] : questionsOf(model, 8)),
      ...level2Questions(model, 8, options),
    ];
    expect(lines(questions) === read(inLevel2(answers), "utf8"), input).toBe(true);
  }
});

test("validate takes the sound files, and gives each damaged one its error", () => {
  for (const { file } of manifest.sound) validateNative(read(file));
  for (const { file } of level2.sound) validateNative(read(inLevel2(file)));
  for (const { file, error } of manifest.damaged)
    expect(() => validateNative(read(file)), file).toThrow(expect.objectContaining({ code: error }));
});

test("the search indexes of the fixtures find what their inputs hold, heaviest first", () => {
  const places = JSON.parse(read("level-2/search.json", "utf8"));
  const expected = places.filter(({ name }) => /New.* Yo/.test(name)).sort((a, b) => b.people - a.people);
  const hitsIn = (name) => search(open(read(inLevel2(name))), "yo new");
  expect(expected).toHaveLength(4);
  expect(hitsIn("search.trp").map(({ value }) => value)).toEqual(expected);
  expect(hitsIn("search-keys.trp").map(({ key }) => key)).toEqual(expected.map(({ name }) => name));
});

test("every section, link, node kind, tag, style, form, flag and codec of the spec is in some fixture", () => {
  const spec = readFileSync("spec/format.md", "utf8");
  const dumps = level2.sound.flatMap(({ file }) => [...dumpNative(read(inLevel2(file)))]).join("\n");
  /** The first two cells of each row of the table whose head starts so. */
  const table = (head) =>
    new RegExp(`^\\| ${head} +\\| (?:name|section).*\\n.*\\n((?:\\|.*\\n)+)`, "m")
      .exec(spec)[1]
      .match(/.+/g)
      .map((row) =>
        row
          .split("|")
          .slice(1, 3)
          .map((cell) => cell.trim()),
      );
  const argumentsOf = (tag) =>
    Array.from(dumps.matchAll(new RegExp(`entry \\d+: ${tag} (\\d+)`, "g")), (found) => Number(found[1]));
  const columns = argumentsOf("column");
  const wanted = [
    ...table("id").map(([, name]) => `^${name}, \\d+ bytes`),
    ...table("link").map(([, name]) => `link ${name}`),
    ...table("tag").map(([, name]) => `entry \\d+: ${name} ["\\d]`),
    ...table("number").flatMap(([numbers]) => numbers.split(", ").map((number) => `key codec ${number}$`)),
    ...[
      "^page checksums",
      "  arc ",
      "table arc ",
      "raw \\d+.* link",
      "context \\d+ from",
      "sized 0$",
      "sized 1$",
      "numeral 0$",
      "numeral 1$",
    ],
    ...["rows", "varints", "rows of steps", "varints of steps"].map((blocks) => `[(;] ?${blocks}[;)]`),
  ];
  expect(wanted.filter((pattern) => !new RegExp(pattern, "m").test(dumps))).toEqual([]);
  const occur = (numbers) => [...new Set(numbers)].sort().map(String);
  const styles = [...argumentsOf("decimal"), ...columns.filter((argument) => argument % 8 === 0)].map(
    (argument) => argument >> 7,
  );
  expect(occur(styles)).toEqual(table("style").map(([number]) => number));
  expect(occur(columns.map((argument) => argument % 8))).toEqual(table("form").map(([number]) => number));
  expect(columns).toEqual(expect.arrayContaining([3, 3 + 8]));
  const flags = occur(spec.match(/(?<=[Ff]lag )\d+/g).map(Number));
  expect(flags.filter((flag) => argumentsOf("dictionary").some((argument) => argument & flag))).toEqual([
    "1",
    "2",
    "4",
    "8",
  ]);
  expect(flags).toHaveLength(4);
});

test("every flipped bit and every cut of each fixture, and of a TriePack file, is caught at open", () => {
  const triepack = [
    encode({ a: 1, ab: "x" }, { format: "triepack" }),
    encodeJson('[{"a":1.5}]', { format: "triepack" }),
  ];
  const opens = (bytes) => {
    try {
      return Boolean(openStore(bytes, {}));
    } catch (error) {
      return error.name !== "TrpError";
    }
  };
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const missed = [...manifest.sound.map(({ file }) => read(file)), ...triepack].flatMap((bytes) =>
    [...bytes.keys()].filter((at) => {
      const byte = bytes[at];
      const flips = [1, 2, 4, 8, 16, 32, 64, 128].filter((bit) => opens(bytes.fill(byte ^ bit, at, at + 1)));
      bytes[at] = byte;
      return flips.length > 0 || opens(bytes.subarray(0, at));
    }),
  );
  Error.stackTraceLimit = stackTraceLimit;
  expect(missed).toEqual([]);
});

test("the runner fails a reader that is wrong once", () => {
  const reader = "node conformance/typescript/runtime.mjs | sed '0,/^none$/s//null/'";
  const { status, stdout } = spawnSync("node", ["conformance/run.mjs", "sh", "-c", reader], { encoding: "utf8" });
  expect([status, stdout.match(/.*FAIL/g)]).toEqual([1, [expect.stringContaining("example.trp")]]);
  expect(stdout).toContain("get x: expected none, got null");
});
