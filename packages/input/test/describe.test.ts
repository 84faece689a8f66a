// Each rule of the describing step, alone.
import { describe as about, expect, test } from "vitest";
import { openingOf } from "../src/describe/comment-mark.ts";
import { delimiterOf, isPadded } from "../src/describe/delimiter.ts";
import { describe } from "../src/describe/describe.ts";
import { extensionOf, jsonFormatOf } from "../src/describe/format.ts";
import { namesInComment, titlesIn, topOf, Verdict, verdictOf } from "../src/describe/header.ts";
import { hunspellHint } from "../src/describe/hints.ts";
import { rowsOf } from "../src/describe/sample.ts";

const rows = (text) => [...rowsOf(Buffer.from(text), true, { delimiter: "," })];

about("the format", () => {
  test.each([
    ["data/Words.TXT.gz", ".txt"],
    ["v1.2/words", ""],
    ["a\\.hidden", ""],
  ])("%s has the extension %j", (name, extension) => expect(extensionOf(name)).toBe(extension));

  test.each([
    ['{"a":\n1}', "", "json"],
    ['{"a":1}\n{"a":2}', ".txt", "jsonl"],
    ['["a"]', "", "json"],
    ['["a"]', ".txt", undefined],
    ["[PAD]\n[CLS]", "", undefined],
    ['// note\n{"a":1}', "", "json"],
    ["// note\ncom\n[x]", ".dat", undefined],
  ])("%j under %j is %s", (text, extension, format) => {
    expect(jsonFormatOf(text.split("\n"), extension, {})).toBe(format);
  });
});

about("the comment mark", () => {
  test.each([
    ["# a remark\nx", "#"],
    ["\n#\n\n## a heading\nx", "#"],
    ["// a remark", "//"],
    ["sep=;\n# a remark", "#"],
    ["#tag\n#two words\nx", undefined],
    ["#\t9\nx\t1", undefined],
    ["# \nx", undefined],
    ["x\n# too late", undefined],
    ["#tag\n// another mark", undefined],
  ])("of %j is %s", (text, mark) => expect(openingOf(text.split("\n"), {})?.mark).toBe(mark));

  test("is not the token # with its count, between spaces", () => {
    expect(openingOf(["# 500", "the 400"], { delimiter: " " })).toBeUndefined();
  });
});

about("the delimiter", () => {
  const guess = (text, extension, options = {}) => {
    const format = { ".csv": "csv", ".tsv": "tsv" }[extension];
    return delimiterOf(text.split("\n"), { extension, format }, options, () => {});
  };
  test.each([
    ["a;1\nb;2", ".csv", ";"],
    ["a,b;c\nd,e;f", ".csv", ","],
    ["tea;1,5\nmate;2,5", ".csv", ";"],
    ["Smith, J;Aston\nDoe, J;Bree", ".csv", ";"],
    ["a,b\tc\nd,e\tf", ".csv", "\t"],
    ["a,x|y\nb,z|w", ".csv", ","],
    ["a;1\nb;1;2\nc;1;2;3", ".csv", ";"],
    ["Title\na|1\nb|2", ".csv", "|"],
    ["a\nb", ".tsv", "\t"],
    ["a\t1\nb\t1\t2\nc\t1\t2\t3", ".txt", "\t"],
    ["a,1\nb,2", ".txt", undefined],
    ["a\t\nb\t", ".txt", undefined],
    ["a,1\nb,2", "", ","],
    ["Smith, J\nDoe, J", "", undefined],
  ])("of %j under %j is %j", (text, extension, delimiter) => expect(guess(text, extension)).toBe(delimiter));

  test.each([
    ["a b 1\nc 2", " "],
    ["a b\t1\nc d\t2", "\t"],
    ["a;b;1\nc;2", ";"],
  ])("of %j, to be split once, is %j", (text, delimiter) => {
    expect(guess(text, ".txt", { split: "last" })).toBe(delimiter);
  });

  test.each([
    ["a, b\nc, d", true],
    ['a, b, c\nd, e,"f,g"', true],
    ["a, b\nc,d", false],
    ['"a","b"', false],
  ])("has padding in %j: %s", (text, padded) => expect(isPadded(text.split("\n"), ",")).toBe(padded));
});

