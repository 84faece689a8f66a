package trpkit;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.function.Function;

/** How keys of a Java type become the bytes of a trie, and back. */
record KeyType<K>(Class<K> type, Function<K, byte[]> encoder, Function<byte[], K> decoder) {
  static final KeyType<String> TEXT = new KeyType<>(String.class, Wtf8::encode, Wtf8::decode);
  static final KeyType<byte[]> BYTES = new KeyType<>(byte[].class, key -> key, key -> key);
  static final KeyType<Long> LONG =
      new KeyType<>(Long.class, key -> intKey(key < 0, key), KeyType::toLong);
  static final KeyType<BigInteger> BIG_INTEGER =
      new KeyType<>(BigInteger.class, KeyType::fromBigInteger, KeyType::toBigInteger);

  private static final int INT_KEY_BYTES = 9;

  /** Where each thread encodes the text that it looks up. It grows with the longest so far. */
  private static final ThreadLocal<byte[]> SCRATCH = ThreadLocal.withInitial(() -> new byte[128]);

  byte[] encode(K key) {
    return encoder.apply(key);
  }

  K decode(byte[] key) {
    return decoder.apply(key);
  }

  /** As {@link Trie#find}. It allocates nothing for a text or for bytes. */
  int find(Trie trie, K key, boolean ranked) {
    byte[] bytes;
    int length;
    if (key instanceof String text) {
      if (text.length() > Header.MOST_KEY_BYTES) {
        return Lookup.ABSENT;
      }
      bytes = scratch(Wtf8.MOST_BYTES_PER_CHAR * text.length());
      length = Wtf8.encode(text, bytes);
    } else {
      bytes = encode(key);
      length = bytes.length;
    }
    return trie.find(bytes, length, ranked);
  }

  private static byte[] scratch(int size) {
    byte[] scratch = SCRATCH.get();
    if (scratch.length < size) {
      scratch = new byte[2 * size];
      SCRATCH.set(scratch);
    }
    return scratch;
  }

  private static byte[] intKey(boolean negative, long lowBits) {
    return ByteBuffer.allocate(INT_KEY_BYTES)
        .put((byte) (negative ? 0 : 1))
        .putLong(lowBits)
        .array();
  }

  private static byte[] fromBigInteger(BigInteger key) {
    boolean negative = key.signum() < 0;
    if (key.bitLength() <= (negative ? Long.SIZE - 1 : Long.SIZE)) {
      return intKey(negative, key.longValue());
    }
    // No file has this key. These bytes come before or after all keys, as a floor or a range needs.
    return negative ? new byte[] {0, 0} : new byte[] {2};
  }

  private static BigInteger toBigInteger(byte[] key) {
    if (key.length != INT_KEY_BYTES || !(key[0] == 1 || (key[0] == 0 && key[1] < 0))) {
      throw TrpException.corrupt("a key is not an integer");
    }
    return key[0] == 0 ? new BigInteger(key, 1, Long.BYTES) : new BigInteger(1, key, 1, Long.BYTES);
  }

  private static long toLong(byte[] bytes) {
    BigInteger key = toBigInteger(bytes);
    if (key.bitLength() >= Long.SIZE) {
      throw new TrpException(
          TrpException.Code.KEY_CODEC, "the key " + key + " is no long: use bigIntegerKeys()");
    }
    return key.longValue();
  }
}
