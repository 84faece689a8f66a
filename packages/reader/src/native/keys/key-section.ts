import { bitWidth, corrupt, Ending, KeyEntry, Link, MOST_HOT, rowBytes, Widest } from "@trpkit/format";
import { Book } from "../book.ts";
import type { Extent } from "../header.ts";
import { fieldAt, Scanner } from "../scanner.ts";
import type { Source } from "../source.ts";
import { CodeSummary } from "./summary.ts";

/**
 * The keys section with its book. It has no position: a walk keeps its own. Its three arrays are filled in on first use,
 * each item from bytes that never change, and 0 stands for one that is not known yet.
 */
export class KeySection {
  readonly source: Source;
  readonly end: number;
  readonly longestKey: number;
  readonly book: Book;
  /** By entry, its summary. A walk reads this itself, and calls `summarize` for a 0. */
  readonly summaries: Int32Array;
  /** By hot link: where the head of its node is, and for the lookup where the node starts after that. */
  private readonly hotHeads: Int32Array;
  readonly hotNodes: Int32Array;
  /** Where the row of the hot links' addresses is, and the bits of each. */
  private readonly hotRow: number;
  private readonly hotBits: number;
  /** How many bits of an entry come before its `start`. */
  private readonly lowBits: number;

  /** Reads the key book at `book`. The nodes lie before `end`, from which their addresses count back. */
  constructor(source: Source, book: Extent, end: number, longestKey: number) {
    const scanner = new Scanner(source, book.start);
    this.source = source;
    this.end = end;
    this.longestKey = longestKey;
    const hotCount = scanner.varint();
    if (hotCount > MOST_HOT) corrupt("book", book.start);
    this.hotBits = scanner.varint();
    this.hotRow = scanner.at;
    this.hotHeads = new Int32Array(Link.Hot + hotCount);
    this.hotNodes = new Int32Array(Link.Hot + hotCount);
    scanner.at += rowBytes(hotCount, this.hotBits);
    this.book = new Book(scanner, book.end, Widest.KeyEntry);
    this.summaries = new Int32Array(this.book.count);
    this.lowBits = KeyEntry.EndingShift + Ending.LinkShift + bitWidth(Link.Hot + hotCount - 1);
  }

  /** Where the text of an entry starts in the book's bytes. */
  textOf(index: number): number {
    return this.book.text + this.bits(index, this.lowBits, KeyEntry.StartBits);
  }

  /** Works out the summary of an entry, and keeps it. */
  summarize(index: number): number {
    const { bytes, count } = this.book;
    const low = index < count ? this.bits(index, 0, this.lowBits) : 0;
    const length = low & KeyEntry.LengthMask;
    const text = low && this.textOf(index);
    let summary = (low >> KeyEntry.EndingShift) << CodeSummary.EndingShift;
    if (low & KeyEntry.Raw) summary |= CodeSummary.Raw | (length << CodeSummary.LastShift);
    else if (length)
      summary |= length | (bytes[text] << CodeSummary.FirstShift) | (bytes[text + length - 1] << CodeSummary.LastShift);
    if (!summary || (length && !(low & KeyEntry.Raw) && text + length > bytes.length - 4))
      corrupt("entry", this.book.start);
    this.summaries[index] = summary;
    return summary;
  }

  /** Where the head of the node lies that a hot link names. `at` is where the link was met. */
  hotHead(link: Link, at: number): number {
    const { hotHeads } = this;
    if (link >= hotHeads.length) corrupt("link", at);
    hotHeads[link] ||= this.end - fieldAt(this.source, this.hotRow, link - Link.Hot, this.hotBits);
    return hotHeads[link];
  }

  /** `count` bits of an entry, from bit `from`. */
  private bits(index: number, from: number, count: number): number {
    const { view, width } = this.book;
    const mask = ~(-1 << Math.max(0, Math.min(count, 8 * width - from)));
    return mask && (view.getInt32(index * width + (from >> 3), true) >> (from & 7)) & mask;
  }
}