about("the header", () => {
  test.each([
    ["fruit,price\na,1", "SurelyHeader"],
    [",0\na,1\nb,2", "Header"],
    ["word,kind\na,n", "Header"],
    ["fruit,colour\napple,red", "Header"],
    ["CC,Land\nAD,a\nAE,b\nAF,c\nAG,d\nAI,e\nAL,f\nAM,g", "Header"],
    ["word\na", "Header"],
    ["a,1\nb,2", "SurelyData"],
    [",score\na,1\nb,2", "SurelyHeader"],
    ["size,1,2,3\n10,4,5,6\n20,7,8,9", "Header"],
    ["land,2020\na,1\nb,2", "Data"],
    ["a,NA,1\nb,2,3\nc,4,5", "SurelyData"],
    [`item,maker\n${Array.from({ length: 9 }, (_, i) => `item${i},M${i}`).join("\n")}`, "SurelyHeader"],
    ["word,500\nof,300", "Data"],
    ["apple,red\ncherry,red", "SurelyData"],
    ["a,1\nb,n/a\nc,3\nd,4", "SurelyData"],
    ["a,2020-01-05\nb,2021-11-30", "SurelyData"],
    ["00C1,acute\n00FA,small", "SurelyData"],
    ["AD,z\nAE,y\nAF,x\nAG,w\nAI,v\nAL,u\nAM,t\nAO,s", "SurelyData"],
    ["aah,z\naas,y\nab,x\nabbey,w\nable,v\nace,u\nact,t\nadd,s", "SurelyData"],
  ])("the first row of %j is %s", (text, verdict) => {
    expect(Verdict[verdictOf(rows(text), ",")]).toBe(verdict);
  });

  test.each([
    ["Prices\nname,n\na,1", 1],
    ["Prices,\nIn euros,\nfruit,colour\napple,red", 2],
    [",Prices\nname,n\na,1", 1],
    ["Prices, 2024\n\nfruit,colour,size\napple,red,big", 1],
    ["Prices, 2024\nname,n,m\na,1,2", 1],
    ["Details,Values\nword,count\na,1\nb,2", 1],
    ["prices\nfruit,colour\napple,red", 1],
    ["Values,\nfruit,colour\napple,red", 1],
    ["field,kind\nid,text\nheight,integer\nwidth,integer\ndepth,integer\nweight,double", 0],
    ["Name,\nA,1\nB,2", 0],
    [",score\na,1", 0],
    ["apple,\npear,\nplum,red\nfig,green", 0],
    ["Rare\nThe,x\nOdd\nOf,y", 0],
    ["fruit,n\na,n/a\nb,1\nc,2", 0],
  ])("%j has %i titles", (text, count) => expect(titlesIn(rows(text), { delimiter: "," })).toBe(count));

  test.each([
    ["# k,v", "a,1", ["# k", "v"]],
    ["#k,,v,w", "a,1\nb,2,3", ["#k", "v", "w"]],
    ["# k,v,w", "a,1,", ["# k", "v", "w"]],
    ["# k,v", "a,1,2", undefined],
    ["# one, two, three", "a,1", undefined],
    ["# words", "a", undefined],
  ])("the comment %j over %j names %j", (comment, text, names) => {
    expect(namesInComment(rows(comment)[0], rows(text))).toEqual(names);
  });

  test.each([
    ["a,1\nb,2", 1],
    ["fruit,colour\napple,red", 1],
    ["word,count\na,1", 2],
  ])("of %j under a comment with two cells is on line %i", (text, line) => {
    const comment = { ...rows("# a,b")[0], mark: "#" };
    expect(topOf(rows(`\n${text}`), { comment, delimiter: "," }).header.line).toBe(line);
  });
});

test.each([
  ["2\nwalk/DG\ntalk/DG", ".txt", true],
  ["2\nwalk\ncat", ".dic", true],
  ["2\nwalk\ncat", ".txt", false],
  ["walk/DG\ncat", ".dic", false],
])("%j under %s looks like Hunspell: %s", (text, extension, does) => {
  expect(hunspellHint(text.split("\n"), extension) !== undefined).toBe(does);
});

test("a description holds all that is needed to read a table", () => {
  const bytes = Buffer.from("# by us\nPrices\nname;n\n\ntea;1\n");
  expect(describe({ name: "t.csv", bytes, isWhole: true }, { value: "N", type: "n=text" })).toEqual({
    format: "table",
    comment: "#",
    dialect: { delimiter: ";", isPadded: false },
    header: { names: ["name", "n"], line: 3, isGuessed: false },
    dataLine: 5,
    columns: { key: 0, value: 1, types: new Map([[1, "text"]]), searched: new Map() },
    warnings: ["took 1 line above line 3 as a title, and left it out; to say where the header is, use --header-line 3"],
  });
});

test("a table is not described from too few of its rows", () => {
  expect(describe({ name: "t.csv", bytes: Buffer.from("a,b\nc,d\ne,"), isWhole: false }, {})).toBeUndefined();
});
