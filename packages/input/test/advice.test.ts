// Following a message's advice must work. Each test takes the flags out of the message itself, and reads the file again.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import iconv from "iconv-lite";
import { expect, onTestFinished, test } from "vitest";
import { read } from "./read.ts";

/** The flags behind the first "use" that follows `topic`, split as a shell would. */
function advisedFlags(messages, topic) {
  const advice = /(?:use|with|need) (--[^)\n]*?)(?:; .*|\).*)?$/m.exec(messages.slice(messages.search(topic)))[1];
  const flags = advice.matchAll(/(--[a-z-]+)(?: (?!--|(?:and|or|if|in)\b)(?:'([^']*)'|(\S+)))?(?: and | |$)/gy);
  return [...flags].flatMap(([, name, quoted, bare]) => [name, quoted ?? bare ?? []]).flat();
}

test.each([
  ["t.txt", "the 500\nof 300\n", [], /words with numbers/, { the: 500, of: 300 }],
  ["t.txt", "new york 50\nrome 7\nle havre 3\n", [], /phrases/, { "new york": 50, rome: 7, "le havre": 3 }],
  ["t.txt", "  50 new york\n   7 rome\n", [], /numbers with/, { "new york": 50, rome: 7 }],
  ["t.txt", "tea 3 n\nrun 4 v\n", [], /by spaces/, { tea: { 2: 3, 3: "n" }, run: { 2: 4, 3: "v" } }],
  ["t.dict", "cat K AE1 T\nto T UW1\n", [], /sounds/, { cat: "K AE1 T", to: "T UW1" }],
  ["t.txt", "id|size\na|1\nb|2\n", [], /looks like/, { a: 1, b: 2 }],
  ["t.txt", "# blocks\n0000; Latin\n0370; Greek\n", [], /looks like/, { "0000": "Latin", "0370": "Greek" }],
  ["t.txt", "tea:1\nmate:2:x\n", [], /looks like/, { tea: { 2: 1 }, mate: { 2: 2, 3: "x" } }],
  ["t.txt", "a\nb\nc\nd\t5\n", [], /end early/, { a: null, b: null, c: null, d: 5 }],
  ["t.csv", "the 500\nof 300\n", [], /looks like/, { the: 500, of: 300 }],
  ["t.txt", '[\n "tea",\n "ten"\n]\n', [], /JSON/, { tea: null, ten: null }],
  ["t.txt", "[1, 2]", [], /JSON/, [1, 2]],
  ["t.txt", "[1]\n[2]\n", [], /JSON Lines/, [[1], [2]]],
  ["t", ";;; a note\n;;; more\n;;; of it\ntea\n", [], /comments/, { tea: null }],
  ["t.txt", "# of items\nsum\n", [], /comment/, { "# of items": null, sum: null }],
  ["t", "a,b\nc,d\n", [], /as a table/, { "a,b": null, "c,d": null }],
  ["t.csv", "a,x\nb,y\n", [], /is a header/, { a: "x", b: "y" }],
  ["t.csv", "Sales\nland,2020\na,1\n", [], /no header/, { a: 1 }],
  ["t.csv", "Sales\nland,2020\na,1\nb\n", [], /no header; if line 2/, { a: 1, b: null }],
  ["t.csv", "# see a, b\nx,1\ny,2\n", [], /the comment on/, { x: 1, y: 2 }],
  ["t.csv", "# By: us, them\nfruit,hue\nfig,red\n", [], /names no/, { fruit: "hue", fig: "red" }],
  ["t.csv", ",0\na,1\n", [], /is a header/, { a: 1 }],
  ["t.csv", "Sales, all\nshop,town,zone\na,b,c\n", [], /this row/, { a: { town: "b", zone: "c" } }],
  ["t.csv", "a|x\nb|y\n", ["--no-header"], /part of the keys/, { "a|x": null, "b|y": null }],
  ["t.tsv", 'the\t5\n":"\t4\n', [], /quotes off/, { the: 5, '":"': 4 }],
  ["t.tsv", 'k\tv\na\t"x\ny\tz"\n', ["--header"], /kept a quote/, { a: "x\ny\tz" }],
  ["t.csv", 'a,"5 in\nb,7"\n', ["--no-header"], /quotes join/, { a: '"5 in', b: '7"' }],
  ["t.txt", "0.0.0.0 a.example\n0.0.0.0 b.example\n", [], /hosts/, { "a.example": null, "b.example": null }],
  ["t.csv", "a,x\nb,y,z\n", [], /3 cells/, { a: { 2: "x" }, b: { 2: "y", 3: "z" } }],
  ["t.csv", "k,v\na,x, y\n", ["--header"], /3 cells/, { a: "x, y" }],
  ["t.csv", 'the,9\n",5\nof,3\n', [], /never closed/, { the: 9, '"': 5, of: 3 }],
  ["t.csv", "a,b;c\nd,e;f\n", ["--no-header"], /equally well/, { "a,b": "c", "d,e": "f" }],
  ["t.csv", "k;n\na;12.000\nb;5\n", [], /12000/, { a: 12000, b: 5 }],
  ["t.csv", "k;n\na;25,000\n", [], /25000/, { a: 25000 }],
  ["t.csv", "k;n;m\na;1.200;0,5\n", [], /stays text/, { a: { n: 1200, m: 0.5 } }],
  ["t.csv", 'k,n\na,"1,234,567"\nb,5\nc,\n', [], /stays text/, { a: 1234567, b: 5, c: null }],
  ["t.tsv", "k\tn\na\t1,5\n", [], /stays text/, { a: 1.5 }],
  ["t.csv", "k,the n\na,1\nb,\nc,2\n", [], /stays text/, { a: 1, b: null, c: 2 }],
  ["t.tsv", "k\tn\na\t1,5\n", ["--weighted"], /must hold numbers/, { a: 1.5 }],
  ["t.txt", "the 500\nof 300\n", ["--weighted"], /no weights/, { the: 500, of: 300 }],
  ["t.json", '{\n  // a note\n  "a": 1\n}', [], /no comments/, { a: 1 }],
  ["t.jsonl", "# a note\n[1]\n", [], /no comments/, [[1]]],
  ["t.json", "{}\n[1]", [], /several values/, [{}, [1]]],
  ["t.txt", iconv.encode("tea\n", "utf32be"), [], /UTF-32/, { tea: null }],
  ["t.txt", iconv.encode("tea\n", "utf32le"), [], /UTF-32/, { tea: null }],
])("%s with %j and %j gets advice on %s that works", async (name, content, flags, topic, value) => {
  const { warnings } = await read(name, content, flags).catch((error) => ({ warnings: error.message }));
  expect(warnings).toMatch(topic);
  expect((await read(name, content, [...flags, ...advisedFlags(warnings, topic)])).value).toEqual(value);
});

