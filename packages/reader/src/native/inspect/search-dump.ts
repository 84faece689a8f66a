// The lines of `dump` for a search index, but for its trie, which is dumped as any other.
import { LEAST_BLOCK, rowBytes } from "@trpkit/format";
import type { DumpLine } from "../../file-info.ts";
import type { SearchIndex } from "../../search/search-index.ts";
import { Scanner } from "../scanner.ts";

const HEAD_NAMES = ["records", "postings", "has order", "longest key", "root", "book bytes", "key bytes", "fields"];

/** What comes before the trie. */
export function* dumpIndexHead({ source, start, fields }: SearchIndex, line: DumpLine): Generator<string> {
  const scanner = new Scanner(source, start);
  for (const name of HEAD_NAMES) {
    const { at } = scanner;
    const number = scanner.varint();
    yield line(at, scanner.at, `${name} ${number}`);
  }
  for (const field of fields) {
    const { at } = scanner;
    scanner.at = scanner.varint() + scanner.at;
    yield line(at, scanner.at, `field ${JSON.stringify(field)}`);
  }
}

/** What follows the trie, a block a line. */
export function* dumpIndexRows(index: SearchIndex, line: DumpLine): Generator<string> {
  function* row(start: number, count: number, name: string, itemAt: (item: number) => number): Generator<string> {
    for (let first = 0; first < count; first += LEAST_BLOCK) {
      const items = Array.from({ length: Math.min(LEAST_BLOCK, count - first) }, (_, i) => itemAt(first + i));
      const [from, to] = [first, first + items.length].map((item) => start + rowBytes(item, index.width));
      yield line(from, to, `${name} ${items.join(" ")}`);
    }
  }
  for (let level = index.levels - 1; level >= 0; level--)
    yield* row(index.rows[level], index.counts[level], `level ${level}: standings`, (item) =>
      index.standingAt(level, item),
    );
  if (index.order) yield* row(index.order, index.records, "order: positions", (standing) => index.positionOf(standing));
}
