package trpkit;

/**
 * A code of the keys section, held in a {@code long} so that a lookup allocates nothing.
 *
 * <p>The low seven bits are the book entry's. The others are put at fixed places, together with the
 * first and last byte that the entry spells, so that passing over an arc does not touch the text.
 */
final class KeyCode {
  static final int NO_LINK = 0;
  static final int LEAF = 1;
  static final int INLINE = 2;
  static final int HOME = 3;
  static final int POINTER = 4;
  static final int FIRST_HOT = 5;

  /** Marks a code that takes two bytes. */
  static final int LONG = 1 << 7;

  /** No entry spells bytes beyond this much of the text. */
  static final int MOST_TEXT_BYTES = (1 << 24) + 15;

  private static final int LENGTH = 0xf;
  private static final int RAW = 1 << 4;
  private static final int LAST = 1 << 5;
  private static final int FINAL = 1 << 6;
  private static final int FLAG_BITS = 7;
  private static final int FIRST_BYTE_SHIFT = 8;
  private static final int LAST_BYTE_SHIFT = 16;
  private static final int LINK_SHIFT = 24;
  private static final int LINK = 0x3ff;
  private static final int START_SHIFT = 34;

  private KeyCode() {}

  static long of(long entry, int linkBits, byte[] text) {
    long link = (entry >> FLAG_BITS) & ((1 << linkBits) - 1);
    long code = (entry & ((1 << FLAG_BITS) - 1)) | link << LINK_SHIFT;
    if (isRaw(code) || length(code) == 0) {
      return code;
    }
    long start = entry >> (FLAG_BITS + linkBits);
    if (start + length(code) > text.length) {
      throw TrpException.corrupt("an entry of the key book goes beyond its text");
    }
    long first = text[(int) start] & 0xff;
    long last = text[(int) start + length(code) - 1] & 0xff;
    return code | first << FIRST_BYTE_SHIFT | last << LAST_BYTE_SHIFT | start << START_SHIFT;
  }

  /** The bytes that the code itself takes. */
  static int size(long code) {
    return (code & LONG) == 0 ? 1 : 2;
  }

  static int length(long code) {
    return (int) code & LENGTH;
  }

  static boolean isRaw(long code) {
    return (code & RAW) != 0;
  }

  /** Whether a varint after the code gives the length of its bytes. */
  static boolean hasLengthVarint(long code) {
    return (code & (RAW | LENGTH)) == RAW;
  }

  static boolean isLast(long code) {
    return (code & LAST) != 0;
  }

  static boolean isFinal(long code) {
    return (code & FINAL) != 0;
  }

  /** The keys that end with the arc: 1 or 0. */
  static int keysEnding(long code) {
    return isFinal(code) ? 1 : 0;
  }

  static int link(long code) {
    return (int) (code >> LINK_SHIFT) & LINK;
  }

  static int textStart(long code) {
    return (int) (code >> START_SHIFT);
  }

  static int firstTextByte(long code) {
    return (int) (code >> FIRST_BYTE_SHIFT) & 0xff;
  }

  static int lastTextByte(long code) {
    return (int) (code >> LAST_BYTE_SHIFT) & 0xff;
  }
}
