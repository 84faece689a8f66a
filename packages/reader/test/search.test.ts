import { Encoder, encode, encodeJson } from "@trpkit/encoder";
import { codecNamed } from "@trpkit/keys";
import { BufferSource, decode, inspectNative, open, search, validateNative } from "@trpkit/reader";
import { TrieMap } from "@trpkit/triemap";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";
import { importRelease, lacksRelease, RELEASES, releaseFolder } from "../../../scripts/release.mjs";
import { folderWith } from "../../cli/test/shell.ts";
import { load } from "../src/core/index.ts";
import { allHits, modelOf, SAMPLE_SEARCH, SCRIPTS, sampleOf, textOf } from "./search-model.ts";

const fails = (code, words = "") => expect.objectContaining({ code, message: expect.stringContaining(words) });
const indexed = (value, fields, more = {}) => open(encode(value, { search: { fields }, ...more }), more);
const keysOf = (...query) => search(...query).map(({ key }) => key);

describe("as brute force finds them", () => {
  test.each(Object.entries(SCRIPTS))("hits in %s, with typing errors, filters and pages", (_, letters) => {
    const random = seeded(letters.length);
    for (const count of [1, 17, 300]) {
      const records = sampleOf(random, letters, count);
      const isArray = count !== 17;
      const root = isArray ? records : new Map(records.map((record, i) => [`${random(10)}k${i}`, record]));
      const file = load(encode(root, { search: SAMPLE_SEARCH }));
      const model = modelOf(isArray ? records.entries() : [...root].sort(([a], [b]) => (a < b ? -1 : 1)));
      for (let round = 0; round < 18; round++) {
        const query = Array.from({ length: 1 + random(3) }, () => textOf(random, letters, 3)).join(" ");
        const distance = round % 3;
        const hits = allHits(model, query, distance);
        expect(search(file, query, { distance, limit: Infinity }), query).toEqual(hits);
        const [offset, limit] = [random(12), random(12)];
        expect(search(file, query, { distance, offset, limit }), query).toEqual(hits.slice(offset, offset + limit));
        const filter = ({ uses }, key) => (uses + String(key).length) % 3 === 0;
        expect(search(file, query, { distance, offset, limit, filter }), query).toEqual(
          hits.filter(({ value, key }) => filter(value, key)).slice(offset, offset + limit),
        );
      }
    }
  });

  test("hits among thousands of records that share their words", () => {
    const random = seeded(5);
    const records = sampleOf(random, [..."ab "], 5000);
    const bytes = encode(records, { search: SAMPLE_SEARCH });
    validateNative(bytes);
    for (const query of ["a", "a b", "abab bba"])
      expect(keysOf(open(bytes), query, { limit: Infinity })).toEqual(
        allHits(modelOf(records.entries()), query, 0).map(({ key }) => key),
      );
  });
});

describe("words", () => {
  test.each([
    ["Saint-Jean-d’Angély", ["jean", "d'ang", "DANGELY saint"], ["angely"]],
    ["ＵＳＢ 3.2", ["usb", "3", "2"], ["32"]],
    ["東京都", ["東", "京都"], ["都京"]],
    ["新型iPhone手机", ["iph", "手机", "型iphone"], ["phone"]],
    ["서울", ["ㅅ", "서", "성", "서우"], ["울"]],
  ])("%s is found by the starts of its words, and by nothing else", (name, found, missed) => {
    const file = indexed([name], ["@value"]);
    expect([...found, ...missed].filter((query) => search(file, query).length > 0)).toEqual(found);
  });

  test("a word may be longer than a key", () => {
    const [spaced, unspaced] = ["x".repeat(70_000), "𠮷".repeat(600)];
    const file = indexed([spaced, unspaced], ["@value"]);
    expect([keysOf(file, spaced), keysOf(file, unspaced, { distance: 1 })]).toEqual([[0], [1]]);
  });

  test("a query without words gives all records, even those without any", () => {
    expect(keysOf(indexed(["", "!", null], ["@value"]), " - ")).toEqual([0, 1, 2]);
    expect(keysOf(indexed(["", "!", null], ["@value"]), "a", { distance: 2 })).toEqual([]);
    expect([keysOf(indexed([], ["name"]), ""), keysOf(indexed({}, ["@key"]), "a")]).toEqual([[], []]);
  });
});

