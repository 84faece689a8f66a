package trpkit;

/** An object whose names are the keys of a trie. Its positions are ranks. */
final class StoredDictionary implements Container {
  private static final int HAS_EMPTY_KEY = 1;
  private static final int HAS_RUN = 2;
  private static final int HAS_ORDER = 4;
  private static final int HAS_ARRAY = 8;

  final Trie trie;

  /** The values if they are stored as a run, else null. */
  final Run run;

  /** Where the values are if they are stored as an array, else null. */
  final Place arrayPlace;

  private final Values values;
  private final boolean hasOrder;
  private final int order;
  private final int rankBits;
  private Container array;

  /** Leaves the cursor at the array of values, or as a {@link Run} does. */
  StoredDictionary(Values values, Cursor in, int flags, int context, int levels) {
    if (flags > 15 || (flags & (HAS_RUN | HAS_ARRAY)) == (HAS_RUN | HAS_ARRAY)) {
      throw in.corrupt("a dictionary's flags are not known");
    }
    this.values = values;
    int count = in.count();
    trie = new Trie(values.keys, count, (flags & HAS_EMPTY_KEY) != 0, in.varint());
    hasOrder = (flags & HAS_ORDER) != 0;
    rankBits = hasOrder && count > 0 ? Section.width(count - 1) : 0;
    order = in.takeRow(count, rankBits);
    run = (flags & HAS_RUN) != 0 ? new Run(values, in, count, null, context, levels) : null;
    arrayPlace = (flags & HAS_ARRAY) != 0 ? new Place(in.at, context, levels) : null;
  }

  /** The rank of the member that comes at a position in the decoded object. */
  int rankOfMember(int position) {
    int rank = hasOrder ? values.section.field(order, rankBits, position) : position;
    if (rank >= count()) {
      throw values.section.corrupt("a member's rank is out of range", order);
    }
    return rank;
  }

  @Override
  public Value.Kind kind() {
    return Value.Kind.OBJECT;
  }

  @Override
  public int count() {
    return trie.size;
  }

  @Override
  public Item item(int rank) {
    if (arrayPlace == null) {
      return run == null ? Scalar.NULL : run.item(rank);
    }
    Container known = array;
    if (known == null) {
      known = Container.array(values.resolve(arrayPlace), count());
      array = known;
    }
    return known.item(rank);
  }
}
