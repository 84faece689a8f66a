package trpkit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A part of the file. Every read goes through here, and one that leaves the part is {@code
 * CORRUPT}. Reads name their position, so threads share no state.
 */
final class Section {
  final int length;
  private final ByteBuffer bytes;
  private final String name;

  Section(String name, ByteBuffer source, int start, int length) {
    this.name = name;
    this.length = length;
    bytes = source.slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The number of bits in a number. */
  static int width(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }

  /** The bytes that a row of so many fields takes. */
  static long rowBytes(int fields, int bits) {
    return ((long) fields * bits + 7) >> 3;
  }

  static long unzigzag(long number) {
    return (number >>> 1) ^ -(number & 1);
  }

  Section slice(String name, int start, int length) {
    advance(start, length);
    return new Section(name, bytes, start, length);
  }

  int u8(int at) {
    // The buffer checks the position anyway, and a handler costs nothing until it is needed.
    try {
      return bytes.get(at) & 0xff;
    } catch (IndexOutOfBoundsException e) {
      throw cutShort(at);
    }
  }

  int u32(int at) {
    try {
      return bytes.getInt(at);
    } catch (IndexOutOfBoundsException e) {
      throw cutShort(at);
    }
  }

  /** An unsigned integer of up to 8 bytes. */
  long integer(int at, int size) {
    advance(at, size);
    return size == Long.BYTES ? word(at) : word(at) & ((1L << 8 * size) - 1);
  }

  /** A field of the row that starts at {@code row}. The caller sees to it that the row fits. */
  int field(int row, int bits, int index) {
    long bit = (long) index * bits;
    return (int) ((word(row + (int) (bit >> 3)) >>> (bit & 7)) & ((1L << bits) - 1));
  }

  /** Eight bytes, with zeros for those beyond the end. */
  private long word(int at) {
    return at >= 0 && at <= length - Long.BYTES ? bytes.getLong(at) : lastWord(at);
  }

  private long lastWord(int at) {
    long word = 0;
    for (int from = length - 1; from >= at; from--) {
      word = word << 8 | u8(from);
    }
    return word;
  }

  long varint(int at) {
    long number = 0;
    for (int i = 0; i < 8; i++) {
      int next = u8(at + i);
      number |= (long) (next & 0x7f) << 7 * i;
      if (next < 0x80) {
        return number;
      }
    }
    throw corrupt("a varint is too long", at);
  }

  int afterVarint(int at) {
    int last = at;
    while (u8(last) >= 0x80) {
      last++;
    }
    return last + 1;
  }

  /** A varint that counts something, and so is below 2^31. */
  int count(int at) {
    long count = varint(at);
    if (count > Integer.MAX_VALUE) {
      throw corrupt("a count is too large", at);
    }
    return (int) count;
  }

  /** The position so many bytes on, which may be the end but not beyond it. */
  int advance(int at, long distance) {
    if (at < 0 || distance < 0 || distance > length - at) {
      throw cutShort(at);
    }
    return at + (int) distance;
  }

  /** The position that an address names, which must not be before {@code from}. */
  int follow(long address, int from) {
    if (address <= 0 || address > length - from) {
      throw corrupt("an address does not lead forward", from);
    }
    return length - (int) address;
  }

  void copy(int at, int size, byte[] target, int offset) {
    try {
      bytes.get(at, target, offset, size);
    } catch (IndexOutOfBoundsException e) {
      throw cutShort(at);
    }
  }

  byte[] copy(int at, int size) {
    advance(at, size);
    byte[] target = new byte[size];
    copy(at, size, target, 0);
    return target;
  }

  TrpException corrupt(String fault, int at) {
    return TrpException.corrupt(fault + ", at byte " + at + " of the " + name);
  }

  private TrpException cutShort(int at) {
    return corrupt("a field goes beyond the end", at);
  }
}
