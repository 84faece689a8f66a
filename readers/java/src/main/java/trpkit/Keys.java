package trpkit;

/**
 * The keys section with its book: the one place that reads codes, heads and links. Each method
 * takes a position and gives a number, so that a walk can keep its state in local variables.
 */
final class Keys {
  /** The context of a root node, and of one that may be pointed at. */
  static final int HEAD_CONTEXT = 512;

  /** Plus an arc's first byte, the context of the next arc of its list. */
  static final int SIBLING_CONTEXT = 256;

  private static final int MOST_HOT = 1019;
  private static final int MOST_PREPARED_CODES = 1 << 16;
  private static final int TWO_BYTE_HEAD = 192;
  private static final int VARINT_HEAD = 255;

  final Section section;
  final byte[] text;
  final int longestKey;
  private final Book book;
  private final int[] hot;
  private final int linkBits;
  private final long[] prepared;

  Keys(Header header) {
    section = header.section(Header.Part.KEYS);
    longestKey = header.longestKey;
    Cursor in = new Cursor(header.section(Header.Part.KEY_BOOK), 0);
    hot = new int[in.varint("the number of hot addresses", 0, MOST_HOT)];
    int hotBits = in.varint("the width of a hot address", 0, 31);
    int row = in.takeRow(hot.length, hotBits);
    for (int i = 0; i < hot.length; i++) {
      hot[i] = in.section.field(row, hotBits, i);
    }
    linkBits = Section.width(hot.length + KeyCode.POINTER);
    book = new Book(in, 6);
    text = book.text.copy(0, Math.min(book.text.length, KeyCode.MOST_TEXT_BYTES));
    prepared = new long[Math.min(book.entryCount, MOST_PREPARED_CODES)];
    for (int i = 0; i < prepared.length; i++) {
      prepared[i] = prepare(i);
    }
  }

  private long prepare(int index) {
    return KeyCode.of(book.entry(index), linkBits, text);
  }

  private long entry(int index) {
    return index >= 0 && index < prepared.length ? prepared[index] : prepare(index);
  }

  /** The {@link KeyCode} at a position. */
  long code(int at, int context) {
    int first = section.u8(at);
    return book.isShort(first)
        ? entry(book.shortIndex(first, context))
        : entry(book.longIndex(first, section.u8(at + 1))) | KeyCode.LONG;
  }

  /** How many bytes the code at a position spells. */
  int spelledLength(long code, int at) {
    return KeyCode.hasLengthVarint(code)
        ? section.count(at + KeyCode.size(code))
        : KeyCode.length(code);
  }

  /** Where the bytes of the raw code at a position start. */
  int rawStart(long code, int at) {
    int after = at + KeyCode.size(code);
    return KeyCode.hasLengthVarint(code) ? section.afterVarint(after) : after;
  }

  /** The position after a code and its raw bytes. */
  int afterCode(long code, int at) {
    return KeyCode.isRaw(code)
        ? section.advance(rawStart(code, at), spelledLength(code, at))
        : at + KeyCode.size(code);
  }

  int firstByte(long code, int at) {
    return KeyCode.isRaw(code) ? section.u8(rawStart(code, at)) : KeyCode.firstTextByte(code);
  }

  int lastByte(long code, int afterCode) {
    return KeyCode.isRaw(code) ? section.u8(afterCode - 1) : KeyCode.lastTextByte(code);
  }

  /** Whether the node that an arc leads to has a head. The arc is no leaf. */
  static boolean hasHead(long code) {
    return KeyCode.link(code) != KeyCode.INLINE || !KeyCode.isLast(code);
  }

  /** The head that an arc leads to, from its last code and the position after that. */
  int head(long code, int at) {
    int link = KeyCode.link(code);
    if (link < KeyCode.POINTER) {
      return at;
    }
    if (link == KeyCode.POINTER) {
      return followPointer(at);
    }
    if (link - KeyCode.FIRST_HOT >= hot.length) {
      throw section.corrupt("a hot link is beyond the row", at);
    }
    return section.follow(hot[link - KeyCode.FIRST_HOT], at);
  }

  /** The node that an arc leads to. The arc is no leaf. */
  int target(long code, int at) {
    return hasHead(code) ? afterHead(head(code, at)) : at;
  }

  /** The context of the node that an arc leads to, given the last byte of the arc's label. */
  static int targetContext(long code, int lastByte) {
    return KeyCode.link(code) == KeyCode.INLINE ? lastByte : HEAD_CONTEXT;
  }

  /** The keys at or below an arc that is not the last of its list. */
  int keysOfArc(long code, int at) {
    return KeyCode.link(code) == KeyCode.LEAF
        ? 1
        : KeyCode.keysEnding(code) + headCount(head(code, at));
  }

  /** Where the arc after this one starts, in a list. */
  int nextArc(long code, int at) {
    int link = KeyCode.link(code);
    if (link == KeyCode.INLINE || link == KeyCode.HOME) {
      return afterNode(at);
    }
    return link == KeyCode.POINTER ? at + pointerSize(section.u8(at)) : at;
  }

  int headCount(int head) {
    int first = section.u8(head);
    if (first < TWO_BYTE_HEAD) {
      return (first >> 4) + 1;
    }
    return first < VARINT_HEAD
        ? (twoByteHead(first, head) >> 7) + 1
        : section.count(section.afterVarint(head + 1));
  }

  int afterHead(int head) {
    int first = section.u8(head);
    if (first < TWO_BYTE_HEAD) {
      return head + 1;
    }
    return first < VARINT_HEAD ? head + 2 : section.afterVarint(section.afterVarint(head + 1));
  }

  /** The position after a head, its node, and the nodes that lie inside that. */
  private int afterNode(int head) {
    int first = section.u8(head);
    if (first < TWO_BYTE_HEAD) {
      return head + 1 + (first & 15) + 1;
    }
    return first < VARINT_HEAD
        ? head + 2 + (twoByteHead(first, head) & 127) + 1
        : section.advance(afterHead(head), section.varint(head + 1));
  }

  private int twoByteHead(int first, int head) {
    return (first - TWO_BYTE_HEAD) << 8 | section.u8(head + 1);
  }

  private static int pointerSize(int first) {
    return first < 192 ? 2 : first < 252 ? 3 : first < 255 ? 4 : 5;
  }

  private int followPointer(int at) {
    int first = section.u8(at);
    if (first < 192) {
      return section.follow(first << 8 | section.u8(at + 1), at + 2);
    }
    int lowBytes = pointerSize(first) - 1;
    long high = first - (first < 252 ? 192 : first < 255 ? 252 : 255);
    long address = high << 8 * lowBytes | section.integer(at + 1, lowBytes);
    return section.follow(address, at + 1 + lowBytes);
  }
}
