package trpkit;

/**
 * Finds a key in a trie, without allocating. Every other query about keys uses {@link Node}.
 *
 * <p>At each node, take the arc that starts with the key's next byte, and match its label. The rank
 * is the number of keys passed on the way. In the trie of {@code tea}, {@code ten} and {@code to},
 * finding {@code to} takes the arc {@code t}, passes over the arc {@code e} with its two keys, and
 * ends with the arc {@code o}: rank 2.
 */
final class Lookup {
  static final int ABSENT = -1;

  private Lookup() {}

  /**
   * The rank, among the keys below {@code root}, of the first {@code length} (1 or more) bytes of
   * {@code key}, or {@link #ABSENT}. Unless {@code ranked}, only the sign of the result counts, and
   * the walk is spared the counts of the arcs that it passes over.
   */
  static long find(Keys keys, int root, byte[] key, int length, boolean ranked) {
    Section section = keys.section;
    int at = root;
    int context = Keys.HEAD_CONTEXT;
    int matched = 0;
    long rank = 0;
    while (true) {
      int wanted = key[matched] & 0xff;
      long code;
      if (Table.isAt(section, at)) {
        int layout = Table.layout(section, at);
        int arc = Table.arcOf(section, at, layout, wanted);
        if (arc < 0) {
          return ABSENT;
        }
        int lastArc = Table.lastArc(section, at, layout);
        if (ranked) {
          rank += Table.keysBefore(section, at, layout, lastArc, arc);
        }
        at = Table.arcStart(section, at, layout, lastArc, arc);
        code = keys.code(at, wanted);
        matched++;
      } else {
        // Pass over the arcs of the list that start with a smaller byte.
        while (true) {
          code = keys.code(at, context);
          int first = keys.firstByte(code, at);
          if (first == wanted) {
            break;
          }
          if (first > wanted) {
            return ABSENT;
          }
          at = keys.afterCode(code, at);
          while (KeyCode.link(code) == KeyCode.NO_LINK) {
            code = keys.code(at, keys.lastByte(code, at));
            at = keys.afterCode(code, at);
          }
          if (KeyCode.isLast(code)) {
            return ABSENT;
          }
          if (ranked) {
            rank += Integer.toUnsignedLong(keys.keysOfArc(code, at));
          }
          at = keys.nextArc(code, at);
          context = Keys.SIBLING_CONTEXT + first;
        }
      }

      // The key must go on with the whole label.
      while (true) {
        int spelled = keys.spelledLength(code, at);
        if (spelled > length - matched || !spells(keys, code, at, key, matched, spelled)) {
          return ABSENT;
        }
        matched += spelled;
        at = keys.afterCode(code, at);
        if (matched == 0) {
          throw section.corrupt("a label is empty", at);
        }
        context = key[matched - 1] & 0xff;
        if (KeyCode.link(code) != KeyCode.NO_LINK) {
          break;
        }
        code = keys.code(at, context);
      }

      if (matched == length) {
        return KeyCode.isFinal(code) ? rank : ABSENT;
      }
      if (KeyCode.link(code) == KeyCode.LEAF) {
        return ABSENT;
      }
      rank += KeyCode.keysEnding(code);
      at = keys.target(code, at);
      context = Keys.targetContext(code, context);
    }
  }

  /** Whether the code at a position spells the {@code count} bytes of the key at {@code from}. */
  private static boolean spells(Keys keys, long code, int at, byte[] key, int from, int count) {
    if (KeyCode.isRaw(code)) {
      int start = keys.rawStart(code, at);
      for (int i = 0; i < count; i++) {
        if (keys.section.u8(start + i) != (key[from + i] & 0xff)) {
          return false;
        }
      }
      return true;
    }
    // Most codes spell up to two bytes, and those are in the code itself.
    if (count == 0) {
      return true;
    }
    if (KeyCode.firstTextByte(code) != (key[from] & 0xff)
        || KeyCode.lastTextByte(code) != (key[from + count - 1] & 0xff)) {
      return false;
    }
    for (int i = 1; i < count - 1; i++) {
      if (keys.text[KeyCode.textStart(code) + i] != key[from + i]) {
        return false;
      }
    }
    return true;
  }
}
