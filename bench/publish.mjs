// Writes the benchmark's figures into the docs, so that none is typed by hand. A page marks the place of each table:
//
//   <!-- table: NAME -->
//   <!-- end -->
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { markdownOf } from "./tables.mjs";

export const BENCHMARKS_PAGE = "docs/benchmarks.md";
/** The columns that only maintainers need. They stay in the benchmark's output. */
const UNPUBLISHED = /release|allowance/;

const openingOf = (name) => `<!-- table: ${name} -->\n`;

export function hasPlaceFor(page, name) {
  return readFileSync(page, "utf8").includes(openingOf(name));
}

/** The page's text, cut into what comes before the table, the table, and the rest. */
function around(page, name) {
  const text = readFileSync(page, "utf8");
  const opening = openingOf(name);
  if (!text.includes(opening)) throw new Error(`${page} has no place for a table: add ${opening}<!-- end -->`);
  const start = text.indexOf(opening) + opening.length;
  const end = text.indexOf("<!-- end -->", start);
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

export function publishTable(page, name, rows) {
  const [before, , after] = around(page, name);
  const published = rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([title]) => !UNPUBLISHED.test(title))),
  );
  writeFileSync(page, `${before}\n${markdownOf(published)}\n\n${after}`);
  execFileSync(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "format", "--write", page], {
    stdio: "pipe",
  });
}

/** The rows of a table as a page has them, with text in each cell. */
export function publishedTable(page, name) {
  const lines = around(page, name)[1].match(/^\|.*/gm) ?? [];
  const [titles, , ...rows] = lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return rows.map((cells) => Object.fromEntries(cells.map((cell, index) => [titles[index], cell])));
}
