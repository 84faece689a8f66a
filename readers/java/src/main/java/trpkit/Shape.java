package trpkit;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * The names of an object's members, and the field of each. {@code fields} and {@code names} are
 * positions in the values section.
 */
record Shape(Values values, int count, int fields, int names) implements Iterable<byte[]> {
  private static final int NAME_CONTEXT = 257;
  private static final int NO_FIELDS = -1;

  /** The shape at an address. With address 0 it is at the cursor, which passes over it. */
  static Shape read(Values values, Cursor object, int address) {
    Section section = values.section;
    Cursor in = address == 0 ? object : new Cursor(section, section.follow(address, object.at));
    long head = in.varint();
    if (head >> 1 > section.length - in.at) {
      throw in.corrupt("a shape has more names than bytes");
    }
    int count = (int) (head >> 1);
    int fields = (head & 1) == 1 ? in.take(count) : NO_FIELDS;
    Shape shape = new Shape(values, count, fields, in.at);
    for (int i = 0; address == 0 && i < count; i++) {
      values.pass(in, NAME_CONTEXT, 0);
    }
    return shape;
  }

  int field(int index) {
    return fields == NO_FIELDS ? 0 : values.section.u8(fields + index);
  }

  /** The position of a name, or −1. */
  int indexOf(byte[] wanted) {
    int index = 0;
    for (byte[] name : this) {
      if (Arrays.equals(name, wanted)) {
        return index;
      }
      index++;
    }
    return -1;
  }

  @Override
  public Iterator<byte[]> iterator() {
    Cursor in = new Cursor(values.section, names);
    return new Iterator<>() {
      private int left = count;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public byte[] next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        left--;
        return readName(in);
      }
    };
  }

  private byte[] readName(Cursor in) {
    Item name = values.resolve(in.at, NAME_CONTEXT, 0);
    values.pass(in, NAME_CONTEXT, 0);
    if (name instanceof Scalar.Small small && small.value() instanceof String decimal) {
      return Wtf8.encode(decimal);
    }
    if (!(name instanceof Text text)) {
      throw in.corrupt("a name is no string");
    }
    long length = text.length();
    if (length > Header.MOST_KEY_BYTES) {
      throw in.corrupt("a name is too long");
    }
    return text.bytes(length);
  }
}
