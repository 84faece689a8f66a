// What each flag for reading does, and where errors point.
import { expect, test } from "vitest";
import { read, readEntries } from "./read.ts";

test.each([
  // Comments
  ["t.csv", '# a note\nk,v\na,"x\n# kept"\n#b,y\n', [], '{"a":"x\\n# kept"}', /2 comment lines/],
  ["t.csv", "#k,v\na,1\n", ["--key", "k"], '{"a":1}', /^$/],
  ["t.csv", "# name,n,town\nann,1,Aston\n", ["--key", "town"], '{"Aston":{"# name":"ann","n":1}}', /^$/],
  ["t.csv", "# k,v\na,x\n", ["--comment", "#", "--no-header"], '{"a":"x"}', /^left out 1 comment line .* line 1$/],
  ["t.txt", "# word count\nthe 5\n", ["--delimiter", " ", "--value", "count"], '{"the":5}', /^$/],
  ["t.json", '// a note\n{"a":\n// more\n1}', ["--comment", "//"], '{"a":1}', /2 comment lines/],
  ["t.csv", "# only a note\n", [], "{}", /no keys/],
  // Short and long rows
  [
    "t.csv",
    "k,v\na,1,,\nb\nc\n",
    [],
    '{"a":1,"b":null,"c":null}',
    /2 rows with fewer than 2 cells, the first on line 3/,
  ],
  ["t.csv", "k,a,b\nx\ny,1,2\n", [], '{"x":{},"y":{"a":1,"b":2}}', /1 row /],
  ["t.tsv", `${"a\t1\n".repeat(200)}b\t2\t3\n`, [], '{"a":{"2":1},"b":{"2":2,"3":3}}', /200 rows/],
  ["t.tsv", `${"a\t1\n".repeat(200)}b\t2\t3\n`, ["--value", "3"], '{"a":null,"b":3}', /200 rows/],
  ["t.tsv", "a\t1\n \t2\n", [], '{" ":2,"a":1}', /^$/],
  // Quotes
  ["t.csv", 'k,v\n"Al" Y,1\n', [], '{"\\"Al\\" Y":1}', /^$/],
  ["t.csv", 'k,v\na,"5 in\nb,7"\nc,x\n', ["--header"], '{"a":"5 in\\nb,7","c":"x"}', /quotes join 1 line .* line 2/],
  ["t.tsv", 'a\t"x\nrare\nb\t5"\n', ["--no-header"], '{"a":"\\"x","b":"5\\"","rare":null}', /1 row/],
  ["t.tsv", 'k\tv\r\na\t"x\r\n""y"""\r\n', ["--header"], '{"a":"x\\n\\"y\\""}', /^$/],
  ["t.csv", 'k,n\n"a,1\n"b",2\n', ["--no-quotes"], '{"\\"a":1,"\\"b\\"":2}', /^$/],
  [
    "t.txt",
    ' "a b"\t 1 \n"c""d"  2\ne "" \n',
    { delimiter: " ", quotes: true, type: "2=number" },
    '{"a b":1,"c\\"d":2,"e":null}',
    /^$/,
  ],
  ["t.tsv", '"k"\t"n"\n"a"\t1\n"b"\t2\n', [], '{"a":1,"b":2}', /^$/],
  ["t.tsv", "k\tv\na\tC:\\new\\x\n", ["--header"], '{"a":"C:\\\\new\\\\x"}', /^$/],
  // The header's line
  ["t.csv", '"5 inch;a;b\n\n# k,7\na,1\n', { headerLine: 3 }, '{"a":1}', /^$/],
  [
    "t.txt",
    "# a note\n# k\tn\n# more\na\t1\n",
    ["--header-line", "2", "--value", "n"],
    '{"a":1}',
    /^left out 1 comment/,
  ],
  ["t.csv", "word,count\nk,v\na,1\n", ["--header-line", "1"], '{"a":"1","k":"v"}', /stays text/],
  ["t.csv", "Details,Values\nword,count\na,x\n", ["--header"], '{"a":"x","word":"count"}', /^$/],
  // Numbers
  ["t.csv", "k;n\na;0,125\nb;1,250\n", ["--header"], '{"a":0.125,"b":1.250}', /^$/],
  ["t.csv", "k,n\na,1.250\n", ["--header"], '{"a":1.250}', /^$/],
  ["t.csv", "k;n\na;1 234,5\nb;1.00.000\n", ["--header", "--decimal", ","], '{"a":1234.5,"b":100000}', /^$/],
  ["t.csv", "k;n\na;1.5\nb;2\n", ["--header", "--decimal", ","], '{"a":"1.5","b":"2"}', /stays text/],
  ["t.csv", "k,n\na,007\nb,+5\nc,.5\nd,\n", ["--type", "n=number"], '{"a":7,"b":5,"c":0.5,"d":null}', /^$/],
  ["t.csv", "k,n,m\na,-0,2.50\n", ["--type", "2=text", "--type", "M=text"], '{"a":{"n":"-0","m":"2.50"}}', /^$/],
  ["t.csv", "k,n\na,1\n", { type: { n: "text" } }, '{"a":"1"}', /^$/],
  ["t.csv", "k,n\na,0.0000001\nb,1.5\nc,x\n", ["--header"], '{"a":"0.0000001","b":"1.5","c":"x"}', /"x" on line 4/],
  [
    "t.csv",
    "k;n\na;1,5\nb;-2,25\nc;3\nd;x\n",
    ["--header"],
    '{"a":"1,5","b":"-2,25","c":"3","d":"x"}',
    /"x" on line 5/,
  ],
  ["t.csv", "k;n\na;1,5\nb;2,5\nc;1.5\n", ["--header"], '{"a":"1,5","b":"2,5","c":"1.5"}', /stays text/],
  ["t.csv", "k;n\na;1,234\nb;1.5\n", ["--header", "--decimal", "."], '{"a":1234,"b":1.5}', /^$/],
  // Splitting once
  ["t.csv", 'a,b,1\n"c,2\n', ["--split", "last"], '{"\\"c":2,"a,b":1}', /^$/],
  ["t.txt", "a  x  y\nb\n", ["--delimiter", " ", "--split", "first"], '{"a":"x  y","b":null}', /line 2/],
  ["t.txt", "a→b→1\n", ["--delimiter", "→", "--split", "last"], '{"a→b":1}', /^$/],
  // A record for each row
  ["t.csv", "k,n\nb,1\n,2\nb\n", ["--rows"], '[{"k":"b","n":1},{"k":"","n":2},{"k":"b"}]', /1 row with fewer/],
  ["t.txt", "7,x\n8,y\n", { rows: true, header: false }, '[{"1":7,"2":"x"},{"1":8,"2":"y"}]', /^$/],
  ["t.csv", "k\na\n", ["--rows", "--header"], '[{"k":"a"}]', /^$/],
  ["t.csv", "k,n\nb,1\na,2\n", ["--rows", "--value", "n"], "[1,2]", /^$/],
  ["t.csv", "k,n\n", ["--rows", "--header"], "[]", /^$/],
  // Rows and records without a key
  ["t.csv", "k,n\na,1\n,x\n ,y\n", ["--header", "--skip-keyless"], '{"a":1}', /^left out 2 rows .* on line 3$/],
  [
    "t.jsonl",
    '{"k":"a","n":1}\n{"n":2}\n{"k":null}',
    { key: "k", value: "n", skipKeyless: true },
    '{"a":1}',
    /^left out 2 records without a key, the first on line 2$/,
  ],
  // The heaviest of a repeated key
  [
    "t.csv",
    "k,t,n\na,x,1\na,y,9\na,z,9\n",
    { value: "t", weightField: "n", onDuplicate: "heaviest" },
    '{"a":"y"}',
    /^$/,
  ],
  [
    "t.json",
    '[["a",5],["a",2]]',
    ["--key", "1", "--weight-field", "1", "--on-duplicate", "heaviest"],
    '{"a":["a",5]}',
    /^$/,
  ],
  // Keys alone, and paths
  ["t.jsonl", '"b"\n"a"\n', ["--as-keys"], '{"a":null,"b":null}', /^$/],
  ["t.txt", '["a"]', ["--as-keys"], '{"a":null}', /^$/],
  ["t.json", "[10,9]", { asKeys: true, keyCodec: "int" }, '{"9":null,"10":null}', /^$/],
  ["t.json", '[{"id":"a","n":1}]', ["--as-keys", "--key", "id"], '{"a":null}', /^$/],
  ["t.csv", "word,n\na,1\n", ["--as-keys", "--header"], '{"a":null}', /^$/],
  [
    "t.json",
    '[{"a.b":"x","a":{"b":"y"}},{"a":{"b":"z"}}]',
    ["--key", "a.b", "--value", "a.b"],
    '{"x":"x","z":"z"}',
    /^$/,
  ],
  ["t.json", '[{"t":["x","y"],"m":{"a.b":1}}]', ["--key", ".t[1]", "--value", 'm["a.b"]'], '{"y":1}', /^$/],
])("%s with %j and %j is read as %s", async (name, content, flags, json, warnings) => {
  expect(await read(name, content, flags)).toMatchObject({ json, warnings: expect.stringMatching(warnings) });
});

