package trpkit;

/** The values section with its book: finds what stands at a position, or passes over it. */
final class Values {
  /** The context of the root and of shared values. A member's is this plus its field. */
  static final int ROOT_CONTEXT = 256;

  final Section section;
  final Book book;

  /** Null if no dictionary has a trie. */
  final Keys keys;

  Values(Header header) {
    section = header.section(Header.Part.VALUES);
    book = new Book(new Cursor(header.section(Header.Part.VALUE_BOOK), 0), 4);
    keys = header.has(Header.Part.KEYS) ? new Keys(header) : null;
  }

  Item resolve(Place place) {
    return resolve(place.at(), place.context(), place.levels());
  }

  /** The value at a position, behind any shared, repeat and sized. See {@link Place}. */
  Item resolve(int at, int firstContext, int levels) {
    Cursor in = new Cursor(section, at);
    int context = firstContext;
    long entry = book.read(in, context);
    if (Tag.of(entry) == Tag.SHARED) {
      in.at = section.follow(Tag.argument(entry), in.at);
      context = ROOT_CONTEXT;
      entry = book.read(in, context);
    } else if (Tag.of(entry) == Tag.REPEAT) {
      in.take(in.varint());
      entry = book.read(in, context);
    }
    if (Tag.of(entry) == Tag.SIZED) {
      sizedLength(in, Tag.argument(entry));
      entry = book.read(in, context);
    }
    int argument = Tag.argument(entry);
    return switch (Tag.of(entry)) {
      case TEXT, TEXT_END, RAW -> new Text(this, entry, in.at);
      case CONSTANT -> constant(in, argument);
      case INTEGER -> new Scalar.Small(Section.unzigzag(argument));
      case DECIMAL -> {
        long digits = Section.unzigzag(section.integer(in.at, decimalBytes(argument)));
        yield new Scalar.Small(Numbers.decimal(digits, argument >> 3));
      }
      case DOUBLE ->
          new Scalar.Small(Numbers.of(Double.longBitsToDouble(section.integer(in.at, 8))));
      case NUMERAL -> new Scalar.LongNumber(Scalar.Blob.read(in), argument == 1);
      case BLOB -> Scalar.Blob.read(in);
      case SHARED, REPEAT, SIZED -> throw in.corrupt("a reference leads to a reference");
      case ARRAY -> Run.array(this, in, argument, context, deeper(in, levels));
      case OBJECT -> Run.object(this, in, argument, deeper(in, levels));
      case DICTIONARY -> new StoredDictionary(this, in, argument, context, deeper(in, levels));
      case COLUMN -> new Column(this, in, argument, context, deeper(in, levels));
    };
  }

  /**
   * Passes over the value at the cursor, without following references. It calls only itself for
   * what lies deeper, so the thousand levels that the format allows take little of the stack.
   */
  void pass(Cursor in, int context, int levels) {
    long entry = book.read(in, context);
    int argument = Tag.argument(entry);
    Run run = null;
    Place part = null;
    switch (Tag.of(entry)) {
      case TEXT, RAW -> Text.spell(book, entry, in, null);
      case TEXT_END, CONSTANT, INTEGER, SHARED -> {}
      case DECIMAL -> in.take(decimalBytes(argument));
      case DOUBLE -> in.take(8);
      case NUMERAL, BLOB -> in.take(in.varint());
      case REPEAT -> in.varint();
      case SIZED -> in.take(sizedLength(in, argument));
      case ARRAY -> run = Run.array(this, in, argument, context, deeper(in, levels));
      case OBJECT -> run = Run.object(this, in, argument, deeper(in, levels));
      case DICTIONARY -> {
        var dictionary = new StoredDictionary(this, in, argument, context, deeper(in, levels));
        run = dictionary.run;
        part = dictionary.arrayPlace;
      }
      case COLUMN -> part = new Column(this, in, argument, context, deeper(in, levels)).partPlace;
    }
    for (int i = 0; run != null && run.isShort() && i < run.count(); i++) {
      pass(in, run.context(i), levels - 1);
    }
    if (part != null) {
      pass(in, context, levels - 1);
    }
  }

  private static int decimalBytes(int argument) {
    return argument & 7;
  }

  private static long sizedLength(Cursor in, int argument) {
    if (argument == 1) {
      in.varint();
    }
    return in.varint();
  }

  private static Scalar constant(Cursor in, int argument) {
    if (argument > 2) {
      throw in.corrupt("a constant is not known");
    }
    return argument == 0 ? Scalar.NULL : new Scalar.Small(argument == 2);
  }

  private static int deeper(Cursor in, int levels) {
    if (levels == 0) {
      throw in.corrupt("a value is deeper than the header declares");
    }
    return levels - 1;
  }
}
