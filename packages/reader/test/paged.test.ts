import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { encode } from "@trpkit/encoder";
import { openFile } from "@trpkit/node";
import { open, openSource, openUrl } from "@trpkit/reader";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { seeded, words } from "../../../conformance/samples.mjs";

const keys = words(15_000);
const random = seeded(1);
const blob = Uint8Array.from({ length: 50_000 }, () => random(256));
const content = new Map([...keys.map((key) => [key, random(1e9)]), ["nested", { list: [1, { blob }] }]]);
const weight = (value) => (typeof value === "number" ? value % 1000 : 0);
const bytes = encode(content, { weight });
const late = keys.at(-3000);
const fails = (code) => expect.objectContaining({ code });

/** A file of the same size in which the value of `late` differs. */
const replaced = encode(new Map(content).set(late, content.get(late) + 1000), { weight });

async function answers(dictionary) {
  const all = async (iterable) => {
    const items = [];
    for await (const item of iterable) items.push(item);
    return items;
  };
  return Promise.all([
    dictionary.size,
    ...keys
      .filter((_, rank) => rank % 997 === 0)
      .flatMap((key) => [dictionary.get(key), dictionary.has(`${key}s`), dictionary.indexOf(key)]),
    dictionary.keyAt(20_000),
    dictionary.count({ from: "c", to: "ł" }),
    dictionary.hasPrefix("東"),
    dictionary.complete("s"),
    dictionary.fuzzy("rose", { distance: 2 }),
    dictionary.prefixesOf(`${late}s`),
    dictionary.longestPrefix(`${late}!`),
    Promise.resolve(dictionary.getIn(["nested", "list", 1, "blob"])).then((found) => Buffer.from(found).equals(blob)),
    (await dictionary.dictionaryAt(["nested"])).size,
    (await dictionary.subtrie("ta")).size,
    (await dictionary.subtrie("tab")).toJSON(),
    all(dictionary.entries({ prefix: "ż", reverse: true })),
    all(dictionary.values({ offset: 9000, limit: 9000 })),
    all(dictionary.match("*😀ation")),
  ]);
}

const expected = await answers(open(bytes));

describe("openSource", () => {
  const over = (file, reads = []) => ({
    size: file.length,
    read: async (offset, length) => reads.push(length) && file.subarray(offset, offset + length),
  });

  test.each([0, undefined])("answers as open does, with a cache of %s bytes", async (cacheBytes) => {
    expect(await answers(await openSource(over(bytes), { cacheBytes }))).toEqual(expected);
  });

  test("reads a part, and concurrent queries share their reads", async () => {
    const [one, many] = [[], []];
    await (await openSource(over(bytes, one))).get(late);
    const dictionary = await openSource(over(bytes, many));
    await Promise.all(Array.from({ length: 20 }, () => dictionary.get(late)));
    expect(many).toEqual(one);
    expect(one.reduce((sum, length) => sum + length)).toBeLessThan(bytes.length * 0.7);
  });

  test("decodes a whole file in few reads", async () => {
    const reads = [];
    expect(Object.keys(await (await openSource(over(bytes, reads), { cacheBytes: 0 })).toJSON())).toHaveLength(
      content.size,
    );
    expect(reads.length).toBeLessThan(25);
  });

  test("takes small files and TriePack files", async () => {
    for (const file of [
      encode({ a: 1 }),
      encode(new Map([...content].slice(0, -1)).set("a", 1), { format: "triepack" }),
    ])
      expect(await (await openSource(over(file))).get("a")).toBe(1);
  });

  test("names a failing or short read", async () => {
    for (const read of [() => Promise.reject(new Error("gone")), () => new Uint8Array(3)])
      await expect(openSource({ size: 99, read })).rejects.toEqual(fails("IO"));
  });
});

