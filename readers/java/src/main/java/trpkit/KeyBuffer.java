package trpkit;

import java.util.Arrays;

/** The labels on the way from the root to the arc that a walk is at. */
final class KeyBuffer {
  int length;
  private byte[] bytes = new byte[32];
  private final Keys keys;

  KeyBuffer(Keys keys) {
    this.keys = keys;
  }

  void add(int next) {
    int start = extend(1);
    bytes[start] = (byte) next;
  }

  /** Adds what the code at a position spells, and gives the number of those bytes. */
  int addSpelling(long code, int at) {
    int count = keys.spelledLength(code, at);
    int start = extend(count);
    if (KeyCode.isRaw(code)) {
      keys.section.copy(keys.rawStart(code, at), count, bytes, start);
    } else {
      System.arraycopy(keys.text, KeyCode.textStart(code), bytes, start, count);
    }
    return count;
  }

  private int extend(int count) {
    if (count > keys.longestKey - length) {
      throw TrpException.corrupt("a key is longer than the header declares");
    }
    length += count;
    if (length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    return length - count;
  }

  int byteAt(int index) {
    return bytes[index] & 0xff;
  }

  /** Compares with a text in key order, from {@code start} to the end of the shorter. */
  int compareWith(byte[] text, int start) {
    int end = Math.min(length, text.length);
    return Arrays.compareUnsigned(bytes, start, end, text, start, end);
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }
}
