package trpkit;

/**
 * A key of a dictionary, with its rank and its value.
 *
 * @param <K> the type of the key
 */
public final class Entry<K> {
  private final TrpDictionary<K> dictionary;
  private final K key;
  private final int rank;

  Entry(TrpDictionary<K> dictionary, K key, int rank) {
    this.dictionary = dictionary;
    this.key = key;
    this.rank = rank;
  }

  /** {@return the key} */
  public K key() {
    return key;
  }

  /** {@return the key's position in key order, from 0} */
  public int rank() {
    return rank;
  }

  /** {@return the value, which is only looked for now} */
  public Value value() {
    return dictionary.valueAt(rank);
  }

  /** {@return the key and its rank, for debugging} */
  @Override
  public String toString() {
    return "Entry[key=" + key + ", rank=" + rank + "]";
  }
}
