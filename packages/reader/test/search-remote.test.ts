// Search in a file that is read in parts. A round trip is all the reads that are under way together.
import { encode } from "@trpkit/encoder";
import { openFile } from "@trpkit/node";
import { open, openSource, search } from "@trpkit/reader";
import { expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";
import { folderWith } from "../../cli/test/shell.ts";

const random = seeded(4);
const noise = (length, letters) => Array.from({ length }, () => String.fromCharCode(97 + random(letters))).join("");
const records = Array.from({ length: 20_000 }, () => ({
  name: `${noise(6, 20)} ${noise(5, 20)}`,
  note: noise(50, 26),
  uses: random(1e6),
}));
const options = { search: { fields: ["name"], weight: "uses" } };
const rows = encode(records, options);
const keyed = encode(new Map(records.slice(0, 3000).map((record) => [record.note, record])), options);

/** A file behind storage that counts what a query costs after opening. */
async function remote(bytes, cacheBytes) {
  const cost = { trips: 0, share: 0 };
  const waiting = [];
  const answerAll = () => {
    cost.trips++;
    for (const answer of waiting.splice(0)) answer();
  };
  const read = (offset, length) => {
    cost.share += length / bytes.length;
    if (waiting.length === 0) setImmediate(answerAll);
    return new Promise((done) => waiting.push(() => done(bytes.subarray(offset, offset + length))));
  };
  const file = await openSource({ size: bytes.length, read }, { cacheBytes });
  return { file, cost: Object.assign(cost, { trips: 0, share: 0 }) };
}

const QUERIES = [
  ["", { offset: 2500 }],
  ["s", {}],
  ["ab", { offset: 7, limit: 3 }],
  ["a b", {}],
  [records[77].name, { distance: 1 }],
  ["abcd", { distance: 2 }],
  ["t", { filter: ({ uses }) => uses % 50 === 0 }],
];

test.each(QUERIES)(
  "%j with %j gives the same from storage and from disk, with the least cache",
  async (query, more) => {
    for (const bytes of [rows, keyed]) {
      const hits = search(open(bytes), query, more);
      expect(hits).not.toEqual([]);
      expect(await search((await remote(bytes, 0)).file, query, more)).toEqual(hits);
      const onDisk = openFile(`${folderWith({ "a.trp": bytes }).cwd}/a.trp`, { cacheBytes: 0 });
      expect(search(onDisk, query, more)).toEqual(hits);
      onDisk.close();
    }
  },
);

test.each(["s", "sab", "a b", records[77].name])(
  "the first search for %j takes few round trips, and little of the file",
  async (query) => {
    const { file, cost } = await remote(rows);
    await search(file, query);
    expect(cost.trips).toBeLessThanOrEqual(5);
    expect(cost.share).toBeLessThan(0.15);
  },
);

test("allowing an edit costs hardly any more round trips", async () => {
  const { file, cost } = await remote(rows, rows.length / 2);
  expect((await search(file, records[77].name.slice(0, 5), { distance: 1 })).length).toBeGreaterThan(1);
  expect(cost.trips).toBeLessThanOrEqual(5);
});

test("a filter that few records pass does not take a round trip for each", async () => {
  // With less cache than the file, a query cannot save trips by taking all of it.
  const { file, cost } = await remote(rows, rows.length / 2);
  expect(await search(file, "s", { filter: ({ uses }) => uses % 50 === 0 })).toHaveLength(10);
  expect(cost.trips).toBeLessThanOrEqual(12);
});

test("a remote file rejects a bad query, and a search without an index", async () => {
  const bad = { code: "BAD_INPUT" };
  await expect(search((await remote(rows)).file, 5)).rejects.toMatchObject(bad);
  await expect(search((await remote(encode(["a"]))).file, "a")).rejects.toMatchObject(bad);
});
