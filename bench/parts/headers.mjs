// How often the header of a real table is guessed rightly, beside each release. The tables are statistics, registries
// and dictionaries from Debian and npm packages, read with no flag about the header. Whether a table has one is
// model-labelled. The guess was adjusted with these tables at hand, so others will be misjudged somewhat more often.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { encodeFile } from "trpkit/node";
import { cache } from "../../scripts/npm-package.mjs";
import { importRelease, RELEASES } from "../../scripts/release.mjs";
import { realTables } from "../real-tables.mjs";

export const byNameOnly = true;

/** A table is cut to this many rows, which is more than any guess looks at. */
const ROWS = 150;

/** A table as it is and without its header, and the same for its first two columns of text, which is the hard case. */
export function formsOf({ name, text, hasHeader, delimiter: named }) {
  const delimiter = named ?? ["\t", ",", ";"].find((each) => text.split("\n", 1)[0].includes(each));
  if (!delimiter) return [];
  const quote = delimiter === "\t" ? false : '"';
  const lax = { relax_column_count: true, relax_quotes: true, skip_empty_lines: true };
  const rows = parse(text, { delimiter, quote, to: ROWS, ...lax });
  const data = rows.slice(hasHeader ? 1 : 0);
  if (data.length < 2) return [];
  const isText = (column) =>
    data.every((cells) => /\p{L}/u.test(cells[column] ?? "") && !/^[-+.\d]|^NA$/.test(cells[column]));
  const pair = [...rows[0].keys()].filter(isText).slice(0, 2);
  const cellText = (cell) => (quote && /["\r\n,;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const form = (kind, chosen, header) => ({
    kind,
    name,
    text: chosen.map((cells) => `${cells.map(cellText).join(delimiter)}\n`).join(""),
    header,
    delimiter: named,
  });
  const narrowed = (chosen) => chosen.map((cells) => pair.map((column) => cells[column]));
  const hasPair = pair.length === 2 && rows[0].length > 2;
  return [
    hasHeader ? form("with a header", rows, true) : form("published without one", rows, false),
    hasHeader && form("header cut off", data, false),
    hasPair && hasHeader && form("two columns of text, with a header", narrowed(rows), true),
    hasPair && form("two columns of text, without one", narrowed(data), false),
  ].filter(Boolean);
}

/** How many rows a version reads, and whether it warns of a header. Undefined if it refuses the table. */
async function readingOf(encode, path, options) {
  const reading = { rows: 0, warns: false };
  const read = new Error("read");
  const callbacks = {
    weight: () => reading.rows++,
    onWarning: (message) => {
      reading.warns ||= /header/.test(message);
    },
    onProgress: ({ phase }) => {
      if (phase === "sort") throw read;
    },
  };
  const stop = await encode(path, `${path}.trp`, { ...options, ...callbacks }).catch((error) => error);
  return stop === read ? reading : undefined;
}

export async function measure(wanted) {
  if (!wanted("headers")) return {};
  const folder = join(cache, "inputs", "headers");
  mkdirSync(folder, { recursive: true });
  const releases = await Promise.all(RELEASES.map(async (commit) => (await importRelease("node", commit)).encodeFile));
  const kinds = new Map();
  for (const { kind, name, text, header, delimiter } of [...realTables()].flatMap(formsOf)) {
    const path = join(folder, name);
    writeFileSync(path, text);
    const truth = await readingOf(encodeFile, path, { header, delimiter });
    if (!truth) continue;
    const now = await readingOf(encodeFile, path, { delimiter });
    const before = [];
    for (const release of releases) before.push((await readingOf(release, path, { delimiter }))?.rows === truth.rows);
    const isRight = now?.rows === truth.rows;
    if (!isRight) console.log(`wrong: ${name}, ${kind}${before.includes(true) ? "; a release was right" : ""}`);
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind).push({ isRight, warns: now?.warns ?? true, before });
  }
  const count = (results, test) => results.filter(test).length;
  for (const [kind, results] of kinds) {
    const wrong = RELEASES.map((commit, i) => `${count(results, ({ before }) => !before[i])} in ${commit}`);
    console.log(`${kind}: wrong ${wrong.join(", ")}`);
  }
  const headers = Array.from(kinds, ([kind, results]) => ({
    tables: kind,
    count: results.length,
    "right, no warning": count(results, ({ isRight, warns }) => isRight && !warns),
    "right, warning": count(results, ({ isRight, warns }) => isRight && warns),
    "wrong, warning": count(results, ({ isRight, warns }) => !isRight && warns),
    "wrong, no warning": count(results, ({ isRight, warns }) => !isRight && !warns),
  }));
  return { headers };
}
