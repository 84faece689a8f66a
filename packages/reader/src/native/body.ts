// The body of a native file: a header, and the sections that it lists.
//
// Reading has three kinds of state. What never changes is here. What one read owns, its position and its budget, is a
// `ValueReader`. What is kept between reads only to save work is a `ValueCache`.
import { Section, Unpacked, Widest } from "@trpkit/format";
import { Book } from "./book.ts";
import { type Extent, type Header, readHeader, sectionOf } from "./header.ts";
import { KeySection } from "./keys/key-section.ts";
import { Scanner } from "./scanner.ts";
import type { Source } from "./source.ts";
import type { ValueCache } from "./values/cache.ts";

/** The sections of a native file, with their books. */
export class Body {
  readonly source: Source;
  readonly header: Header;
  /** The values section, which starts with the root value. */
  readonly values: Extent;
  readonly valueBook: Book;
  /** The user's `maxUnpackedBytes`. */
  readonly limit: number;
  /** What one result may unpack to: no more than the limit, and no more than the header declares. */
  readonly budget: number;
  readonly cache: ValueCache = { shapes: new Map() };
  private keySection: KeySection | undefined;

  /** Reads the header and the value book. */
  constructor(source: Source, limit: number) {
    this.source = source;
    this.header = readHeader(source);
    this.values = sectionOf(this.header, Section.Values);
    const book = sectionOf(this.header, Section.ValueBook);
    this.valueBook = new Book(new Scanner(source, book.start), book.end, Widest.ValueEntry);
    this.limit = limit;
    // Weights are no part of the declared size, so there is always room for one more number.
    this.budget = Math.min(limit, this.header.unpackedBytes + Unpacked.Scalar);
  }

  /** The keys section, which holds the tries of all dictionaries. It is opened when the first key is read. */
  get keys(): KeySection {
    const { source, header } = this;
    this.keySection ??= new KeySection(
      source,
      sectionOf(header, Section.KeyBook),
      sectionOf(header, Section.Keys).end,
      header.longestKey,
    );
    return this.keySection;
  }
}
