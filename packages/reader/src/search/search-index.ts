// Where the parts of a search index lie, and how to read each. See spec/search.md.
import { bitWidth, corrupt, levelCounts, MAX_KEY_BYTES, readText, rowBytes, Section } from "@trpkit/format";
import type { Extent, Header } from "../native/header.ts";
import { KeySection } from "../native/keys/key-section.ts";
import type { TrieRoot } from "../native/keys/trie-root.ts";
import { fieldAt, Scanner } from "../native/scanner.ts";
import type { Source } from "../native/source.ts";
import type { Postings } from "./postings.ts";

/** The varints that a search section starts with. */
const HEAD_FIELDS = 8;

/** The search section of a file. Opening it reads its head and the book of its words. */
export class SearchIndex implements Postings {
  readonly source: Source;
  readonly start: number;
  readonly records: number;
  /** The fields that it was made of, as the user named them. */
  readonly fields: string[] = [];
  /** Where the book and the nodes of the trie lie. */
  readonly book: Extent;
  readonly nodes: Extent;
  /** The trie that has a key for each posting. Undefined if there are none. */
  readonly trie: TrieRoot | undefined;
  readonly levels: number;
  /** By level, from the postings up: how many items it has, and where its row starts. */
  readonly counts: number[];
  readonly rows: number[] = [];
  /** Where the row of positions starts, or 0 if each record's standing is its position. */
  readonly order: number;
  /** The bits of a standing or a position. */
  readonly width: number;

  constructor(source: Source, { start, end }: Extent) {
    const scanner = new Scanner(source, start);
    const take = (length: number): Extent => {
      const extent = { start: scanner.at, end: scanner.at + length };
      scanner.at = extent.end;
      return extent.end > end ? damaged(this) : extent;
    };
    const head = Array.from({ length: HEAD_FIELDS }, () => scanner.varint());
    const [records, count, hasOrder, longestKey, root, bookBytes, nodeBytes, fields] = head;
    this.source = source;
    this.start = start;
    const fits = count > 0 ? records > 0 && root > 0 && root <= nodeBytes : root + bookBytes + nodeBytes === 0;
    if (!fits || Math.max(records, count) >= 2 ** 31 || hasOrder > 1 || longestKey > MAX_KEY_BYTES) damaged(this);
    while (this.fields.length < fields) {
      const length = scanner.varint();
      this.fields.push(readText(source.slice(take(length).start, length), 0, length));
    }
    this.records = records;
    this.book = take(bookBytes);
    this.nodes = take(nodeBytes);
    this.counts = levelCounts(count);
    this.levels = this.counts.length;
    this.width = bitWidth(records);
    for (let level = this.levels - 1; level >= 0; level--)
      this.rows[level] = take(rowBytes(this.counts[level], this.width)).start;
    this.order = hasOrder && take(rowBytes(records, this.width)).start;
    if (scanner.at !== end) damaged(this);
    const keys = count > 0 ? new KeySection(source, this.book, this.nodes.end, longestKey) : undefined;
    this.trie = keys && { count, emptyKey: 0, node: this.nodes.end - root, keys };
  }

  standingAt(level: number, index: number): number {
    return fieldAt(this.source, this.rows[level], index, this.width);
  }

  /** The position in the root of the record with a standing. */
  positionOf(standing: number): number {
    const { order, records } = this;
    const position = order && standing < records ? fieldAt(this.source, order, standing, this.width) : standing;
    return position < records ? position : damaged(this);
  }
}

/** The index of a native file, if it has one. */
export function readIndex(source: Source, header: Header): SearchIndex | undefined {
  const extent = header.sections.get(Section.Search);
  return extent && new SearchIndex(source, extent);
}

/** Refuses an index whose parts do not fit. */
export function damaged({ start }: SearchIndex): never {
  return corrupt("search index", start);
}