test.each([
  ["t.tsv", "a\t1\nb\t\nc\t5\n", ["--weighted"], "c a b", /1 key with none; the first is "b" on line 2/],
  ["t.tsv", "a\t1\nb\t2\na\t2\n", ["--weighted", "--on-duplicate", "sum"], "a b", /^$/],
  ["t.csv", "k,t,n\na,x,1\nb,y,2\nc,z\n", ["--weight-field", "N", "--value", "t"], "b a c", /line 4/],
  ["t.csv", "k,n\na,1\nb,2\n", ["--weight-field", "n", "--type", "n=text"], "b a", /^$/],
  ["t.csv", "k,n\na,1\nb,2\n", ["--weighted", "--as-keys", "--header"], "b a", /^$/],
  ["t.json", '{"a":1,"b":99999999999999999999,"c":null}', ["--weighted"], "b a c", /"c" at line 1/],
  ["t.json", '{"a":{"s":{"n":1}},"b":{"s":{"n":2}}}', ["--weight-field", "s.n"], "b a", /^$/],
  ["t.json", '{"a":[1,9],"b":[2,0]}', ["--weight-field", "0"], "b a", /^$/],
  ["t.json", '{"a":[1],"b":[2,0]}', ["--weight-field", "length"], "b a", /^$/],
  ["t.jsonl", '{"k":"a","v":0,"n":1}\n{"k":"b","v":0,"n":2}', { key: "k", value: "v", weightField: "n" }, "b a", /^$/],
])("%s with %j and %j ranks its keys as %s", async (name, content, flags, order, warnings) => {
  const result = await read(name, content, flags);
  expect([result.ranked().join(" "), result.warnings]).toEqual([order, expect.stringMatching(warnings)]);
});