describe("fields and weights", () => {
  test("a field is a name or a path, holds strings, numbers or arrays of them, and may be missing", () => {
    const records = [
      { "a.b": "dotted" },
      { a: { b: ["nested", [1984]] } },
      { list: ["first", "second"] },
      { a: null },
      7,
    ];
    const file = indexed(records, ["a.b", "list[1]"]);
    expect(["dot", "nest", "19", "sec", "first"].map((query) => keysOf(file, query))).toEqual([[0], [1], [1], [2], []]);
  });

  test("a dictionary's own weights rank the hits, unless the index has others", () => {
    const content = { "green tea": 1, "tea pot": 3, teal: 2 };
    expect(keysOf(indexed(content, ["@key"], { weight: Number }), "tea")).toEqual(["tea pot", "teal", "green tea"]);
    const file = open(
      encode(content, { weight: Number, search: { fields: ["@key"], weight: (_, key) => -key.length } }),
    );
    expect([keysOf(file, "tea")[0], file.complete("tea")[0][0]]).toEqual(["teal", "tea pot"]);
  });

  test("an array is weighed by a field, or by the option weight", () => {
    const records = [{ name: "a", n: 1 }, { name: "a" }, { name: "a", n: 2 }];
    const warnings = [];
    const byField = encode(records, {
      search: { fields: ["name"], weight: "n" },
      onWarning: (text) => warnings.push(text),
    });
    expect(keysOf(open(byField), "a")).toEqual([2, 0, 1]);
    expect(warnings).toEqual([expect.stringContaining("1 of the records")]);
    expect(keysOf(indexed(records, ["name"], { weight: (_, position) => position }), "a")).toEqual([2, 1, 0]);
  });

  test("hits go through the codecs", () => {
    const valueCodec = { encode: (text) => ({ text }), decode: ({ text }) => text };
    const file = indexed(new Map([[404, "not found"]]), ["@key", "text"], { keyCodec: codecNamed("int"), valueCodec });
    expect(search(file, "40 fou")).toEqual([{ key: 404, value: "not found", distance: 0 }]);
  });

  test("every way to pack gives the same file", () => {
    const content = { b: { name: "Bee" }, a: { name: "Ant hill" } };
    const options = { search: { fields: ["name"] } };
    const bytes = encode(content, options);
    expect(encodeJson(JSON.stringify(content), options)).toEqual(bytes);
    expect(new Encoder(options).add("a", content.a).add("b", content.b).finish()).toEqual(bytes);
    expect(encode(new TrieMap(Object.entries(content)), options)).toEqual(bytes);
    expect(encode(open(bytes), options)).toEqual(bytes);
  });

  test("a field that no record has gets a warning, which lists those that there are", () => {
    const warnings = [];
    encode([{ name: "a" }], { search: { fields: ["nmae"] }, onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual(['no record has the search field "nmae": the first has name']);
  });

  test.each([
    [[{ a: 1 }], { search: ["a"] }, "BAD_INPUT", "fields"],
    [[{ a: 1 }], { search: { fields: [] } }, "BAD_INPUT", "fields"],
    [[{ a: 1 }], { search: { fields: ["a"], weight: 1 } }, "BAD_INPUT", "weight"],
    [[{ a: 1 }], { search: { fields: ["a"], weight: "b" } }, "BAD_INPUT", 'field "b"'],
    [[{ a: 1 }], { search: { fields: ["a"], weight: () => Number.NaN } }, "BAD_INPUT", "[0]"],
    [[{ a: 1 }, { a: { b: 1 } }], { search: { fields: ["a"] } }, "BAD_INPUT", "[1] holds an object"],
    [[{ a: 1 }], { search: { fields: ["@key"] } }, "BAD_INPUT", "array"],
    ["text", { search: { fields: ["@value"] } }, "BAD_INPUT", "scalar"],
    [{ a: 1 }, { search: { fields: ["@key"] }, format: "triepack" }, "BAD_INPUT", "TriePack"],
    [{ a: 1 }, { search: { fields: ["@key"] }, keyCodec: codecNamed("md5") }, "KEY_CODEC", "hashed"],
  ])("packing %j with %j is refused", (value, options, code, words) => {
    expect(() => encode(value, options)).toThrow(fails(code, words));
  });
});

describe("a query", () => {
  const records = sampleOf(seeded(9), SCRIPTS.Latin, 400);
  const bytes = encode(records, { search: SAMPLE_SEARCH });

  test("decodes only the records that it returns or filters", () => {
    let decoded = 0;
    const file = open(bytes, { valueCodec: { decode: (value) => ++decoded && value } });
    expect(search(file, "a b", { offset: 5, limit: 3 })).toHaveLength(3);
    expect(decoded).toBe(3);
  });

  test("may ask the same file from its filter", () => {
    const file = open(bytes);
    const filter = ({ name }) => search(file, name, { distance: 1 }).length > 0;
    expect(search(file, "a c", { distance: 1, filter })).toEqual(search(file, "a c", { distance: 1 }));
  });

  test.each([
    ["a file without an index", () => search(open(encode(records)), "a"), "BAD_INPUT"],
    ["a TriePack file", () => search(open(encode({ a: 1 }, { format: "triepack" })), "a"), "BAD_INPUT"],
    ["a subtrie", () => search(indexed({ ab: 1 }, ["@key"]).subtrie("a"), "a"), "BAD_INPUT"],
    ["a nested object", () => search(indexed({ a: { b: 1 } }, ["@key"]).dictionaryAt(["a"]), "a"), "BAD_INPUT"],
    ["bytes in place of a file", () => search(bytes, "a"), "BAD_INPUT"],
    ["no text", () => search(open(bytes), 5), "BAD_INPUT"],
    ["a number as options", () => search(open(bytes), "a", 5), "BAD_INPUT"],
    ["a negative offset", () => search(open(bytes), "a", { offset: -1 }), "BAD_INPUT"],
    ["a filter that is no function", () => search(open(bytes), "a", { filter: {} }), "BAD_INPUT"],
    ["a distance of 3", () => search(open(bytes), "a", { distance: 3 }), "LIMIT"],
  ])("refuses %s", (_, ask, code) => {
    expect(ask).toThrow(fails(code));
  });
});

describe("the section", () => {
  const records = sampleOf(seeded(3), SCRIPTS.Latin, 900);
  const content = Object.fromEntries(records.slice(0, 30).map((record, i) => [`k${i + 10}`, record]));
  const files = [records, content].map((value) => [value, encode(value, { search: SAMPLE_SEARCH })]);
  const sectionsOf = (bytes) => inspectNative(new BufferSource(bytes)).sections;

  test("leaves the content as it is", () => {
    const contentOf = (bytes) => sectionsOf(bytes).filter(({ name }) => /^(key|value)/.test(name));
    for (const [value, bytes] of files) {
      expect(decode(bytes)).toEqual(value);
      expect(contentOf(bytes)).toEqual(contentOf(encode(value)));
    }
  });

  test.skipIf(lacksRelease()).each(RELEASES)("is passed over by the release %s", async (commit) => {
    const release = await importRelease("index", commit);
    for (const [value, bytes] of files) expect(release.decode(bytes)).toEqual(value);
    const { shell } = folderWith({ "rows.trp": files[0][1], "keys.trp": files[1][1] });
    const validate = `"${process.execPath}" "${releaseFolder(commit)}/dist/trp.js" validate`;
    expect(shell(`${validate} rows.trp && ${validate} keys.trp`).stdout).toBe("valid\nvalid\n");
  });
});
