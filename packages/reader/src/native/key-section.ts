import { bitWidth, corrupt, Ending, KeyEntry, Link, Mark, rowBytes, Section } from "@trpkit/format";
import { Book } from "./book.ts";
import { type Header, sectionOf } from "./header.ts";
import { Scanner } from "./scanner.ts";
import { BufferSource, type Source } from "./source.ts";

/** The keys section with its book: reads the parts that nodes are made of. All tries of a file share one. */
export class KeySection extends Scanner {
  readonly end: number;
  readonly longestKey: number;
  readonly book: Book;
  readonly entries: DataView;
  /** Where the parts of an entry lie. */
  readonly lowMask: number;
  readonly startByte: number;
  readonly startShift: number;
  readonly startMask: number;
  /** What `head` last read. */
  size = 0;
  /** Where the codes of the arc that was read last lie. */
  arcStart = 0;
  codesEnd = 0;

  private readonly hotRow: number;
  private readonly hotCount: number;
  private readonly hotBits: number;
  private readonly hotNodes: Int32Array;

  constructor(source: Source, header: Header) {
    const book = sectionOf(header, Section.KeyBook);
    super(source, book.start);
    this.end = sectionOf(header, Section.Keys).end;
    this.longestKey = header.longestKey;
    this.hotCount = this.varint();
    this.hotBits = this.varint();
    this.hotRow = this.at;
    if (this.hotCount > 4091) corrupt("book", book.start);
    this.hotNodes = new Int32Array(Link.Hot + this.hotCount);
    this.at += rowBytes(this.hotCount, this.hotBits);
    this.book = new Book(this, book.end, 6, 4);
    this.entries = new BufferSource(this.book.bytes).view;
    const entryBits = 8 * this.book.width;
    const lowBits = KeyEntry.EndingShift + Ending.LinkShift + bitWidth(Link.Hot + this.hotCount - 1);
    this.lowMask = (1 << Math.min(lowBits, entryBits)) - 1;
    this.startByte = lowBits >> 3;
    this.startShift = lowBits & 7;
    this.startMask = (1 << Math.max(0, Math.min(24, entryBits - lowBits))) - 1;
  }

  /** Where the text of an entry starts in the book's bytes. */
  textOf(entry: number): number {
    return this.book.text + ((this.entries.getInt32(entry + this.startByte, true) >> this.startShift) & this.startMask);
  }

  /** Reads a node's head. Returns its key count, and leaves its length in `size`. */
  head(): number {
    const byte = this.byte();
    if (byte < Mark.Head2) {
      this.size = (byte & 15) + 1;
      return (byte >> 4) + 1;
    }
    if (byte < Mark.HeadVarints) {
      const both = ((byte - Mark.Head2) << 8) | this.byte();
      this.size = (both & 127) + 1;
      return (both >> 7) + 1;
    }
    this.size = this.varint();
    return this.varint();
  }

  /** Where the head of the node lies that a hot link names. */
  hot(link: number): number {
    const known = this.hotNodes[link];
    if (known) return known;
    if (link >= Link.Hot + this.hotCount) corrupt("link", this.at);
    this.hotNodes[link] = this.end - this.field(this.hotRow, link - Link.Hot, this.hotBits);
    return this.hotNodes[link];
  }

  /** Where the head of the node lies that a pointer or a hot link leads to. Reads the pointer's address. */
  target(link: number): number {
    if (link >= Link.Hot) return this.hot(link);
    const byte = this.byte();
    if (byte < Mark.Address3) return this.end - ((byte << 8) | this.byte());
    if (byte < Mark.Address4) return this.end - (((byte - Mark.Address3) << 16) | this.integer(2));
    return this.end - (byte < Mark.Address5 ? ((byte - Mark.Address4) << 24) | this.integer(3) : this.integer(4));
  }
}

/** How many bits of `bits` are set. */
export function countBits(bits: number): number {
  bits = (bits - ((bits >>> 1) & 0x5555_5555)) | 0;
  bits = (bits & 0x3333_3333) + ((bits >>> 2) & 0x3333_3333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
}
