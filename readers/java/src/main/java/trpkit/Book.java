package trpkit;

/** The entries that codes name, and the text that they spell. Keys and values have one each. */
final class Book {
  private static final int CONTEXTS = 513;

  final int entryCount;
  final Section text;
  private final int shortCodes;
  private final int entryBytes;
  private final int[] bases = new int[CONTEXTS];
  private final Section section;
  private final int entries;

  Book(Cursor in, int mostEntryBytes) {
    section = in.section;
    shortCodes = in.varint("the number of short codes", 0, 255);
    entryBytes = in.varint("the size of an entry", 1, mostEntryBytes);
    int count = in.count();
    boolean[] listed = new boolean[CONTEXTS];
    for (int own = in.varint("the number of tables", 0, CONTEXTS); own > 0; own--) {
      int context = in.varint("a context", 0, CONTEXTS - 1);
      if (listed[context]) {
        throw in.corrupt("a context is listed twice");
      }
      listed[context] = true;
      bases[context] = count;
      count += in.varint("the size of a table", 0, Integer.MAX_VALUE - count);
    }
    entryCount = count;
    entries = in.take((long) count * entryBytes);
    text = section.slice("book's text", in.at, section.length - in.at);
  }

  /** Whether a code that starts with this byte has no second one. */
  boolean isShort(int first) {
    return first < shortCodes;
  }

  int shortIndex(int first, int context) {
    return bases[context] + first;
  }

  int longIndex(int first, int second) {
    return (first - shortCodes) << 8 | second;
  }

  long entry(int index) {
    if (index < 0 || index >= entryCount) {
      throw TrpException.corrupt("a code names entry " + index + ", which its book lacks");
    }
    return section.integer(entries + index * entryBytes, entryBytes);
  }

  /** Reads a code, and gives its entry. */
  long read(Cursor in, int context) {
    int first = in.u8();
    return entry(isShort(first) ? shortIndex(first, context) : longIndex(first, in.u8()));
  }
}
