package trpkit;

/** A position in a section, for reading fields one after another. */
final class Cursor {
  final Section section;
  int at;

  Cursor(Section section, int at) {
    this.section = section;
    this.at = at;
  }

  int u8() {
    return section.u8(at++);
  }

  long varint() {
    long number = section.varint(at);
    at = section.afterVarint(at);
    return number;
  }

  /** A varint that must lie from {@code least} to {@code most}. */
  int varint(String meaning, int least, int most) {
    int start = at;
    long number = varint();
    if (number < least || number > most) {
      throw section.corrupt(meaning + " is out of range", start);
    }
    return (int) number;
  }

  int count() {
    return varint("a count", 0, Integer.MAX_VALUE);
  }

  /** Passes over so many bytes, and gives the position of the first. */
  int take(long size) {
    int start = at;
    at = section.advance(at, size);
    return start;
  }

  int takeRow(int fields, int bits) {
    return take(Section.rowBytes(fields, bits));
  }

  TrpException corrupt(String fault) {
    return section.corrupt(fault, at);
  }
}
