package trpkit;

/** An item of a column of records: the part, with one item of each of its arrays in their place. */
record ColumnRecord(Source source, int position) implements Container {
  /** What all records of a column share: the part, and those of its arrays that have been found. */
  static final class Source {
    private final Run part;
    private final int records;
    private final Container[] arrays;

    Source(Run part, int records) {
      this.part = part;
      this.records = records;
      arrays = new Container[part.count()];
    }

    private Container array(int index) {
      Container known = arrays[index];
      if (known == null) {
        known = Container.array(part.item(index), records);
        arrays[index] = known;
      }
      return known;
    }
  }

  @Override
  public int count() {
    return source.part.count();
  }

  @Override
  public Shape shape() {
    return source.part.shape();
  }

  @Override
  public Item item(int index) {
    Container array = source.array(index);
    return shape() != null && array instanceof Column column
        ? column.member(position)
        : array.item(position);
  }
}
