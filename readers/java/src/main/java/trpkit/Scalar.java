package trpkit;

/** An item with no items of its own. */
sealed interface Scalar extends Item permits Scalar.Small, Scalar.Blob, Scalar.LongNumber, Text {
  Scalar NULL = new Small(null);

  /** The bytes that it counts towards the unpacked size, beyond the 2 that every item does. */
  long length();

  Object decode();

  /** A constant, a double or a decimal: so small that it is decoded when it is found. */
  record Small(Object value) implements Scalar {
    @Override
    public Value.Kind kind() {
      if (value == null) {
        return Value.Kind.NULL;
      }
      if (value instanceof Boolean) {
        return Value.Kind.BOOLEAN;
      }
      return value instanceof String ? Value.Kind.STRING : Value.Kind.NUMBER;
    }

    @Override
    public long length() {
      return 0;
    }

    @Override
    public Object decode() {
      return value;
    }
  }

  /** Bytes of the values section. */
  record Blob(Section section, int start, long length) implements Scalar {
    /** Reads a length, and passes over that many bytes. */
    static Blob read(Cursor in) {
      int length = in.count();
      return new Blob(in.section, in.take(length), length);
    }

    @Override
    public Value.Kind kind() {
      return Value.Kind.BLOB;
    }

    @Override
    public byte[] decode() {
      return section.copy(start, (int) length);
    }
  }

  /** A numeral of tag 7. */
  record LongNumber(Blob text, boolean isInteger) implements Scalar {
    @Override
    public Value.Kind kind() {
      return Value.Kind.NUMBER;
    }

    @Override
    public long length() {
      return text.length();
    }

    @Override
    public Number decode() {
      return Numbers.numeral(text.decode(), isInteger);
    }
  }
}