test.each([
  ["t.csv", "k,n\na,1\nb,x\n", ["--type", "n=number"], '"x" on line 3', { line: 3 }],
  ["t.csv", "k,n\na,1\n", ["--type", "m=text"], 'no column "m": line 1 has "k", "n"', { line: 1 }],
  ["t.csv", "a,1\nb,2\n", ["--value", "3"], 'no column "3"', { line: 1 }],
  ["t.csv", 'k,v\na,"x\ny"z\n', [], "the next, on line 3", { line: 2 }],
  ["t.tsv", "a\tx\na\ty\n", ["--no-header", "--on-duplicate", "sum"], "only numbers", { line: 2, path: ["a"] }],
  ["t.txt", "a\n\nb\na\n", ["--on-duplicate", "error"], "more than once", { code: "DUPLICATE_KEY", line: 4 }],
  ["t.txt", `a\n${"b".repeat(70_000)}\nc\nmore\n`, [], "more than 65535 bytes", { code: "LIMIT", line: 2 }],
  ["t.txt", "1\nx\n", ["--key-codec", "int"], "on line 2", { line: 2 }],
  ["t.txt", Buffer.from("a\nbc\xff", "latin1"), [], "not valid UTF-8", { line: 2, column: 3, offset: 4 }],
  ["t.json", '["a",\n 5]', ["--as-keys"], "is no string", { line: 2, column: 2 }],
  ["t.json", '[{"id":1}]', ["--as-keys"], 'it has "id", so name one with --key', { line: 1, column: 2 }],
  ["t.json", '["a"]', ["--key", "id"], "use --as-keys", { line: 1, column: 2 }],
  ["t.json", '{"a":{"n":1}}', ["--weight-field", "m"], 'has "n"', { line: 1, column: 2, path: ["a"] }],
  ["t.json", '{"a":1,\n"b":"x"}', ["--weighted"], "not a finite number", { line: 2, column: 1, path: ["b"] }],
  ["t.json", '{"a":\n [1,]}', [], "trailing comma", { line: 2, column: 4 }],
  ["t.json", '# a\n{"a":}', ["--comment", "#"], "expected a value", { line: 2, column: 6 }],
  ["t.csv", "k,n\na,1\n,2\n", [], "--skip-keyless", { line: 3 }],
  ["t.jsonl", '{"k":"a"}\n{"n":2}', ["--key", "k"], "--skip-keyless", { line: 2 }],
  ["t.jsonl", '{"k":"a"}', ["--key", "misspelt", "--skip-keyless"], 'it has "k"', { line: 1 }],
  ["t.csv", "a,1", { rows: true, key: 1 }, "does not go with --key", {}],
  ["t.csv", "a,1\n\nb,2\n", ["--header-line", "2"], "line 2 is empty", { line: 2 }],
  ["t.csv", "a,1\n", ["--header-line", "9"], "beyond the end", { line: 9 }],
  ["t.csv", "a,1", { headerLine: 0 }, "the option headerLine", {}],
  ["t.csv", "a,1", { decimal: ";" }, "the option decimal", {}],
  ["t.csv", "a,1", { type: { a: "date" } }, "the option type", {}],
  ["t.csv", "a,1", { comment: "" }, "the option comment", {}],
  ["t.csv", "a,1", { keyCodec: "float" }, "the option keyCodec", {}],
  ["t.txt", "BZh91AY&SY", [], "bzip2", {}],
])("%s, case %#, is refused with its cause and its place", async (name, content, flags, message, place) => {
  const expected = { code: "BAD_INPUT", message: expect.stringContaining(message), ...place };
  await expect(read(name, content, flags)).rejects.toMatchObject(expected);
});

