package trpkit;

import java.util.function.IntPredicate;

/**
 * Goes through the arcs of one node, list or table, and checks each.
 *
 * <p>The keys below a node have a span of ranks, which its arcs divide among them. Below {@code t}
 * in the trie of {@code tea}, {@code ten} and {@code to}, the span is [0, 3): the arc {@code e} has
 * [0, 2), and the arc {@code o} has [2, 3). No span may be empty, so even on a damaged file every
 * step leads to a key or an error.
 */
final class Node {
  private static final int LIST = 0;

  /** The labels down to and with the current arc's. */
  final KeyBuffer key;

  /** How many bytes of the key lie above this node. */
  final int above;

  /** The first rank of the current arc's span. */
  int arcFirst;

  /** The end of the current arc's span. */
  int arcEnd;

  private final Keys keys;
  private final Section section;
  private final int start;
  private final int first;
  private final int end;
  private final int layout;
  private final int lastTableArc;

  private boolean hasNext = true;
  private int nextTableArc;
  private int nextListArc;
  private int nextContext;
  private int firstByte = -1;
  private long lastCode;
  private int afterCodes;

  /** Stands before the first arc of the node at {@code start}, whose span is [first, end). */
  Node(Keys keys, KeyBuffer key, int start, int context, int first, int end) {
    this.keys = keys;
    this.key = key;
    this.start = start;
    this.first = first;
    this.end = end;
    section = keys.section;
    above = key.length;
    layout = Table.isAt(section, start) ? Table.layout(section, start) : LIST;
    lastTableArc = layout == LIST ? 0 : Table.lastArc(section, start, layout);
    nextListArc = start;
    nextContext = context;
    arcEnd = first;
  }

  boolean isFinal() {
    return KeyCode.isFinal(lastCode);
  }

  boolean isLeaf() {
    return KeyCode.link(lastCode) == KeyCode.LEAF;
  }

  /** Goes to the next arc, if there is one. */
  boolean next() {
    if (!hasNext) {
      return false;
    }
    key.length = above;
    if (layout == LIST) {
      readListArc();
    } else {
      readTableArc(nextTableArc++);
    }
    int below = arcEnd - arcFirst - KeyCode.keysEnding(lastCode);
    boolean inSpan = first <= arcFirst && arcFirst < arcEnd && arcEnd <= end;
    if (!inSpan || isLeaf() != (below == 0)) {
      throw section.corrupt("an arc has more or fewer keys than its count", afterCodes);
    }
    return true;
  }

  /** From before the first arc, goes to the one whose span has a rank of this node's. */
  void seekRank(int rank) {
    skipTableArcs(arc -> keysBefore(arc) <= rank - first);
    while (next()) {
      if (rank < arcEnd) {
        return;
      }
    }
  }

  /** From before the first arc, goes to the first that starts with this byte or a larger one. */
  boolean seekByte(int wanted) {
    skipTableArcs(arc -> Table.byteOf(section, start, layout, arc) <= wanted);
    while (next()) {
      if (firstByte >= wanted) {
        return true;
      }
    }
    return false;
  }

  /** The node that the current arc leads to. The arc is no leaf. */
  Node child() {
    int childFirst = arcFirst + KeyCode.keysEnding(lastCode);
    if (Keys.hasHead(lastCode)
        && keys.headCount(keys.head(lastCode, afterCodes)) != arcEnd - childFirst) {
      throw section.corrupt("a node has more or fewer keys than its count", afterCodes);
    }
    int context = Keys.targetContext(lastCode, key.byteAt(key.length - 1));
    return new Node(keys, key, keys.target(lastCode, afterCodes), context, childFirst, arcEnd);
  }

  /** In a table, makes the last arc that passes the test the next, by binary search. */
  private void skipTableArcs(IntPredicate notTooFar) {
    int high = lastTableArc;
    while (nextTableArc < high) {
      int middle = (nextTableArc + high + 1) >>> 1;
      if (notTooFar.test(middle)) {
        nextTableArc = middle;
      } else {
        high = middle - 1;
      }
    }
  }

  private int keysBefore(int arc) {
    return Table.keysBefore(section, start, layout, lastTableArc, arc);
  }

  private void readTableArc(int arc) {
    key.add(Table.byteOf(section, start, layout, arc));
    readLabel(Table.arcStart(section, start, layout, lastTableArc, arc), key.byteAt(above));
    hasNext = arc < lastTableArc;
    arcFirst = first + keysBefore(arc);
    arcEnd = hasNext ? first + keysBefore(arc + 1) : end;
  }

  private void readListArc() {
    readLabel(nextListArc, nextContext);
    hasNext = !KeyCode.isLast(lastCode);
    arcFirst = arcEnd;
    if (hasNext) {
      arcEnd += keys.keysOfArc(lastCode, afterCodes);
      nextListArc = keys.nextArc(lastCode, afterCodes);
      nextContext = Keys.SIBLING_CONTEXT + firstByte;
    } else {
      arcEnd = end;
    }
  }

  private void readLabel(int at, int firstContext) {
    afterCodes = at;
    int context = firstContext;
    do {
      lastCode = keys.code(afterCodes, context);
      boolean mayBeEmpty =
          key.length > above
              && KeyCode.link(lastCode) != KeyCode.NO_LINK
              && !KeyCode.isRaw(lastCode);
      if (key.addSpelling(lastCode, afterCodes) == 0 && !mayBeEmpty) {
        throw section.corrupt("a code spells nothing", afterCodes);
      }
      afterCodes = keys.afterCode(lastCode, afterCodes);
      context = key.byteAt(key.length - 1);
    } while (KeyCode.link(lastCode) == KeyCode.NO_LINK);
    if (key.byteAt(above) <= firstByte) {
      throw section.corrupt("arcs are out of order", at);
    }
    firstByte = key.byteAt(above);
  }
}
