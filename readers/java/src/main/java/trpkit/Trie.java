package trpkit;

/** The keys of one dictionary, as bytes and ranks. The empty key is a flag beside the trie. */
final class Trie {
  final int size;

  /** The keys that are not in the trie: 1 if there is the empty key, else 0. */
  final int emptyKeys;

  private final Keys keys;
  private final int root;

  /** With address 0 there are no nodes, and {@code keys} may be null. */
  Trie(Keys keys, int size, boolean hasEmptyKey, long address) {
    this.keys = keys;
    this.size = size;
    emptyKeys = hasEmptyKey ? 1 : 0;
    if (address != 0 && keys == null) {
      throw TrpException.corrupt("the keys section is missing");
    }
    int head = address == 0 ? 0 : keys.section.follow(address, 0);
    if (size - emptyKeys != (address == 0 ? 0 : keys.headCount(head))) {
      throw TrpException.corrupt("a dictionary has more or fewer keys than its trie");
    }
    root = address == 0 ? 0 : keys.afterHead(head);
  }

  private boolean hasNodes() {
    return size > emptyKeys;
  }

  Node rootNode() {
    return new Node(keys, new KeyBuffer(keys), root, Keys.HEAD_CONTEXT, emptyKeys, size);
  }

  /** As {@link Lookup#find}, for any key. */
  int find(byte[] key, int length, boolean ranked) {
    if (length == 0) {
      return emptyKeys > 0 ? 0 : Lookup.ABSENT;
    }
    long rank = hasNodes() ? Lookup.find(keys, root, key, length, ranked) : Lookup.ABSENT;
    if (rank >= size - emptyKeys) {
      throw TrpException.corrupt("a trie has more keys than its count");
    }
    return rank < 0 ? Lookup.ABSENT : emptyKeys + (int) rank;
  }

  int rank(byte[] key) {
    return find(key, key.length, true);
  }

  /** The key of a rank below {@link #size}. */
  byte[] keyAt(int rank) {
    return new KeyWalk(this, rank).next();
  }

  /** How many keys come before a text. */
  int before(byte[] text) {
    return text.length == 0 ? 0 : boundary(text, false);
  }

  /** How many keys come before a text or start with it. */
  int afterPrefix(byte[] text) {
    return text.length == 0 ? size : boundary(text, true);
  }

  private int boundary(byte[] text, boolean afterPrefix) {
    if (!hasNodes()) {
      return size;
    }
    for (Node node = rootNode(); ; node = node.child()) {
      if (!node.seekByte(text[node.above] & 0xff)) {
        return node.arcEnd;
      }
      int order = node.key.compareWith(text, node.above);
      if (order != 0) {
        return order > 0 ? node.arcFirst : node.arcEnd;
      }
      if (node.key.length >= text.length) {
        return afterPrefix ? node.arcEnd : node.arcFirst;
      }
      if (node.isLeaf()) {
        return node.arcEnd;
      }
    }
  }

  /** The rank of the last key that is not after a text, or −1. */
  int floor(byte[] text) {
    int rank = rank(text);
    return rank >= 0 ? rank : before(text) - 1;
  }

  /** The rank of the longest key that a text starts with, or −1. */
  int longestPrefix(byte[] text) {
    int rank = emptyKeys > 0 ? 0 : Lookup.ABSENT;
    Node node = hasNodes() ? rootNode() : null;
    while (node != null
        && node.above < text.length
        && node.seekByte(text[node.above] & 0xff)
        && node.key.length <= text.length
        && node.key.compareWith(text, node.above) == 0) {
      if (node.isFinal()) {
        rank = node.arcFirst;
      }
      node = node.isLeaf() ? null : node.child();
    }
    return rank;
  }
}
