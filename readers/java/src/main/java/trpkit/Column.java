package trpkit;

/**
 * An array that makes each item from a packed integer and from one more value, its part.
 *
 * <p>Picks with the integers 1, 0, 1 and the part {@code ["a", "b"]} are {@code ["b", "a", "b"]}.
 * Records over the part {@code {"x": [1, 2]}} are {@code [{"x": 1}, {"x": 2}]}.
 */
final class Column implements Container {
  private enum Form {
    NUMBERS,
    PICKS,
    LISTS,
    SPARSE,
    RECORDS
  }

  private static final Form[] FORMS = Form.values();

  /** Null for numbers, which have no part. */
  final Place partPlace;

  private final Values values;
  private final Form form;
  private final int detail;
  private final int count;
  private final Integers integers;
  private Container part;
  private ColumnRecord.Source records;

  /** Leaves the cursor at the part, or after the column if it has none. */
  Column(Values values, Cursor in, int argument, int context, int levels) {
    if ((argument & 7) >= FORMS.length) {
      throw in.corrupt("a column's form is not known");
    }
    this.values = values;
    form = FORMS[argument & 7];
    detail = argument >> 3;
    count = in.varint("the count of a column", 1, Integer.MAX_VALUE);
    integers = form == Form.RECORDS ? null : new Integers(in, count);
    partPlace = form == Form.NUMBERS ? null : new Place(in.at, context, levels);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Item item(int index) {
    switch (form) {
      case NUMBERS:
        return new Scalar.Small(Numbers.decimal(integers.get(index), detail));
      case PICKS:
        Item pick = part().item(inPart(index, 0, part().count() - 1));
        if (pick instanceof Container) {
          throw corrupt("a column picks a container");
        }
        return pick;
      case LISTS:
        int start = inPart(index - 1, 0, part().count());
        return new Slice(part(), start, inPart(index, start, part().count()) - start);
      case SPARSE:
        int position = sparsePosition(index);
        return position < 0 ? Scalar.NULL : part().item(position);
      default:
        return new ColumnRecord(records(), index);
    }
  }

  /** As {@link #item}, for a member of records: null where the record lacks the member. */
  Item member(int index) {
    if (form != Form.SPARSE || detail != 1) {
      return item(index);
    }
    int position = sparsePosition(index);
    return position < 0 ? null : part().item(position);
  }

  /** Which item of the part stands at a position of a sparse column, or −1 for a gap. */
  private int sparsePosition(int index) {
    int used = inPart(index - 1, 0, part().count());
    return inPart(index, used, Math.min(used + 1L, part().count())) == used ? -1 : used;
  }

  private int inPart(int index, long least, long most) {
    long integer = integers.get(index);
    if (integer < least || integer > most) {
      throw corrupt("a column's integers do not fit its part");
    }
    return (int) integer;
  }

  private Container part() {
    Container known = part;
    if (known == null) {
      known = Container.array(values.resolve(partPlace));
      part = known;
    }
    return known;
  }

  private ColumnRecord.Source records() {
    ColumnRecord.Source known = records;
    if (known == null) {
      if (!(values.resolve(partPlace) instanceof Run run) || run.count() == 0) {
        throw corrupt("the part of records is no array or object, or is empty");
      }
      known = new ColumnRecord.Source(run, count);
      records = known;
    }
    return known;
  }

  private TrpException corrupt(String fault) {
    return values.section.corrupt(fault, partPlace.at());
  }
}
