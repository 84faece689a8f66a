package trpkit;

/**
 * An item that has items, by position.
 *
 * <p>Some containers remember what they read last, so that reading in order is quick. They do so in
 * plain fields, which only ever hold objects that are whole through their final fields. A thread
 * that misses another's write just reads the bytes again.
 */
sealed interface Container extends Item permits Run, StoredDictionary, Column, Slice, ColumnRecord {
  /** The number of positions. In a {@link ColumnRecord}, that counts the missing members too. */
  int count();

  /** The item at a position below {@link #count}, or null for a missing member. */
  Item item(int index);

  /** The names of the positions, or null for an array or a dictionary. */
  default Shape shape() {
    return null;
  }

  @Override
  default Value.Kind kind() {
    return shape() == null ? Value.Kind.ARRAY : Value.Kind.OBJECT;
  }

  /** An item that the format wants to be an array. */
  static Container array(Item item) {
    if (item.kind() != Value.Kind.ARRAY) {
      throw TrpException.corrupt("a part of a column or a dictionary is not an array");
    }
    return (Container) item;
  }

  /** An item that the format wants to be an array of so many items. */
  static Container array(Item item, int count) {
    Container array = array(item);
    if (array.count() != count) {
      throw TrpException.corrupt("an array has " + array.count() + " items, not " + count);
    }
    return array;
  }
}
