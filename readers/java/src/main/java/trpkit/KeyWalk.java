package trpkit;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Gives the keys in order from some rank on, without going back to the root for each.
 *
 * <p>It keeps the nodes on the way to the current key. From {@code tea}, the next arc of the top
 * node gives {@code ten}. That node has no more arcs, so the next arc of the one below it on the
 * stack gives {@code to}.
 */
final class KeyWalk {
  private final Trie trie;
  private final Deque<Node> path = new ArrayDeque<>();
  private int rank;

  KeyWalk(Trie trie, int firstRank) {
    this.trie = trie;
    rank = firstRank;
  }

  /** The next key. The caller counts, and does not ask for more than there are. */
  byte[] next() {
    if (rank < trie.emptyKeys) {
      rank++;
      return new byte[0];
    }
    Node node = path.isEmpty() ? seek(trie.rootNode()) : step(path.pop());
    path.push(node);
    rank++;
    return node.key.toArray();
  }

  private Node seek(Node root) {
    for (Node node = root; ; node = node.child()) {
      node.seekRank(rank);
      if (node.isFinal() && node.arcFirst == rank) {
        return node;
      }
      if (node.isLeaf()) {
        throw fewerKeys();
      }
      path.push(node);
    }
  }

  private Node step(Node current) {
    Node node = current;
    do {
      if (!node.isLeaf()) {
        path.push(node);
        node = node.child();
      }
      while (!node.next()) {
        if (path.isEmpty()) {
          throw fewerKeys();
        }
        node = path.pop();
      }
    } while (!node.isFinal());
    return node;
  }

  private static TrpException fewerKeys() {
    return TrpException.corrupt("a trie has fewer keys than its count");
  }
}
