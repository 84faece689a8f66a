package trpkit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The ranks of a span, heaviest first, without reading every weight.
 *
 * <p>Above the weights are levels that hold the largest of each 16 items of the level below. A
 * queue of such blocks, heaviest first, opens only those that may hold the next result. The
 * heaviest of 4,096 keys is found after reading 16 items on each of three levels.
 */
final class Completions implements Iterator<Integer> {
  private static final int FAN_OUT_BITS = 4;
  private static final int FAN_OUT = 1 << FAN_OUT_BITS;

  private record Block(double weight, int level, int index) implements Comparable<Block> {
    @Override
    public int compareTo(Block other) {
      // Not Double.compare, for which 0 is heavier than −0.
      if (weight != other.weight) {
        return weight > other.weight ? -1 : 1;
      }
      return Long.compare(firstRank(), other.firstRank());
    }

    long firstRank() {
      return (long) index << FAN_OUT_BITS * level;
    }
  }

  private final List<Container> levels;
  private final int first;
  private final int end;
  private final Queue<Block> queue = new PriorityQueue<>();

  /** The completions among the ranks [first, end). */
  Completions(List<Container> levels, int first, int end) {
    this.levels = levels;
    this.first = first;
    this.end = end;
    if (first < end) {
      addBlocks(levels.size() - 1, 0);
    }
  }

  /** Finds the levels of weights for so many keys, and checks their sizes. */
  static List<Container> levels(Section weights, Values values, int keys) {
    int at = values.section.follow(weights.varint(0), 0);
    Container stored = Container.array(values.resolve(at, Values.ROOT_CONTEXT, 2));
    List<Container> levels = new ArrayList<>();
    for (int count = keys; levels.size() < stored.count(); count = (count - 1) / FAN_OUT + 1) {
      if (!(Container.array(stored.item(levels.size()), count) instanceof Run level)) {
        break;
      }
      levels.add(level);
      if (count <= FAN_OUT) {
        return levels;
      }
    }
    throw values.section.corrupt("a level of weights is missing", at);
  }

  @Override
  public boolean hasNext() {
    return !queue.isEmpty();
  }

  @Override
  public Integer next() {
    Block block = queue.remove();
    while (block.level() > 0) {
      addBlocks(block.level() - 1, block.index() * FAN_OUT);
      block = queue.remove();
    }
    return block.index();
  }

  /** Queues those of 16 blocks of a level that cover some of the span. */
  private void addBlocks(int level, int start) {
    int shift = FAN_OUT_BITS * level;
    int last = Math.min(start + FAN_OUT - 1, (end - 1) >> shift);
    for (int index = Math.max(start, first >> shift); index <= last; index++) {
      if (!(levels.get(level).item(index) instanceof Scalar.Small small
          && small.value() instanceof Number weight
          && Double.isFinite(weight.doubleValue()))) {
        throw TrpException.corrupt("a weight is no finite number");
      }
      queue.add(new Block(weight.doubleValue(), level, index));
    }
  }
}
