package trpkit;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The keys of a file and their values. Get one from {@link TrpFile#textKeys} or its siblings.
 *
 * <p><b>Key order</b> is that of the keys' bytes. For text that is the order of code points, which
 * differs from {@link String#compareTo} beyond U+FFFF, and for integers it is the order of the
 * numbers. A key's <b>rank</b> is its position in that order, from 0. Streams are lazy, so {@code
 * limit} saves the work for the rest.
 *
 * @param <K> the type of the keys
 */
public final class TrpDictionary<K> implements Iterable<Entry<K>> {
  private final StoredDictionary stored;
  private final Trie trie;
  private final KeyType<K> keyType;
  private final Budget.Bounds bounds;

  /** Null if the keys have no weights. */
  private final Supplier<List<Container>> weights;

  TrpDictionary(
      StoredDictionary stored,
      KeyType<K> keyType,
      Budget.Bounds bounds,
      Supplier<List<Container>> weights) {
    this.stored = stored;
    this.keyType = keyType;
    this.bounds = bounds;
    this.weights = weights;
    trie = stored.trie;
  }

  /** {@return the number of keys} */
  public int size() {
    return trie.size;
  }

  /**
   * {@return whether a key is present} For text and bytes this allocates nothing.
   *
   * @param key the key
   */
  public boolean contains(K key) {
    return keyType.find(trie, key, false) >= 0;
  }

  /**
   * {@return the rank of a key, or −1 if it is absent} For text and bytes this allocates nothing.
   *
   * @param key the key
   */
  public int rank(K key) {
    return keyType.find(trie, key, true);
  }

  /**
   * {@return the value of a key, or nothing if it is absent}
   *
   * @param key the key
   */
  public Optional<Value> get(K key) {
    int rank = rank(key);
    return rank < 0 ? Optional.empty() : Optional.of(valueAt(rank));
  }

  /**
   * {@return the key of a rank}
   *
   * @param rank from 0 to {@code size() - 1}
   * @throws IndexOutOfBoundsException for any other rank
   */
  public K keyAt(int rank) {
    return keyType.decode(trie.keyAt(Objects.checkIndex(rank, size())));
  }

  /**
   * {@return the value of a rank}
   *
   * @param rank from 0 to {@code size() - 1}
   * @throws IndexOutOfBoundsException for any other rank
   */
  public Value valueAt(int rank) {
    return new Value(stored.item(Objects.checkIndex(rank, size())), bounds, null);
  }

  /**
   * {@return the last entry whose key is not after this one, or nothing}
   *
   * @param key a key, which need not be present
   */
  public Optional<Entry<K>> floor(K key) {
    return entryIfAny(trie.floor(keyType.encode(key)));
  }

  /**
   * {@return the first entry whose key is not before this one, or nothing}
   *
   * @param key a key, which need not be present
   */
  public Optional<Entry<K>> ceiling(K key) {
    return entryIfAny(trie.before(keyType.encode(key)));
  }

  /**
   * {@return the entry with the longest key that a text starts with, or nothing}
   *
   * @param text the text, all of which may be the key
   */
  public Optional<Entry<K>> longestPrefix(K text) {
    return entryIfAny(trie.longestPrefix(keyType.encode(text)));
  }

  /**
   * {@return the entries whose keys start with a prefix, in key order}
   *
   * @param prefix the prefix, which may be a key itself
   */
  public Stream<Entry<K>> withPrefix(K prefix) {
    byte[] bytes = keyType.encode(prefix);
    return streamOf(listing(trie.before(bytes), trie.afterPrefix(bytes)));
  }

  /**
   * {@return the entries with {@code from} ≤ key &lt; {@code to}, in key order}
   *
   * @param from the lower bound, or null for none
   * @param to the upper bound, or null for none
   */
  public Stream<Entry<K>> range(K from, K to) {
    int first = from == null ? 0 : trie.before(keyType.encode(from));
    return streamOf(listing(first, to == null ? size() : trie.before(keyType.encode(to))));
  }

  /**
   * {@return the entries whose keys start with a prefix, heaviest first} Keys of equal weight come
   * in key order, as do all keys of a file without weights.
   *
   * @param prefix the prefix, which may be a key itself
   */
  public Stream<Entry<K>> complete(K prefix) {
    if (weights == null) {
      return withPrefix(prefix);
    }
    byte[] bytes = keyType.encode(prefix);
    return streamOf(new Completions(weights.get(), trie.before(bytes), trie.afterPrefix(bytes)))
        .map(this::entryAt);
  }

  /** {@return all entries, in key order} */
  public Stream<Entry<K>> stream() {
    return streamOf(iterator());
  }

  /** {@return all entries, in key order} */
  @Override
  public Iterator<Entry<K>> iterator() {
    return listing(0, size());
  }

  /**
   * {@return a read-only view, in key order} It copies nothing, and {@linkplain Value#decode
   * decodes} a value each time that it gives one. In a word list, every value is null.
   */
  public Map<K, Object> asMap() {
    return Collections.unmodifiableMap(new MapView<>(this, keyType.type()));
  }

  private Entry<K> entryAt(int rank) {
    return new Entry<>(this, keyAt(rank), rank);
  }

  private Optional<Entry<K>> entryIfAny(int rank) {
    return rank < 0 || rank >= size() ? Optional.empty() : Optional.of(entryAt(rank));
  }

  private Iterator<Entry<K>> listing(int first, int end) {
    KeyWalk walk = new KeyWalk(trie, first);
    return new Iterator<>() {
      private int rank = first;

      @Override
      public boolean hasNext() {
        return rank < end;
      }

      @Override
      public Entry<K> next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return new Entry<>(TrpDictionary.this, keyType.decode(walk.next()), rank++);
      }
    };
  }

  /** The stream is not told its size: {@code toList} would trust a damaged count with an array. */
  private static <T> Stream<T> streamOf(Iterator<T> items) {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.IMMUTABLE;
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(items, traits), false);
  }
}
