package trpkit;

/** An item of a column of lists: some of the part's items in a row. */
record Slice(Container part, int start, int count) implements Container {
  @Override
  public Item item(int index) {
    return part.item(start + index);
  }
}
