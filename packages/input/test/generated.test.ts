// Properties of generated tables: no line vanishes, the release's right results stay, and quotes mean what they do elsewhere.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parse } from "csv-parse/sync";
import { afterAll, expect, test } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";
import { lacks } from "../../../scripts/needs.mjs";
import { hasRelease, importRelease } from "../../../scripts/release.mjs";
import { describe } from "../src/describe/describe.ts";
import { rowsOf } from "../src/describe/sample.ts";
import { readEntries } from "./read.ts";

const folder = mkdtempSync(join(tmpdir(), "trp-"));
afterAll(() => rmSync(folder, { recursive: true }));

function dice(seed) {
  const random = seeded(seed);
  const pick = (...choices) => choices[random(choices.length)];
  const some = (least, most, make) => Array.from({ length: least + random(most - least + 1) }, (_, i) => make(i));
  return { random, pick, some };
}

/** A file of any lines in any order. Each line that is not blank has a token of its own in every cell of text. */
function messyTable({ random, pick, some }) {
  const delimiter = pick(",", ";", "\t", "|", " ");
  const width = 1 + random(4);
  const tokens = [];
  const line = () => {
    const token = `${pick("w", "W")}${tokens.length}x`;
    const cell = () =>
      pick(token, `"${token}"`, `${token} b`, `"${token}${delimiter}b"`, `${token}"`, `#${token}`, `é${token}`);
    const other = () => pick(cell(), cell(), "", `${random(50)}`, `${random(50)}`, "1.5");
    const row = (first, count) => [first, ...some(count - 1, count - 1, other)].join(delimiter);
    if (random(8) === 0) return pick("", " ", "\t");
    tokens.push(token);
    if (random(2)) return row(cell(), width);
    if (random(12) === 0) return row(pick(`"${token}`, `${delimiter}${token}`), Math.max(1, width - 1));
    return pick(row(cell(), 1 + random(width)), row(`# ${token}`, 1 + random(width)), `// ${token}`, token + delimiter);
  };
  const text = some(1, 9, line).join(pick("\n", "\r\n", "\r"));
  const options = {
    header: pick(undefined, undefined, false),
    delimiter: delimiter === " " ? " " : pick(undefined, delimiter),
    comment: pick(undefined, undefined, undefined, "#", false),
    split: pick(undefined, undefined, undefined, undefined, "first", "last"),
  };
  return { name: pick("t.csv", "t.tsv", "t.txt", "t"), text, options, tokens };
}

test("each line is packed, or is blank, or is the header, or is counted in a warning", async () => {
  const thrown = dice(1);
  let packed = 0;
  for (let run = 0; run < 400; run++) {
    const { name, text, options, tokens } = messyTable(thrown);
    const result = await readEntries(name, text, options).catch((error) => ({ error }));
    const shown = JSON.stringify({ name, text, options, ...result });
    if (result.error) {
      expect(result.error, shown).toMatchObject({ code: "BAD_INPUT", line: expect.any(Number) });
      continue;
    }
    packed++;
    const counts = [/left out (\d+) comment/, /took (\d+) lines? above/, /join (\d+) lines? to the header/].map(
      (count) => count.exec(result.warnings)?.[1] ?? 0,
    );
    const counted = counts.reduce(
      (sum, count) => sum + Number(count),
      Number(describe({ name, bytes: Buffer.from(text), isWhole: true }, options).header !== undefined),
    );
    // A header's tokens may live on as names, which is not being packed as a row.
    const rows = JSON.stringify(
      result.entries.map(([key, value]) => [key, Object.values(value?.constructor === Object ? value : [value])]),
    );
    const missing = tokens.filter((token) => !rows.includes(token)).length;
    // Quotes may join blank lines to a title or a header, and those have no token.
    expect.soft(missing, shown).toBeLessThanOrEqual(counted);
    if (!text.includes('"')) expect.soft(missing, shown).toBe(counted);
  }
  expect(packed).toBeGreaterThan(250);
});

const WORDS = [
  "tea",
  "Mate",
  "new york",
  "café",
  "it's",
  "Smith, John",
  'a "b" c',
  "x;y",
  "AD",
  "3rd",
  "C#",
  "a|b",
  "2 lines\nhere",
];

