package trpkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static trpkit.Fixtures.assertFails;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import trpkit.TrpException.Code;

class TrpDictionaryTest {
  private static <K> K key(Optional<Entry<K>> entry) {
    return entry.map(Entry::key).orElse(null);
  }

  @Test
  void textQueriesAgreeWithASortedSet() throws IOException {
    var model =
        new TreeSet<String>(
            (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray()));
    model.addAll(Files.readAllLines(Fixtures.FOLDER.resolve("words.txt")));
    List<String> sorted = List.copyOf(model);
    TrpDictionary<String> words = Fixtures.open("words").textKeys();
    assertEquals(sorted, words.stream().map(Entry::key).toList());
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      int[] points = sorted.get(random.nextInt(sorted.size())).codePoints().toArray();
      String start = new String(points, 0, random.nextInt(points.length + 1));
      String text = start + List.of("", "", "m", "ż", "😀").get(random.nextInt(5));
      assertEquals(model.contains(text), words.contains(text), text);
      assertEquals(sorted.indexOf(text), words.rank(text), text);
      assertEquals(model.floor(text), key(words.floor(text)), text);
      assertEquals(model.ceiling(text), key(words.ceiling(text)), text);
      assertEquals(
          sorted.stream().filter(text::startsWith).reduce(null, (shorter, longer) -> longer),
          key(words.longestPrefix(text)));
      assertEquals(
          model.tailSet(text).stream().limit(5).toList(),
          words.range(text, null).limit(5).map(Entry::key).toList());
    }
  }

  @Test
  void aKeyOfAnyLengthCanBeAskedFor() {
    TrpDictionary<String> words = Fixtures.open("example").textKeys();
    for (int length : new int[] {0, 42, 43, 1000, 70_000}) {
      assertFalse(words.contains("東".repeat(length)));
    }
    assertTrue(words.contains("tea"));
  }

  @Test
  void aLoneSurrogateKeepsItsValue() {
    byte[] bytes = {(byte) 0xed, (byte) 0xa0, (byte) 0x80, 'a'};
    assertArrayEquals(bytes, Wtf8.encode("\ud800a"));
    assertEquals("\ud800a", Wtf8.decode(bytes));
    assertEquals("\ufffd😀ż\udc00", Wtf8.decode(Wtf8.encode("\ufffd😀ż\udc00")));
    assertFails(Code.CORRUPT, () -> Wtf8.decode(Arrays.copyOf(bytes, 2)));
  }

  @Test
  void aRankBeyondTheEndIsTheCallersFault() {
    TrpDictionary<String> words = Fixtures.open("example").textKeys();
    assertThrows(IndexOutOfBoundsException.class, () -> words.keyAt(3));
    assertThrows(IndexOutOfBoundsException.class, () -> words.valueAt(-1));
  }

  @Test
  void integerKeysAreInTheOrderOfTheNumbers() {
    TrpDictionary<Long> longs = Fixtures.open("int-keys").longKeys();
    assertEquals(2L, longs.get(Long.MIN_VALUE).orElseThrow().decode());
    assertEquals(Long.MIN_VALUE, key(longs.floor(8L)));
    assertEquals(List.of(9L, 10L), longs.range(-5L, 11L).map(Entry::key).toList());
    assertFails(Code.KEY_CODEC, () -> longs.keyAt(3));
  }

  @Test
  void anIntegerBeyondTheRangeOfKeysIsBeforeOrAfterThemAll() {
    TrpDictionary<BigInteger> integers = Fixtures.open("int-keys").bigIntegerKeys();
    BigInteger beyond = BigInteger.TWO.pow(64);
    assertFalse(integers.contains(beyond.add(BigInteger.TEN)));
    assertEquals(beyond.subtract(BigInteger.ONE), key(integers.floor(beyond)));
    assertNull(key(integers.floor(beyond.negate())));
  }

  @Test
  void theMapViewEqualsAMapOfTheSameEntries() {
    Map<String, Object> map = Fixtures.open("example").textKeys().asMap();
    Map<String, Object> expected = Map.of("tea", 1L, "ten", List.of(true, "x"), "to", 1L);
    assertEquals(expected, map);
    assertEquals(map, expected);
    assertEquals(expected.hashCode(), map.hashCode());
    assertEquals(List.of("tea", "ten", "to"), List.copyOf(map.keySet()));
    assertTrue(map.entrySet().contains(Map.entry("to", 1L)));
    assertFalse(map.entrySet().contains(Map.entry("to", 2L)));
    assertFalse(map.containsKey(1) || map.containsKey(null));
    assertThrows(UnsupportedOperationException.class, () -> map.remove("absent"));
  }

  @Test
  void threadsShareAFile() throws Exception {
    Map<?, ?> expected = (Map<?, ?>) Fixtures.open("columns").root().decode();
    Map<String, Object> shared = Fixtures.open("columns").textKeys().asMap();
    AtomicInteger seeds = new AtomicInteger();
    Callable<Void> reader =
        () -> {
          List<Object> keys = new ArrayList<>(expected.keySet());
          for (int round = 0; round < 5; round++) {
            Collections.shuffle(keys, new Random(seeds.incrementAndGet()));
            keys.forEach(key -> assertEquals(expected.get(key), shared.get(key)));
          }
          return null;
        };
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Future<Void> result : pool.invokeAll(Collections.nCopies(4, reader))) {
        result.get();
      }
    } finally {
      pool.shutdown();
    }
  }
}