test("--weighted on records names a column that can take its place", async () => {
  const table = "word,kind,count\ntea,n,1\nrun,v,9\n";
  const { message } = await read("t.csv", table, ["--weighted"]).catch((error) => error);
  expect((await read("t.csv", table, advisedFlags(message, /--weighted/))).ranked()).toEqual(["run", "tea"]);
});

test("a header that R wrote without a name for the row names is told to add one", async () => {
  const rows = '"a"\t1\t2\n"b"\t3\t4\n';
  await expect(read("t.tsv", `"x"\t"y"\n${rows}`)).rejects.toThrow("lacks a name for the first column");
  expect((await read("t.tsv", `id\t"x"\t"y"\n${rows}`)).value).toEqual({ a: { x: 1, y: 2 }, b: { x: 3, y: 4 } });
});

test("--type on JSON is said to be ignored", async () => {
  expect((await read("t.json", '[{"id":"a"}]', ["--type", "id=text"])).warnings).toContain("ignored --type");
});

test.each([
  ["t.json", "{} {}", /jsonl/],
  ["t.json", "{}\n}", /jsonl/],
  ["t.csv", "k,n\na,1\nb,2\nc,n/a\n", /--type/],
  ["t.txt", Buffer.from("\xef\xbb\xbfa\xe9", "latin1"), /--encoding/],
])("%s with %j gets no advice of %s, which would fail", async (name, content, advice) => {
  const { warnings } = await read(name, content).catch((error) => ({ warnings: error.message }));
  expect(warnings).not.toBe("");
  expect(warnings).not.toMatch(advice);
});

test.each([
  "new york\nlos angeles\nsan jose\n",
  "Smith, John\nDoe, Jane\n",
  "https://a.example\nhttps://b.example\n",
  "00:1a:2b\n00:1a:2c\n",
  "1\n2\n3\n",
  "[\n]\n{\n",
])("the plain list %j gets no advice", async (content) => {
  expect((await read("t.txt", content)).warnings).toBe("");
});

test("the recipe for a Hunspell dictionary, in the warning and in the docs, gives its words", async () => {
  const stems = "2\nwalk/DG\ncat\n";
  const command = /npx hunspell-reader (.*)/.exec((await read("en.dic", stems)).warnings)[1];
  expect(readFileSync("docs/inputs.md", "utf8")).toContain(`npx hunspell-reader ${command.replace("FILE", "en_US")}`);
  const cwd = mkdtempSync(join(tmpdir(), "trp-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "FILE.dic"), stems);
  writeFileSync(join(cwd, "FILE.aff"), "SET UTF-8\nSFX D Y 1\nSFX D 0 ed .\nSFX G Y 1\nSFX G 0 ing .\n");
  execFileSync(process.execPath, [resolve("node_modules/hunspell-reader/bin.js"), ...command.split(" ")], {
    cwd,
    stdio: "pipe",
  });
  const { value, warnings } = await read("words.txt", readFileSync(join(cwd, "words.txt")));
  expect([Object.keys(value), warnings]).toEqual([["cat", "walk", "walked", "walking"], ""]);
});
