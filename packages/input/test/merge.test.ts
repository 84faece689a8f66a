import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "@trpkit/encoder";
import { mergeFiles } from "@trpkit/input";
import { hashedKeys, intKeys } from "@trpkit/keys";
import { decode, open } from "@trpkit/reader";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "trp-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function merge(paths, options) {
  const warnings = [];
  const builder = await mergeFiles(paths, { ...options, onWarning: (warning) => warnings.push(warning) }, false);
  return { bytes: builder.finish(), warnings: warnings.join("\n") };
}

const packed = () => saved("all.trp", encode({ a: 1, "b c": 2, d: 3 }));
const LISTS = [
  ["list.txt", "# to go\na\nb c\nz\n", {}],
  ["table.csv", "word,count\na,1\nb c,2\n", {}],
  ["table.tsv", "n\tword\n1\ta\n2\tb c\n", { key: "word" }],
  ["counts.txt", "a 5\nb c 7\n", { delimiter: " ", split: "last" }],
  ["object.json", ' {"a":[1],"b c":{}}', {}],
  ["strings.json", '["a","b c"]', {}],
  ["records.jsonl", '{"id":"a"}\n{"id":"b c"}', { key: "id" }],
  ["some.trp", encode({ a: 0, "b c": 0 }), {}],
  ["old.trp", encode({ a: 0, "b c": 0 }, { format: "triepack" }), {}],
];

test.each(LISTS)("remove leaves out the keys of %s", async (name, content, options) => {
  expect(decode((await merge([packed()], { ...options, remove: saved(name, content) })).bytes)).toEqual({ d: 3 });
});

test.each(LISTS)("keep keeps only the keys of %s", async (name, content, options) => {
  expect(decode((await merge([packed()], { ...options, keep: saved(name, content) })).bytes)).toEqual({
    a: 1,
    "b c": 2,
  });
});

test("several lists to remove, or to keep, count as one", async () => {
  const lists = [saved("one.txt", "a\n"), saved("two.txt", "d\n")];
  const keysLeft = async (options) => Object.keys(decode((await merge([packed()], options)).bytes));
  expect(await keysLeft({ keep: lists })).toEqual(["a", "d"]);
  expect(await keysLeft({ remove: lists })).toEqual((await keysLeft({})).filter((key) => !"ad".includes(key)));
});

test("a key that is both kept and removed goes", async () => {
  const { bytes } = await merge([packed()], { keep: saved("keep.txt", "a\nd\n"), remove: saved("remove.txt", "d\n") });
  expect(decode(bytes)).toEqual({ a: 1 });
});

test.each([
  ["stop.txt", "b c\n"],
  ["stop.json", '["b c"]'],
  ["stop.csv", "n,word\n1,b c\n"],
])("the flags of another input do not spoil %s as a list of keys", async (name, content) => {
  const table = saved("input.txt", "n;word\n1;a\n2;b c\n");
  const { bytes } = await merge([table], {
    delimiter: ";",
    key: "word",
    value: "n",
    weighted: true,
    remove: saved(name, content),
  });
  expect(decode(bytes)).toEqual({ a: 1 });
});

test.each([
  ["stop.csv", "name\nb\n", { header: true }],
  ["stop.csv", "name\nb\n", {}],
  ["stop.csv", 'name\n"b"\n"x,y"\n', { header: true, key: "k" }],
  ["stop.csv", "name\nb\na, or so\n", { header: true }],
  ["stop.tsv", "name\nb\n", { headerLine: 1 }],
  ["stop.txt", "% a remark\nname\nb\n", { header: true, delimiter: "," }],
  ["stop.csv", "k\nname\nb\n", { key: "k" }],
])("%s with %j is one key a line beside a table with %j", async (name, content, flags) => {
  const table = saved("input.csv", "k,n\nname,1\na,2\nb,3\nk,4\n");
  const { bytes } = await merge([table], { ...flags, remove: saved(name, content) });
  expect(decode(bytes)).toEqual({ a: 2, k: 4 });
});

test.each(["remove", "keep"])("%s with no key in common is warned of", async (option) => {
  expect((await merge([packed()], { [option]: saved("other.txt", "z\n") })).warnings).toContain(`keys to ${option}`);
});

test.each([
  ["text", () => saved("gone.txt", "tea\n")],
  ["a packed file of text", () => saved("gone.trp", encode({ tea: 0 }))],
  ["a packed file of digests", () => saved("gone.trp", encode({ tea: 0 }, { keyCodec: hashedKeys("md5") }))],
])("hashed keys are removed by %s", async (_, list) => {
  const keyCodec = hashedKeys("md5");
  const { bytes } = await merge([saved("hashed.trp", encode({ tea: 1, ten: 2 }, { keyCodec }))], { remove: list() });
  expect(["tea", "ten"].map((key) => open(bytes, { keyCodec }).has(key))).toEqual([false, true]);
});

test("a list of another kind of key is refused", async () => {
  const remove = saved("ints.trp", encode({ 1: 0 }, { keyCodec: intKeys }));
  await expect(merge([packed()], { remove })).rejects.toMatchObject({ code: "KEY_CODEC" });
});

test.each([
  ["collect", ["x", "y"]],
  ["sum", ["x", "y"]],
  ["last", ["y", "x"]],
  ["first", ["x", "y"]],
])("with %s, weights of none, 9 and 3 rank beside a 5 as %j", async (onDuplicate, order) => {
  const weighted = (name, value) => saved(name, encode(value, { weight: (weight) => weight }));
  const paths = [saved("none.json", '{"x":0}'), weighted("nine.trp", { x: 9, y: 5 }), weighted("three.trp", { x: 3 })];
  expect(Array.from(open((await merge(paths, { onDuplicate })).bytes).complete(""), ([key]) => key)).toEqual(order);
});

test("with several files, a warning names its own", async () => {
  expect((await merge([packed(), saved("more.txt", " e\n")], {})).warnings).toMatch(/more.txt: spaces were trimmed/);
});
