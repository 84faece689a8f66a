package trpkit;

import trpkit.TrpException.Code;

/**
 * How much more one result may hold. Sharing lets a small file describe a huge value, so the
 * decoder takes from here before it makes anything.
 */
final class Budget {
  /** What an item, a name or a key counts besides its bytes. */
  static final int ITEM_SIZE = 2;

  /** What an array or an object counts besides its items. */
  static final int CONTAINER_SIZE = 8;

  /** About what a reference and a small object take. */
  private static final int HEAP_BYTES_PER_ITEM = 24;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

  /** The unpacked size that the header declares, and the user's limit. */
  record Bounds(long declared, long limit) {
    TrpException exceeded() {
      return limit < declared
          ? new TrpException(Code.LIMIT, "a value's unpacked size is above the limit of " + limit)
          : TrpException.corrupt("a value is larger than the header declares");
    }
  }

  private final Bounds bounds;
  private long left;
  private long heapLeft = HEAP_BYTES;

  Budget(Bounds bounds) {
    this.bounds = bounds;
    left = Math.min(bounds.declared(), bounds.limit());
  }

  static TrpException heapExceeded() {
    return new TrpException(Code.LIMIT, "a value does not fit in the Java heap");
  }

  void takeItems(int count) {
    take((long) ITEM_SIZE * count);
    takeHeap(count, HEAP_BYTES_PER_ITEM);
  }

  void takeBytes(long count) {
    take(count);
    takeHeap(count, 1);
  }

  /** Takes for something that needs no new memory. */
  void take(long size) {
    left -= size;
    if (left < 0) {
      throw bounds.exceeded();
    }
  }

  private void takeHeap(long count, int bytesEach) {
    heapLeft -= count * bytesEach;
    if (heapLeft < 0 || count > LONGEST_ARRAY) {
      throw heapExceeded();
    }
  }
}
