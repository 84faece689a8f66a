import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { encode } from "@trpkit/encoder";
import { codecNamed } from "@trpkit/keys";
import { openFile } from "@trpkit/node";
import { open, openSource } from "@trpkit/reader";
import { afterAll, describe, expect, test } from "vitest";
import { records } from "../../../conformance/samples.mjs";
import { regex } from "../../trpkit/src/regex.ts";
import { all, blob, bytes, content, fails, keys, late, replaced } from "./paged-sample.ts";

const some = keys.filter((_, rank) => rank % 997 === 0);
const text = some.join(", ");

/** Each kind of query, for a dictionary of either kind. */
const queries = {
  size: (d) => d.size,
  get: (d) => Promise.all(some.map((key) => d.get(key))),
  has: (d) => Promise.all(some.map((key) => d.has(`${key}s`))),
  indexOf: (d) => Promise.all(some.map((key) => d.indexOf(key))),
  keyAt: (d) => d.keyAt(20_000),
  valueAt: (d) => d.valueAt(9000),
  "floor and ceiling": (d) => Promise.all([d.floor(`${late}!`), d.ceiling(`${late}!`), d.floorIndex("ż")]),
  indexOfSlice: (d) =>
    Promise.all([d.indexOfSlice(`a${late}b`, 1, 1 + late.length), d.indexOfSlice(Buffer.from(late))]),
  count: (d) => d.count({ from: "c", to: "ł" }),
  "count, folded": (d) => d.count({ prefix: "L", fold: true }),
  hasPrefix: (d) => Promise.all([d.hasPrefix("東"), d.hasPrefix("Z"), d.hasPrefix("Z", { fold: true })]),
  complete: (d) => d.complete("s"),
  "complete, folded": (d) => d.complete("Z", { fold: true, limit: 30 }),
  fuzzy: (d) => d.fuzzy("rose", { distance: 2 }),
  "fuzzy, folded and partial": (d) => d.fuzzy("ZOLT", { fold: true, partial: true, limit: 20 }),
  lookup: (d) => Promise.all(some.map((key) => d.lookup(key.toUpperCase()))),
  prefixesOf: (d) => d.prefixesOf(`${late}s`),
  longestPrefix: (d) => d.longestPrefix(`${late}!`),
  getIn: async (d) => Buffer.from(await d.getIn(["nested", "list", 1, "blob"])).equals(blob),
  dictionaryAt: async (d) => all((await d.dictionaryAt(["nested"])).keys()),
  "size of a subtrie": async (d) => (await d.subtrie("ta")).size,
  "toJSON of a subtrie": async (d) => (await d.subtrie("tab")).toJSON(),
  "searches in a subtrie": async (d) => {
    const below = await d.subtrie("ż");
    return [await below.fuzzy("at"), await all(below.match("*ness")), await all(below.scan(text))];
  },
  "entries in reverse": (d) => all(d.entries({ prefix: "ż", reverse: true })),
  "keys, folded": (d) => all(d.keys({ prefix: "zL", fold: true, offset: 3 })),
  values: (d) => all(d.values({ offset: 9000, limit: 9000 })),
  match: (d) => all(d.match("*😀ation")),
  "match, folded": (d) => all(d.match("?Z*LY", { fold: true })),
  select: (d) => all(d.select(regex(/^[a東].ż.*(ed|ами)$/))),
  scan: (d) => all(d.scan(text)),
  "scan, overlapping and folded": (d) => all(d.scan(text.slice(-150).toUpperCase(), { overlapping: true, fold: true })),
  "scan for whole words": (d) => all(d.scan(text, { wholeWords: true })),
};

const answers = (dictionary) => Promise.all(Object.values(queries).map((query) => query(dictionary)));
const inMemory = open(bytes);

