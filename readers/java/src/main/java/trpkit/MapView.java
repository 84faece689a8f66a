package trpkit;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A dictionary as a map. It replaces the methods that would search or decode every entry. */
final class MapView<K> extends AbstractMap<K, Object> {
  private final TrpDictionary<K> dictionary;
  private final Class<K> keyClass;

  MapView(TrpDictionary<K> dictionary, Class<K> keyClass) {
    this.dictionary = dictionary;
    this.keyClass = keyClass;
  }

  @Override
  public boolean containsKey(Object key) {
    return keyClass.isInstance(key) && dictionary.contains(keyClass.cast(key));
  }

  @Override
  public Object get(Object key) {
    return keyClass.isInstance(key)
        ? dictionary.get(keyClass.cast(key)).map(Value::decode).orElse(null)
        : null;
  }

  @Override
  public Set<K> keySet() {
    return setOf(trpkit.Entry::key, this::containsKey);
  }

  @Override
  public Set<Map.Entry<K, Object>> entrySet() {
    return setOf(
        entry -> new SimpleImmutableEntry<>(entry.key(), entry.value().decode()),
        item ->
            item instanceof Map.Entry<?, ?> entry
                && containsKey(entry.getKey())
                && Objects.equals(get(entry.getKey()), entry.getValue()));
  }

  private <T> Set<T> setOf(Function<trpkit.Entry<K>, T> convert, Predicate<Object> contains) {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return dictionary.size();
      }

      @Override
      public boolean contains(Object item) {
        return contains.test(item);
      }

      @Override
      public Iterator<T> iterator() {
        return dictionary.stream().map(convert).iterator();
      }
    };
  }
}
