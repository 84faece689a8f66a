package trpkit;

/** The kinds of entry in the value book, in the order of their numbers. */
enum Tag {
  TEXT,
  TEXT_END,
  RAW,
  CONSTANT,
  INTEGER,
  DECIMAL,
  DOUBLE,
  NUMERAL,
  BLOB,
  SHARED,
  REPEAT,
  SIZED,
  ARRAY,
  OBJECT,
  DICTIONARY,
  COLUMN;

  private static final Tag[] ALL = values();

  static Tag of(long entry) {
    return ALL[(int) entry & 15];
  }

  static int argument(long entry) {
    return (int) (entry >> 4);
  }
}