describe("openSource", () => {
  const over = (file) => ({
    size: file.length,
    read: async (offset, length) => file.subarray(offset, offset + length),
  });

  test.each(Object.entries(queries))("%s answers as in memory, cold and with a tiny cache", async (_, query) => {
    const expected = await query(inMemory);
    expect(expected).not.toEqual([]);
    for (const cacheBytes of [0, undefined])
      expect(await query(await openSource(over(bytes), { cacheBytes }))).toEqual(expected);
  });

  test("queries that run at once through a tiny cache answer as in memory", async () => {
    expect(await answers(await openSource(over(bytes), { cacheBytes: 0 }))).toEqual(await answers(inMemory));
  });

  test("the values of a document come through a tiny cache", async () => {
    const file = encode(records(4000));
    const remote = await openSource(over(file), { cacheBytes: 0 });
    for (const path of [["records", 3000], ["records", 7, "name"], ["nested"], ["records"], []])
      expect(await remote.getIn(path)).toEqual(open(file).getIn(path));
  });

  test("keys of a codec are listed through a tiny cache", async () => {
    const options = { keyCodec: codecNamed("bytes"), cacheBytes: 0 };
    const file = encode(
      new Map(keys.slice(0, 400).map((key, i) => [Buffer.from(key), blob.slice(i, i + 400)])),
      options,
    );
    const range = { offset: 100, reverse: true };
    const hex = (entries) => entries.map((entry) => entry.map((part) => Buffer.from(part).toString("hex")));
    expect(hex(await all((await openSource(over(file), options)).entries(range)))).toEqual(
      hex([...open(file, options).entries(range)]),
    );
  });

  test("ids come through a tiny cache, and keys and texts are taken at the call", async () => {
    const options = { keyCodec: codecNamed("bytes"), cacheBytes: 0 };
    const tokens = keys.toReversed().map((key) => Buffer.from(key));
    const remote = await openSource(over(encode(new Set(tokens), { ...options, keepOrder: "all" })), options);
    const key = Buffer.from(tokens[77]);
    const asked = [
      remote.idOf(key),
      remote.floorIndex(key),
      remote.indexOfSlice(key),
      remote.floor(key),
      remote.ceiling(key),
    ];
    key.fill(0);
    const [id, index, indexOfSlice, ...entries] = await Promise.all(asked);
    expect([id, await remote.idAt(index), indexOfSlice]).toEqual([77, 77, index]);
    for (const found of [await remote.keyOfId(77), ...entries.map(([key]) => key)])
      expect(Buffer.from(found)).toEqual(tokens[77]);
  });

  test("a valueCodec sees only true values", async () => {
    const seen = new Set();
    const valueCodec = { encode: (value) => value, decode: (value) => seen.add(value) && value };
    const found = await (await openSource(over(bytes), { cacheBytes: 0, valueCodec })).fuzzy("rose");
    expect(seen).toEqual(new Set(found.map(({ value }) => value)));
  });

  test("a valueCodec may ask the dictionary", async () => {
    const valueCodec = { encode: (value) => value, decode: () => remote.get("none") };
    const remote = await openSource(over(bytes), { cacheBytes: 0, valueCodec });
    const found = await remote.complete("", { limit: 9 });
    expect(await Promise.all(found.map(([, value]) => value))).toEqual(Array(9).fill(undefined));
  });

  test("storage may give every read the same buffer", async () => {
    const buffer = new Uint8Array(bytes.length);
    const read = async (offset, length) => {
      buffer.set(bytes.subarray(offset, offset + length));
      return buffer.subarray(0, length);
    };
    expect(await queries.fuzzy(await openSource({ size: bytes.length, read }))).toEqual(queries.fuzzy(inMemory));
  });

  test("a query gets through storage that refuses all but one read at a time", async () => {
    let [isOpen, isBusy, refused] = [false, false, 0];
    const read = async (offset, length) => {
      if (isOpen && isBusy) throw new Error(`too many reads: ${++refused}`);
      isBusy = true;
      await new Promise(setImmediate);
      isBusy = false;
      return bytes.subarray(offset, offset + length);
    };
    const remote = await openSource({ size: bytes.length, read }, { cacheBytes: 0 });
    isOpen = true;
    expect(await queries.fuzzy(remote)).toEqual(queries.fuzzy(inMemory));
    expect(refused).toBeGreaterThan(0);
  });

  test("a damaged page fails only the queries that read it", async () => {
    const remote = await openSource(over(damaged()));
    await expect(remote.get(late)).rejects.toEqual(fails("CHECKSUM"));
    expect(await remote.has(late)).toBe(true);
  });

  test.each([
    ["count", (d) => d.count("a")],
    ["keys", (d) => all(d.keys("a"))],
    ["complete", (d) => d.complete("a", 1)],
    ["fuzzy", (d) => d.fuzzy("a", 2)],
    ["lookup", (d) => d.lookup("a", true)],
    ["match", (d) => all(d.match("a*", true))],
    ["scan", (d) => all(d.scan("a", true))],
    ["select", (d) => all(d.select(/a/))],
    ["getIn", (d) => d.getIn("a.b")],
  ])("%s rejects an argument that is no object of the right kind", async (_, query) => {
    await expect(query(await openSource(over(bytes)))).rejects.toEqual(fails("BAD_INPUT"));
  });

  test("a dictionary works behind a proxy, as in Vue's state", async () => {
    expect(await new Proxy(await openSource(over(bytes)), {}).get(late)).toBe(content.get(late));
  });

  test("console.log shows the size and no internals", async () => {
    expect(inspect(await openSource(over(bytes), { cacheBytes: 0 }))).toBe(`AsyncDictionary(${content.size}) { … }`);
    expect(inspect(await openSource(over(encode([1]))))).toBe("AsyncDictionary { … }");
  });

  test.each([
    ["a small file", {}],
    ["a TriePack file", { format: "triepack" }],
  ])("%s is read whole", async (_, options) => {
    const entries = [...content].slice(0, options.format ? 4000 : 9);
    const remote = await openSource(over(encode(new Map(entries), options)));
    expect(await remote.lookup(entries[8][0])).toContainEqual(entries[8]);
  });

  test("a failing or short read is named", async () => {
    for (const read of [() => Promise.reject(new Error("gone")), () => new Uint8Array(3)])
      await expect(openSource({ size: 99, read })).rejects.toEqual(fails("IO"));
  });
});

