package trpkit;

/**
 * The packed integers of a column.
 *
 * <p>They come in blocks, each with a base and narrow fields: 100, 103, 101 are the base 100 and
 * the two-bit fields 0, 3, 1. In a block with steps, each integer builds on the one before, so a
 * block is always unpacked whole.
 */
final class Integers {
  private static final int MOST_SHIFT = 7;
  private static final int VARINT_FIELDS = 32;
  private static final int HAS_STEPS = 64;

  private record Block(int number, long[] integers) {}

  private final Section section;
  private final int count;
  private final int shift;
  private final int offsetBits;
  private final int offsets;
  private final int start;
  private Block latest;

  /** Passes over {@code count} integers. */
  Integers(Cursor in, int count) {
    section = in.section;
    this.count = count;
    shift = in.u8();
    if (shift > MOST_SHIFT) {
      throw in.corrupt("a column's blocks are too large");
    }
    int length = in.count();
    offsetBits = Section.width(length);
    offsets = in.takeRow((count - 1) >> shift, offsetBits);
    start = in.take(length);
  }

  /** The integer at a position, or 0 at position −1. */
  long get(int index) {
    if (index < 0) {
      return 0;
    }
    Block block = latest;
    if (block == null || block.number() != index >> shift) {
      block = new Block(index >> shift, unpack(index >> shift));
      latest = block;
    }
    return block.integers()[index & ((1 << shift) - 1)];
  }

  private long[] unpack(int block) {
    Cursor in = new Cursor(section, start);
    in.take(block == 0 ? 0 : section.field(offsets, offsetBits, block - 1));
    int head = in.u8();
    boolean hasSteps = (head & HAS_STEPS) != 0;
    int bits = head & ~HAS_STEPS;
    if (bits > VARINT_FIELDS) {
      throw in.corrupt("a block's bits or steps are out of range");
    }
    long base = Section.unzigzag(in.varint());
    long step = hasSteps ? Section.unzigzag(in.varint()) : 0;
    long[] integers = new long[Math.min(1 << shift, count - (block << shift))];
    int row = bits == VARINT_FIELDS ? 0 : in.takeRow(integers.length, bits);
    for (int i = 0; i < integers.length; i++) {
      long field =
          bits == VARINT_FIELDS ? Section.unzigzag(in.varint()) : section.field(row, bits, i);
      integers[i] = base + step + field;
      if (Math.abs(integers[i]) > Numbers.MOST_DIGITS) {
        throw in.corrupt("a column's integer is out of range");
      }
      if (hasSteps) {
        base = integers[i];
      }
    }
    return integers;
  }
}
