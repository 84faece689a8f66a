package trpkit;

/**
 * A string, stored as codes that each spell a piece of it, from the book's text or from raw bytes.
 * {@code entry} is that of the first code, and {@code start} the position after that code.
 */
record Text(Values values, long entry, int start) implements Scalar {
  @Override
  public Value.Kind kind() {
    return Value.Kind.STRING;
  }

  @Override
  public long length() {
    return spell(values.book, entry, new Cursor(values.section, start), null);
  }

  /** The string's bytes, given its {@link #length}. */
  byte[] bytes(long length) {
    byte[] bytes = new byte[(int) length];
    spell(values.book, entry, new Cursor(values.section, start), bytes);
    return bytes;
  }

  @Override
  public String decode() {
    return Wtf8.decode(bytes(length()));
  }

  /** Passes over the rest of a string and gives its length. Copies it if there is a target. */
  static long spell(Book book, long firstEntry, Cursor in, byte[] target) {
    long length = 0;
    for (long entry = firstEntry; ; ) {
      Tag tag = Tag.of(entry);
      int argument = Tag.argument(entry);
      if (tag.compareTo(Tag.RAW) > 0) {
        throw in.corrupt("a string goes on with a code that is no text");
      }
      boolean raw = tag == Tag.RAW;
      Section source = raw ? in.section : book.text;
      int size = raw ? in.count() : argument & 63;
      int start = raw ? in.take(size) : argument >> 6;
      if (size == 0 && tag != Tag.TEXT_END) {
        throw in.corrupt("a code spells nothing");
      }
      if (target != null && size > 0) {
        source.copy(start, size, target, (int) length);
      }
      length += size;
      if (raw ? argument != 0 : tag == Tag.TEXT_END) {
        return length;
      }
      entry = book.read(in, source.u8(start + size - 1));
    }
  }
}
