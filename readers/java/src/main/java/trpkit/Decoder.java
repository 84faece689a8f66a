package trpkit;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the Java objects of one value, within a {@link Budget}. The containers that it is inside
 * are on a stack of its own, so a deep value does not need a deep thread stack.
 */
final class Decoder {
  private static final Object MISSING = new Object();

  /** A container, and those of its items that have been decoded. An array has no names. */
  private record Unfinished(Container source, List<?> names, List<Object> items) {}

  /** The names of a shape, and what they count. Many objects have the same. */
  private record Names(List<String> names, long size) {}

  private final Budget budget;
  private final Deque<Unfinished> unfinished = new ArrayDeque<>();
  private final Map<Integer, Names> shapes = new HashMap<>();

  private Decoder(Budget.Bounds bounds) {
    budget = new Budget(bounds);
  }

  /** Decodes an item. If it is a dictionary, its own keys have this codec. */
  static Object decode(Item item, KeyCodec codec, Budget.Bounds bounds) {
    try {
      return new Decoder(bounds).decode(item, codec);
    } catch (OutOfMemoryError e) {
      // The budget refuses what cannot fit, but does not know how much of the heap is free. All
      // that was built is garbage by now.
      throw Budget.heapExceeded();
    }
  }

  private Object decode(Item root, KeyCodec codec) {
    budget.takeItems(1);
    if (root instanceof Scalar scalar) {
      return decode(scalar);
    }
    Unfinished top = start((Container) root, codec);
    while (true) {
      if (top.items().size() < top.source().count()) {
        Item item = top.source().item(top.items().size());
        if (item instanceof Container container) {
          unfinished.push(top);
          top = start(container, KeyCodec.TEXT);
        } else {
          top.items().add(item == null ? MISSING : decode((Scalar) item));
        }
      } else {
        Object value = top.names() == null ? top.items() : members(top);
        if (unfinished.isEmpty()) {
          return value;
        }
        top = unfinished.pop();
        top.items().add(value);
      }
    }
  }

  private Object decode(Scalar scalar) {
    budget.takeBytes(scalar.length());
    return scalar.decode();
  }

  private Unfinished start(Container container, KeyCodec codec) {
    // Its parent has taken for it as for any item.
    budget.take(Budget.CONTAINER_SIZE - Budget.ITEM_SIZE);
    budget.takeItems(container.count());
    List<?> names = null;
    if (container instanceof StoredDictionary dictionary) {
      names = keys(dictionary.trie, codec);
    } else if (container.shape() != null) {
      names = names(container.shape());
    }
    return new Unfinished(container, names, new ArrayList<>(container.count()));
  }

  private List<Object> keys(Trie trie, KeyCodec codec) {
    budget.takeItems(trie.size);
    List<Object> keys = new ArrayList<>(trie.size);
    KeyWalk walk = new KeyWalk(trie, 0);
    while (keys.size() < trie.size) {
      byte[] key = walk.next();
      budget.takeBytes(key.length);
      keys.add(
          switch (codec) {
            case TEXT -> KeyType.TEXT.decode(key);
            case INT -> KeyType.BIG_INTEGER.decode(key);
            default -> ByteBuffer.wrap(key).asReadOnlyBuffer();
          });
    }
    return keys;
  }

  private List<String> names(Shape shape) {
    Names known = shapes.get(shape.names());
    if (known != null && known.names().size() == shape.count()) {
      budget.take(known.size());
      return known.names();
    }
    List<String> names = new ArrayList<>();
    long size = 0;
    for (byte[] name : shape) {
      budget.takeItems(1);
      budget.takeBytes(name.length);
      size += Budget.ITEM_SIZE + name.length;
      names.add(Wtf8.decode(name));
    }
    shapes.put(shape.names(), new Names(names, size));
    return names;
  }

  private static Map<Object, Object> members(Unfinished object) {
    Map<Object, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < object.items().size(); i++) {
      int index = object.source() instanceof StoredDictionary stored ? stored.rankOfMember(i) : i;
      Object value = object.items().get(index);
      if (value != MISSING) {
        members.put(object.names().get(index), value);
      }
    }
    return members;
  }
}
