import { gzipSync } from "node:zlib";
import { encode, encodeJson } from "@trpkit/encoder";
import { parsePath } from "@trpkit/format";
import { intKeys } from "@trpkit/keys";
import { expect, test } from "vitest";
import { folderWith } from "./shell.ts";

const menu =
  '{"drinks":{"tea":{"price":3.0},"team":1,"Thé":2,"a.b":5},"days":[{"name":"mon"}],".days":0,"co.example":7}';
const files = {
  "menu.json": menu,
  "menu.trp": encodeJson(menu),
  "old.trp": encodeJson('{"drinks":{"tea":1,"ten":2}}', { format: "triepack" }),
  "words.trp": encode({ exe: null, ".com": null }),
  "menu.trp.gz": gzipSync(encodeJson(menu)),
  "menu.json.gz": gzipSync(menu),
  "array.trp": encode([{ name: "tea" }]),
  "int.trp": encode(new Map([[7, { a: { b: 1 } }]]), { keyCodec: intKeys }),
};

test.each([
  [".", []],
  [".a.b[0]", ["a", "b", "0"]],
  ["a.b[0]", ["a", "b", "0"]],
  [".[0].name", ["0", "name"]],
  ['.["a.b"]["\\"]"]', ["a.b", '"]']],
  ['."a b".c', ["a b", "c"]],
  ['a."b"', ["a", '"b"']],
  ['.[""]', [""]],
  ["a..b", undefined],
  ["a[x]", undefined],
  ["", undefined],
])("the path %s has the steps %j", (text, steps) => {
  expect(parsePath(text)).toEqual(steps);
});

test.each([
  ["trp get menu.trp .drinks.tea --pretty", '{\n  "price": 3.0\n}\n'],
  ["trp get menu.trp '.drinks[\"a.b\"]'; trp get menu.trp '.days[0].name'", '5\n"mon"\n'],
  ["trp get menu.trp .days", "0\n"],
  ["trp lookup words.trp ＥＸＥ --loose; trp complete words.trp ．Ｃ --loose", "exe\n.com\n"],
  ["trp match words.trp --regex ^Ｅ --loose", "exe\n"],
  ["trp get words.trp .com; trp get menu.trp --exact co.example; trp list words.trp --at .", "null\n7\n.com\nexe\n"],
  [
    "trp get menu.trp.gz .days; trp validate - < menu.trp.gz; trp merge menu.trp.gz -o - | trp get - .days",
    "0\nvalid\n0\n",
  ],
  ["trp get array.trp .; trp get array.trp '.[0].name'", '[{"name":"tea"}]\n"tea"\n'],
  ["trp list menu.trp --at drinks --prefix te --values", 'tea\t{"price":3.0}\nteam\t1\n'],
  ["trp search menu.trp te --at .drinks --count; trp complete menu.trp n --at 'days[0]'", "2\nname\n"],
  ["trp fuzzy menu.trp tem --at drinks; trp match menu.trp '*.*' --at drinks", "tea\nteam\na.b\n"],
  [
    "trp prefixes menu.trp teams --at drinks; trp graph menu.trp --at drinks --prefix tea",
    "tea\nteam\ntea •\n└─ m •\n",
  ],
  ["trp list old.trp --at drinks --values; trp list old.trp --at .", "tea\t1\nten\t2\ndrinks.tea\ndrinks.ten\n"],
  ["trp list int.trp --at .7.a; trp get int.trp .; trp list array.trp --at 0", 'b\n{"7":{"a":{"b":1}}}\nname\n'],
])("%s", (line, stdout) => {
  expect(folderWith(files).shell(line)).toMatchObject({ status: 0, stdout });
});

test.each([
  ["trp get menu.trp drnks", 3, 'no such key: "drnks". Did you mean "drinks"?'],
  ["trp get menu.trp drinks.tee.price", 3, 'There is no "tee" in drinks. Did you mean "Thé" or "tea"?'],
  ["trp get menu.trp co.exmple", 3, 'Did you mean "co.example"?'],
  ["trp get menu.trp days 0 nam", 3, 'There is no "nam" in days[0]. Did you mean "name"?'],
  ["trp get menu.trp 'days[4]'", 3, "days, which is an array of length 1"],
  ["trp get menu.trp drinks.team.x", 3, "drinks.team, which is a scalar"],
  ["trp list menu.trp --at .drnks", 3, 'Did you mean "drinks"?'],
  ["trp list menu.trp --at days", 2, "days is an array"],
  ["trp get array.trp tea", 3, "--key FIELD for records, or with --as-keys"],
  ["trp complete array.trp t", 2, "--key FIELD for records, or with --as-keys"],
  ["trp get menu.json tea", 2, "pack it first: trp encode menu.json"],
  ["cp menu.json 'my menu'; trp decode 'my menu'", 2, "trp encode 'my menu'"],
  ["trp list menu.json.gz", 2, "pack it first: trp encode menu.json.gz"],
  ["head -c 60 menu.trp.gz | trp list -", 2, "its gzip data is damaged"],
  ["trp get words.trp .exe", 3, 'no such key: ".exe"'],
  ["trp get menu.trp --exact .drinks", 3, 'no such key: ".drinks"'],
  ["trp encode menu.json -o - --on-duplicate heaviest", 1, "add --weighted or --weight-field"],
  ["trp merge menu.trp -o - --on-duplicate heaviest", 1, "add --weighted or --weight-field"],
  ["trp diff - - < menu.trp", 1, "only once"],
  ["trp get menu.trp '.drinks[-1]'", 3, "Nor is it a path, whose steps are"],
  ["trp merge - --keep - -o out.trp < menu.trp", 1, "only once"],
])("%s exits with %i and says what is wrong", (line, status, message) => {
  expect(folderWith(files).shell(line)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});
