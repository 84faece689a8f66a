package trpkit;

/**
 * Values one after another: the items of an array, the members of an object, or the values of a
 * dictionary.
 *
 * <p>Values differ in length, so one is reached by passing over those before it. A long run has the
 * offset of every eighth: for value 19, go to value 16 and pass over three.
 */
final class Run implements Container {
  private static final int MOST_SHORT = 16;
  private static final int STRIDE = 8;

  /** Where a value starts. */
  private record Mark(int index, int at) {}

  private final Values values;
  private final int count;
  private final Shape shape;
  private final int context;
  private final int levels;
  private final int offsets;
  private final int offsetBits;
  private final int start;
  private Mark latest;

  /** Leaves the cursor after a long run, and at the first value of a short one. */
  Run(Values values, Cursor in, int count, Shape shape, int context, int levels) {
    this.values = values;
    this.count = count;
    this.shape = shape;
    this.context = context;
    this.levels = levels;
    int length = isShort() ? 0 : in.varint("the length of a run", count, Integer.MAX_VALUE);
    offsetBits = Section.width(length);
    offsets = in.takeRow((count - 1) / STRIDE, offsetBits);
    start = in.take(length);
  }

  static Run array(Values values, Cursor in, int argument, int context, int levels) {
    return new Run(values, in, argument == 0 ? in.count() : argument - 1, null, context, levels);
  }

  static Run object(Values values, Cursor in, int address, int levels) {
    Shape shape = Shape.read(values, in, address);
    return new Run(values, in, shape.count(), shape, Values.ROOT_CONTEXT, levels);
  }

  boolean isShort() {
    return count <= MOST_SHORT;
  }

  int context(int index) {
    return shape == null ? context : context + shape.field(index);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Item item(int index) {
    int from = isShort() ? 0 : index - index % STRIDE;
    Cursor in = new Cursor(values.section, start);
    Mark mark = latest;
    if (mark != null && from <= mark.index() && mark.index() <= index) {
      from = mark.index();
      in.at = mark.at();
    } else if (from > 0) {
      in.take(values.section.field(offsets, offsetBits, from / STRIDE - 1));
    }
    for (; from < index; from++) {
      values.pass(in, context(from), levels);
    }
    latest = new Mark(index, in.at);
    return values.resolve(in.at, context(index), levels);
  }
}