describe("openFile", () => {
  const folder = mkdtempSync(join(tmpdir(), "trp-"));
  const path = join(folder, "a.trp");
  afterAll(() => rmSync(folder, { recursive: true }));

  test("answers as open does through a small cache, until it is closed", async () => {
    writeFileSync(path, bytes);
    const dictionary = openFile(path, { cacheBytes: 0 });
    expect(await answers(dictionary)).toEqual(expected);
    dictionary[Symbol.dispose]();
    dictionary.close();
    expect(() => dictionary.get(late)).toThrow(fails("IO"));
    expect(() => openFile(join(folder, "none"))).toThrow(fails("IO"));
  });

  test("tells a damaged page from a file that was written over", () => {
    const damaged = bytes.slice();
    damaged[replaced.findLastIndex((byte, at) => at < bytes.length - 4 && byte !== bytes[at])] ^= 1;
    for (const [before, after, code] of [
      [damaged, damaged, "CHECKSUM"],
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

describe("openUrl", () => {
  let handle = (_) => {};
  let url = "";
  const server = createServer((request, response) => {
    const [first, last] = request.headers.range?.match(/\d+/g).map(Number) ?? [];
    const send = (status, body, headers = {}) => response.writeHead(status, headers).end(body);
    const part = (file, headers = {}, end = Math.min(last, file.length - 1)) =>
      first === undefined
        ? send(200, file, headers)
        : send(206, file.subarray(first, end + 1), {
            "content-range": `bytes ${first}-${end}/${file.length}`,
            ...headers,
          });
    handle({ request, response, first, last, send, part });
  });
  beforeAll(async () => {
    await new Promise((done) => server.listen(0, "127.0.0.1", done));
    url = `http://127.0.0.1:${server.address().port}/a.trp`;
  });
  afterAll(() => server.close().closeAllConnections());

  let requests = 0;
  const zipped = gzipSync(bytes);
  const sometimes = (fault) => (exchange) => (++requests % 3 === 1 ? fault(exchange) : exchange.part(bytes));

  test.each([
    ["gives ranges", ({ part }) => part(bytes, { etag: 'W/"1"' })],
    ["gives no ranges", ({ send }) => send(200, bytes)],
    ["stops giving ranges", ({ first, part, send }) => (first ? send(200, bytes) : part(bytes))],
    ["hides its headers", ({ first, last, send }) => send(206, bytes.subarray(first, last + 1))],
    [
      "gives less than was asked",
      ({ first, last, part }) => part(bytes, {}, Math.min(last, first + 9999, bytes.length - 1)),
    ],
    ["compresses the file", ({ send }) => send(200, zipped, { "content-encoding": "gzip" })],
    ["gives ranges of the compressed file", ({ part }) => part(zipped, { "content-encoding": "gzip" })],
    [
      "redirects",
      ({ request, send, part }) => (request.url === "/b" ? part(bytes) : send(302, "", { location: "/b" })),
    ],
    ["fails now and then", sometimes(({ send }) => send(503, "busy"))],
    ["drops connections", sometimes(({ response }) => response.destroy())],
    [
      "cuts bodies short",
      sometimes(({ first, last, send }) =>
        send(206, "cut", { "content-range": `bytes ${first}-${last}/${bytes.length}` }),
      ),
    ],
  ])("works with a server that %s", async (_, handler) => {
    handle = handler;
    const dictionary = await openUrl(url);
    expect([await dictionary.get(late), await dictionary.keyAt(9000)]).toEqual([
      content.get(late),
      open(bytes).keyAt(9000),
    ]);
  });

  test("takes a 416 for a short file, and sends the user's headers", async () => {
    handle = ({ request, first, send }) =>
      first === undefined ? send(200, encode({ by: request.headers.from })) : send(416);
    expect(await (await openUrl(url, { headers: { From: "me" } })).get("by")).toBe("me");
  });

  test.each([
    ["its ETag", ({ part }) => part(replaced, { etag: '"2"' })],
    ["its page checksums", ({ part }) => part(replaced)],
    ["its size", ({ part }) => part(Buffer.concat([bytes, blob]))],
    ["a 416", ({ send }) => send(416)],
    ["a whole reply", ({ send }) => send(200, replaced)],
  ])("notices a replaced file by %s", async (_, handler) => {
    expect(replaced.length).toBe(bytes.length);
    handle = ({ part }) => part(bytes, { etag: '"1"' });
    const dictionary = await openUrl(url);
    handle = handler;
    await expect(dictionary.get(late)).rejects.toEqual(fails("SOURCE_CHANGED"));
  });

  test("gives up on a missing file, a lasting fault and an abort", async () => {
    for (const [status, tries] of [
      [404, 1],
      [500, 4],
    ]) {
      requests = 0;
      handle = ({ send }) => ++requests && send(status);
      await expect(openUrl(url)).rejects.toThrow(`HTTP status ${status}`);
      expect(requests).toBe(tries);
    }
    const controller = new AbortController();
    handle = () => controller.abort();
    await expect(openUrl(url, { signal: controller.signal })).rejects.toThrow("aborted");
  });
});