/** A well-formed table as some program saves it, and its true content. */
function tidyTable({ random, pick, some }) {
  const delimiter = pick(",", ",", ";", "\t");
  const kinds = some(1, 3, () => pick("count", "price", "word", "word", "code", "date", "gaps"));
  const names = pick(
    ["name", "a", "b", "c"],
    ["Fruit", "Size", "Home town", "Note"],
    ["k", "v1", "v2", "v3"],
    ["ID", "2020", "2021", "2022"],
  );
  const cellOf = {
    count: () => random(pick(10, 100_000)),
    price: () => (1 + 2 * random(5000)) / pick(4, 8),
    word: () => pick(...WORDS),
    code: () => `0${random(1000)}`,
    date: () => `20${10 + random(10)}-0${1 + random(9)}-1${random(10)}`,
    gaps: () => pick("", "", "n/a", "yes"),
  };
  const keyOf = pick(
    (i) => `${pick(...WORDS.slice(0, -1))}${i}`,
    (i) => `k${i}`,
    (i) => `${i + 1}`,
    (i) => String.fromCharCode(97 + i).repeat(3),
  );
  const rows = some(1, 12, (i) => [keyOf(i), ...kinds.map((kind) => cellOf[kind]())]);
  const hasHeader = random(3) > 0;
  const title = hasHeader
    ? pick(
        [],
        [],
        [],
        [["Prices"]],
        [["prices"]],
        [["Prices of 2024"], []],
        [["# by us"]],
        [["Prices", ...kinds.map(() => "")]],
      )
    : [];
  const quotesAll = random(5) === 0;
  const hasCommas = delimiter === ";" && random(2);
  const write = (cell) => {
    const text = typeof cell === "number" && hasCommas ? String(cell).replace(".", ",") : String(cell);
    return quotesAll || text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = [...title, ...(hasHeader ? [names.slice(0, kinds.length + 1)] : []), ...rows];
  const text = lines.map((cells) => cells.map(write).join(delimiter)).join(pick("\n", "\r\n")) + pick("", "\n");
  const record = (cells) => Object.fromEntries(cells.map((cell, i) => [hasHeader ? names[i + 1] : i + 2, cell]));
  const truth = Object.fromEntries(rows.map(([key, ...cells]) => [key, cells.length > 1 ? record(cells) : cells[0]]));
  const name = pick(delimiter === "\t" ? "t.tsv" : "t.csv", delimiter === "\t" ? "t.txt" : "t.csv", "t");
  return {
    name,
    text,
    truth,
    options: { header: pick(undefined, undefined, hasHeader), delimiter: pick(undefined, undefined, delimiter) },
  };
}

test.skipIf(lacks("the release in the history", hasRelease()))(
  "what the release read rightly gives the same result",
  async () => {
    const release = await importRelease("node");
    const thrown = dice(2);
    const output = join(folder, "released.trp");
    let right = 0;
    for (let run = 0; run < 200; run++) {
      const { name, text, truth, options } = tidyTable(thrown);
      writeFileSync(join(folder, name), text);
      // The weight callback sees every entry. Stopping at the sort spares the packing.
      const released = [];
      const weight = (value, key) => released.push([key, value]);
      const onProgress = ({ phase }) => {
        if (phase === "sort") throw new Error("read");
      };
      const stop = await release
        .encodeFile(join(folder, name), output, { ...options, weight, onProgress })
        .catch((error) => error);
      if (stop.message !== "read" || !isDeepStrictEqual(Object.fromEntries(released), truth)) continue;
      right++;
      const { entries } = await readEntries(name, text, options).catch((error) => ({ entries: error.message }));
      expect.soft(entries, JSON.stringify({ name, text, options })).toEqual(released);
    }
    expect(right).toBeGreaterThan(120);
  },
);

test("valid CSV is split as csv-parse splits it", () => {
  const { random, pick, some } = dice(3);
  for (let run = 0; run < 1000; run++) {
    const delimiter = pick(",", ";", "¦", "::");
    const cell = () => {
      const text = some(0, 4, () => pick("a", "é", " ", '"', delimiter, "\n", "\r\n", "¡")).join("");
      return random(2) || /^"|[\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
    };
    const text = some(1, 4, () => [`k${run}`, ...some(0, 3, cell)].join(delimiter)).join(pick("\n", "\r\n", "\r"));
    const expected = parse(text, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
    });
    expect(
      Array.from(rowsOf(Buffer.from(text), true, { delimiter }), ({ cells }) => cells),
      text,
    ).toEqual(expected);
  }
});