/** The file with one bit wrong in the value of `late`. */
function damaged() {
  const file = bytes.slice();
  file[replaced.findLastIndex((byte, at) => at < bytes.length - 4 && byte !== bytes[at])] ^= 1;
  return file;
}

describe("openFile", () => {
  const folder = mkdtempSync(join(tmpdir(), "trp-"));
  const path = join(folder, "a.trp");
  afterAll(() => rmSync(folder, { recursive: true }));

  test("answers as open does through a small cache, until it is closed", async () => {
    writeFileSync(path, bytes);
    const dictionary = openFile(path, { cacheBytes: 0 });
    expect(await answers(dictionary)).toEqual(await answers(inMemory));
    dictionary[Symbol.dispose]();
    dictionary.close();
    expect(() => dictionary.get(late)).toThrow(fails("IO"));
    expect(() => openFile(join(folder, "none"))).toThrow(fails("IO"));
  });

  test("tells a damaged page from a file that was written over", () => {
    for (const [before, after, code] of [
      [damaged(), damaged(), "CHECKSUM"],
      [bytes, replaced, "SOURCE_CHANGED"],
      [bytes, "", "SOURCE_CHANGED"],
    ]) {
      writeFileSync(path, before);
      const dictionary = openFile(path);
      writeFileSync(path, after);
      expect(() => dictionary.toJSON()).toThrow(fails(code));
      dictionary.close();
    }
  });
});
