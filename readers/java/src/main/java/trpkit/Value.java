package trpkit;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A value in a file. Nothing is decoded until it is asked for, so a small part of a large value is
 * cheap to reach: {@code file.root().at("cities", 3, "name")}.
 */
public final class Value {
  /** The kinds of value: those of JSON, and bytes. */
  public enum Kind {
    /** Decodes to {@code null}. */
    NULL,
    /** Decodes to a {@code Boolean}. */
    BOOLEAN,
    /**
     * Decodes to a {@code Long} if it is whole and within ±(2^53 − 1), and else to a {@code
     * Double}. What was packed as a big integer is a {@code BigInteger}, and a number that keeps
     * its spelling a {@link Numeral}.
     */
    NUMBER,
    /** Decodes to a {@code String}. */
    STRING,
    /** Decodes to a {@code byte[]}. */
    BLOB,
    /** Decodes to a {@code List}. */
    ARRAY,
    /**
     * Decodes to a {@code Map} in the members' order. Its keys are strings, except at the root of a
     * file with another {@link KeyCodec}: there, integers are {@code BigInteger}s, and the others
     * {@code ByteBuffer}s.
     */
    OBJECT
  }

  private final Item item;
  private final Budget.Bounds bounds;

  /** Null unless this is the root. */
  private final KeyCodec rootCodec;

  Value(Item item, Budget.Bounds bounds, KeyCodec rootCodec) {
    this.item = item;
    this.bounds = bounds;
    this.rootCodec = rootCodec;
  }

  /** {@return what kind of value this is} */
  public Kind kind() {
    return item.kind();
  }

  /** {@return the number of an array's items or an object's members, or 0 for a scalar} */
  public int size() {
    if (item instanceof ColumnRecord record) {
      return (int) IntStream.range(0, record.count()).filter(i -> record.item(i) != null).count();
    }
    return item instanceof Container container ? container.count() : 0;
  }

  /**
   * {@return an item, or nothing if this is no array or has no such position}
   *
   * @param index a position from 0
   */
  public Optional<Value> get(int index) {
    return kind() == Kind.ARRAY && index < size() ? child(index) : Optional.empty();
  }

  /**
   * {@return a member, or nothing if this is no object or has no such member}
   *
   * @param name the member's name
   */
  public Optional<Value> get(String name) {
    if (item instanceof StoredDictionary dictionary) {
      if (codec() != KeyCodec.TEXT) {
        throw TrpFile.wrongCodec(codec(), KeyCodec.TEXT);
      }
      return child(KeyType.TEXT.find(dictionary.trie, name, true));
    }
    return kind() == Kind.OBJECT
        ? child(((Container) item).shape().indexOf(Wtf8.encode(name)))
        : Optional.empty();
  }

  /**
   * {@return the value at a path below this one, or nothing}
   *
   * @param path a {@code String} for each step into an object, an {@code Integer} for each step
   *     into an array
   * @throws IllegalArgumentException if a step is of another type
   */
  public Optional<Value> at(Object... path) {
    Optional<Value> found = Optional.of(this);
    for (Object step : path) {
      if (step instanceof String name) {
        found = found.flatMap(value -> value.get(name));
      } else if (step instanceof Integer index) {
        found = found.flatMap(value -> value.get(index));
      } else {
        throw new IllegalArgumentException("a step is a String or an Integer, unlike " + step);
      }
    }
    return found;
  }

  /** {@return the items of an array, not yet decoded, or none for any other value} */
  public Stream<Value> items() {
    return IntStream.range(0, kind() == Kind.ARRAY ? size() : 0)
        .mapToObj(index -> child(index).orElseThrow());
  }

  /**
   * {@return the whole value, as new objects of the types that {@link Kind} lists}
   *
   * @throws TrpException with {@code LIMIT} if it is above {@linkplain TrpFile#withLimit the limit}
   *     or does not fit in the heap
   */
  public Object decode() {
    if (rootCodec != null && bounds.declared() > bounds.limit()) {
      throw bounds.exceeded();
    }
    return Decoder.decode(item, codec(), bounds);
  }

  /**
   * {@return this string}
   *
   * @throws IllegalStateException if the value is of another kind
   */
  public String asString() {
    return (String) decodeAs(Kind.STRING);
  }

  /**
   * {@return this number}
   *
   * @throws IllegalStateException if the value is of another kind
   */
  public Number asNumber() {
    return (Number) decodeAs(Kind.NUMBER);
  }

  /**
   * {@return this boolean}
   *
   * @throws IllegalStateException if the value is of another kind
   */
  public boolean asBoolean() {
    return (Boolean) decodeAs(Kind.BOOLEAN);
  }

  /** {@return the value's kind, for debugging} */
  @Override
  public String toString() {
    return "Value[" + kind() + "]";
  }

  private Object decodeAs(Kind wanted) {
    if (kind() != wanted) {
      throw new IllegalStateException("the value is " + kind() + ", not " + wanted);
    }
    return decode();
  }

  private KeyCodec codec() {
    return rootCodec == null ? KeyCodec.TEXT : rootCodec;
  }

  private Optional<Value> child(int index) {
    Item child = index < 0 ? null : ((Container) item).item(index);
    return child == null ? Optional.empty() : Optional.of(new Value(child, bounds, null));
  }
}
