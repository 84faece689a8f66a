package trpkit;

/**
 * A node with many arcs, which has bit masks to find an arc by its byte, and rows that say where
 * each arc starts and how many keys come before it.
 *
 * <p>If the masks have the bits of {@code a}, {@code e} and {@code t}, two bits are set from {@code
 * e} up, so its arc is the second from the end: arc 1.
 *
 * <p>Each method takes the node's position and its {@link #layout}, the four bytes there.
 */
final class Table {
  private static final int MARK = 255;
  private static final int LAYOUT_BYTES = 4;
  private static final int MASK_BYTES = 4;
  private static final int GROUP_BYTES = MASK_BYTES + 1;
  private static final int WIDTHS_ABOVE_31 = 0xe0e00000;

  private Table() {}

  static boolean isAt(Section keys, int node) {
    return keys.u8(node) == MARK;
  }

  static int layout(Section keys, int node) {
    int layout = keys.u32(node);
    if (groups(layout) == 0 || (layout & WIDTHS_ABOVE_31) != 0) {
      throw keys.corrupt("a table has no groups, or fields that are too wide", node);
    }
    return layout;
  }

  private static int groups(int layout) {
    return (layout >> 8) & 0xff;
  }

  private static int offsetBits(int layout) {
    return (layout >> 16) & 0xff;
  }

  private static int rankBits(int layout) {
    return layout >>> 24;
  }

  /** Where the row of offsets starts. */
  private static int offsets(int node, int layout) {
    return node + LAYOUT_BYTES + GROUP_BYTES * Integer.bitCount(groups(layout));
  }

  private static int ranks(int node, int layout, int lastArc) {
    return offsets(node, layout) + (int) Section.rowBytes(lastArc, offsetBits(layout));
  }

  static int lastArc(Section keys, int node, int layout) {
    return keys.u8(offsets(node, layout) - 1);
  }

  /** The index of the arc that starts with a byte, or a negative number. */
  static int arcOf(Section keys, int node, int layout, int wanted) {
    int groupBit = 1 << (wanted >> 5);
    if ((groups(layout) & groupBit) == 0) {
      return -1;
    }
    int group =
        node + LAYOUT_BYTES + GROUP_BYTES * Integer.bitCount(groups(layout) & (groupBit - 1));
    int fromWanted = keys.u32(group) >>> (wanted & 31);
    if ((fromWanted & 1) == 0) {
      return -1;
    }
    return keys.u8(group + MASK_BYTES) + 1 - Integer.bitCount(fromWanted);
  }

  /** The byte that an arc starts with. */
  static int byteOf(Section keys, int node, int layout, int arc) {
    int toPass = arc;
    int group = node + LAYOUT_BYTES;
    for (int groups = groups(layout); groups != 0; groups &= groups - 1, group += GROUP_BYTES) {
      int mask = keys.u32(group);
      if (toPass < Integer.bitCount(mask)) {
        for (; toPass > 0; toPass--) {
          mask &= mask - 1;
        }
        return 32 * Integer.numberOfTrailingZeros(groups) + Integer.numberOfTrailingZeros(mask);
      }
      toPass -= Integer.bitCount(mask);
    }
    throw keys.corrupt("a table has more arcs than its masks", node);
  }

  static int arcStart(Section keys, int node, int layout, int lastArc, int arc) {
    int arcs = ranks(node, layout, lastArc) + (int) Section.rowBytes(lastArc, rankBits(layout));
    return arc == 0
        ? arcs
        : keys.advance(arcs, keys.field(offsets(node, layout), offsetBits(layout), arc - 1));
  }

  static int keysBefore(Section keys, int node, int layout, int lastArc, int arc) {
    return arc == 0 ? 0 : keys.field(ranks(node, layout, lastArc), rankBits(layout), arc - 1);
  }
}