test.each([
  ["t.txt", "", { inputFormat: "lines" }, 1],
  ["t.txt", "# a note\n", {}, 2],
  ["t.csv", "", {}, 1],
  ["t.csv", 'k,n\n"', {}, 2],
  ["t.tsv", "n\tk\n1\t", { key: "k" }, 2],
  ["t.csv", "a,1\n".repeat(500), {}, 501],
])("an endless key in %s, case %#, is refused before much of it is read", async (name, start, options, line) => {
  const piece = Buffer.alloc(1 << 19, "x");
  let pieces = 0;
  function* endless() {
    yield Buffer.from(start);
    while (pieces++ < 16) yield piece;
  }
  await expect(read(name, "", options, endless)).rejects.toMatchObject({ code: "LIMIT", line });
  expect(pieces).toBeLessThan(8);
});

test("a value may be far longer than a key", async () => {
  const value = "x".repeat(1_500_000);
  const inPieces = (bytes) => [bytes.subarray(0, 1_100_000), bytes.subarray(1_100_000)];
  const { entries } = await readEntries("t.csv", `name,text\na,"${value}"\nb,y\n`, {}, inPieces);
  expect(entries).toEqual([
    ["a", value],
    ["b", "y"],
  ]);
});

test("a very wide table has all its names, and any of them can be chosen", async () => {
  const row = (cell) => Array.from({ length: 3000 }, (_, i) => cell(i)).join();
  const table = [row((i) => `"c""${i}"`), row((i) => `"a""${i}"`), row((i) => i)].join("\n");
  const { value } = await read("t.csv", table, { key: 'c"2999', value: 'c"2500' });
  expect(value).toEqual({ 'a"2999': 'a"2500', 2999: "2500" });
});
