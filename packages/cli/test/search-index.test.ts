import { encodeFile } from "@trpkit/input";
import { open, search } from "@trpkit/reader";
import { expect, test } from "vitest";
import { folderWith } from "./shell.ts";

const CSV = "name,aliases,people\nYork,Eboracum,154\nNew York,NYC Big Apple,8175\nYork,,44\nNewark,,282.50\n";
const JSON_TEXT = '[{"name":"York","n":1},{"name":"New York","n":9}]';

/** Packs an input with `encodeFile`, and gives the keys that a query finds. */
async function found(name, text, options, query) {
  const { cwd, read } = folderWith({ [name]: text });
  await encodeFile(`${cwd}/${name}`, `${cwd}/out.trp`, options);
  return search(open(read("out.trp", null)), query).map(({ key }) => key);
}

test.each([
  ["a table becomes rows", "a.csv", CSV, { search: "name, aliases", weightField: "people" }, [1, 0, 2]],
  ["rows have no duplicates", "a.csv", CSV, { search: "name", weightField: 3, onDuplicate: "heaviest" }, [1, 0, 2]],
  ["columns go by any letter case", "a.csv", CSV, { search: ["NAME"], weightField: "People" }, [1, 0, 2]],
  ["columns go by number", "a.tsv", "York\t1\nNew York\t9\n", { search: "1", weightField: 2, header: false }, [1, 0]],
  ["a key column is searched", "a.csv", CSV, { search: "name", key: "name", weightField: 3 }, ["New York", "York"]],
  ["@key keeps a table's keys", "a.csv", CSV, { search: "@key" }, ["New York", "York"]],
  ["a column that is the whole value is searched", "a.csv", "id,name\nx,York\n", { search: "name", key: "id" }, ["x"]],
  [
    "a weight may be a function",
    "a.csv",
    CSV,
    { search: { fields: ["name"], weight: (row) => -row.people } },
    [2, 0, 1],
  ],
  ["a JSON array is weighed", "a.json", JSON_TEXT, { search: "name", weightField: "n" }, [1, 0]],
  ["JSON Lines are records", "a.jsonl", '{"a":"Rome"}\n{"a":"York"}\n', { search: "a" }, [1]],
  ["a JSON key is searched", "a.json", JSON_TEXT, { search: "name", key: "name", value: "n" }, ["New York", "York"]],
  ["a word list is searched", "a.txt", "Rome\nNew York\n", { search: "@key" }, ["New York"]],
])("encodeFile with search: %s", async (_, name, text, options, keys) => {
  expect(await found(name, text, options, "york")).toEqual(keys);
});

test.each([
  [{ search: "nmae", header: true }, 'no column "nmae"'],
  [{ search: "aliases", key: "name", value: "people" }, '"aliases", but that is not packed'],
])("encodeFile refuses a column that it cannot search: %j", async (options, words) => {
  await expect(found("a.csv", CSV, options, "")).rejects.toThrow(words);
});

test("trp search prints the hits of an index, and info, validate and dump know it", () => {
  const { shell } = folderWith({ "a.csv": CSV });
  const out = (line) => shell(line).stdout;
  expect(
    out("trp encode a.csv --search name --search aliases --weight-field people -q && trp search a.trp 'big new'"),
  ).toBe('1\t{"name":"New York","aliases":"NYC Big Apple","people":8175}\n');
  expect(JSON.parse(out("trp search a.trp nwea --distance 1 --limit 1 --json"))).toMatchObject({ key: 3, distance: 1 });
  expect(out("trp search a.trp york --count --offset 1")).toBe("2\n");
  expect(out("trp info a.trp")).toMatch(/^search fields +name,aliases\n[\s\S]*^search index +\d+/m);
  expect(out("trp validate a.trp && trp dump a.trp")).toMatch(
    /^valid\n[\s\S]*field "aliases"[\s\S]*order: positions 1 3 0 2\n/,
  );
  expect(shell("trp search a.trp york --reverse")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("trp list"),
  });
});

test("convert and merge make an index anew, or say that they drop it", () => {
  const { shell } = folderWith({ "a.csv": "name,n\nNew York,9\n", "b.csv": "name,n\nYork,20\n" });
  const dropped = shell("trp encode a.csv --key name --search name --weighted -q && trp convert a.trp c.trp");
  expect(dropped.stderr).toMatch(/dropped the search index.*--search @key/);
  expect(shell("trp search c.trp New --distance 1")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--search"),
  });
  const merged = shell("trp merge a.trp b.csv --header --weighted --search @key -o c.trp && trp search c.trp york");
  expect([merged.stdout, merged.stderr.includes("warning")]).toEqual(["York\t20\nNew York\t9\n", false]);
});

test("convert says that an array's new index needs its weights again", () => {
  const { shell } = folderWith({ "a.json": JSON_TEXT });
  const unranked = shell(
    "trp encode a.json --search name --weight-field n -q && trp convert a.trp b.trp --search name",
  );
  expect(unranked.stderr).toMatch(/warning: .*--weight-field/);
  expect(shell("trp convert a.trp b.trp --search name --weight-field n -q && cmp a.trp b.trp").status).toBe(0);
});
