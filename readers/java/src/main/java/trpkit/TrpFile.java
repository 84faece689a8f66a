package trpkit;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import trpkit.TrpException.Code;

/**
 * An open {@code .trp} file. It is read where it lies, so its bytes must not change while it is in
 * use. There is nothing to close.
 *
 * <pre>{@code
 * TrpFile file = TrpFile.open(Path.of("words.trp"));
 * boolean known = file.textKeys().contains("tea");
 * }</pre>
 */
public final class TrpFile {
  /** The limit on the unpacked size of one value, unless {@link #withLimit} sets another. */
  public static final long DEFAULT_LIMIT = 1L << 30;

  private final Header header;
  private final Values values;
  private final Item root;
  private final Budget.Bounds bounds;

  private TrpFile(Header header, Values values, Item root, long limit) {
    this.header = header;
    this.values = values;
    this.root = root;
    bounds = new Budget.Bounds(header.unpackedSize, limit);
  }

  /**
   * {@return the file in a buffer, after checking its checksum}
   *
   * @param bytes the file, from the position to the limit. The buffer is not copied or changed
   */
  public static TrpFile open(ByteBuffer bytes) {
    return read(new Header(bytes, true));
  }

  /**
   * {@return the file at a path, mapped into memory, after checking its checksum} The mapping lasts
   * until the garbage collector frees the file and all that came from it.
   *
   * @param path where the file is
   * @throws IOException if it cannot be mapped
   */
  public static TrpFile open(Path path) throws IOException {
    return open(map(path));
  }

  /**
   * {@return the file in a buffer, without reading all of it for the checksum} Damage may then give
   * wrong answers, but still no other exception than a {@link TrpException}.
   *
   * @param bytes as for {@link #open(ByteBuffer)}
   */
  public static TrpFile openUnchecked(ByteBuffer bytes) {
    return read(new Header(bytes, false));
  }

  /**
   * {@return the file at a path, mapped into memory, without reading all of it for the checksum}
   *
   * @param path where the file is
   * @throws IOException if it cannot be mapped
   */
  public static TrpFile openUnchecked(Path path) throws IOException {
    return openUnchecked(map(path));
  }

  private static ByteBuffer map(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      if (channel.size() > Integer.MAX_VALUE) {
        throw new TrpException(Code.LIMIT, path + " has more bytes than a ByteBuffer holds");
      }
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    }
  }

  private static TrpFile read(Header header) {
    Values values = new Values(header);
    Item root = values.resolve(0, Values.ROOT_CONTEXT, header.depth);
    if (root instanceof Run && root.kind() == Value.Kind.OBJECT) {
      throw TrpException.corrupt("the root is an object but no dictionary");
    }
    if (header.keys != (root instanceof StoredDictionary stored ? stored.count() : 0)) {
      throw TrpException.corrupt("the header's key count is not the root's");
    }
    return new TrpFile(header, values, root, DEFAULT_LIMIT);
  }

  /**
   * {@return the same file with another limit on the unpacked size of one decoded value} The
   * unpacked size is about the bytes of the value's strings, 2 for each scalar and 8 for each
   * container. Java's objects may take tens of times that, so set a low limit for a file that you
   * do not trust.
   *
   * @param unpackedSize the limit, 0 or more
   */
  public TrpFile withLimit(long unpackedSize) {
    if (unpackedSize < 0) {
      throw new IllegalArgumentException("the limit is negative: " + unpackedSize);
    }
    return new TrpFile(header, values, root, unpackedSize);
  }

  /** {@return the value that the file holds} */
  public Value root() {
    return new Value(root, bounds, header.keyCodec);
  }

  /** {@return what the bytes of the keys stand for} */
  public KeyCodec keyCodec() {
    return header.keyCodec;
  }

  /**
   * {@return the file as a dictionary with text keys}
   *
   * @throws TrpException with {@code NOT_A_DICTIONARY} or {@code KEY_CODEC} if it is not one
   */
  public TrpDictionary<String> textKeys() {
    return dictionary(KeyType.TEXT, KeyCodec.TEXT);
  }

  /**
   * {@return the file as a dictionary with the stored bytes as keys, whatever its codec}
   *
   * @throws TrpException with {@code NOT_A_DICTIONARY} if it is not one
   */
  public TrpDictionary<byte[]> byteKeys() {
    return dictionary(KeyType.BYTES, header.keyCodec);
  }

  /**
   * {@return the file as a dictionary with integer keys} A query that would give a key of 2^63 or
   * more fails with {@code KEY_CODEC}: those need {@link #bigIntegerKeys}.
   *
   * @throws TrpException with {@code NOT_A_DICTIONARY} or {@code KEY_CODEC} if it is not one
   */
  public TrpDictionary<Long> longKeys() {
    return dictionary(KeyType.LONG, KeyCodec.INT);
  }

  /**
   * {@return the file as a dictionary with integer keys, from −2^63 to 2^64 − 1}
   *
   * @throws TrpException with {@code NOT_A_DICTIONARY} or {@code KEY_CODEC} if it is not one
   */
  public TrpDictionary<BigInteger> bigIntegerKeys() {
    return dictionary(KeyType.BIG_INTEGER, KeyCodec.INT);
  }

  private <K> TrpDictionary<K> dictionary(KeyType<K> type, KeyCodec codec) {
    if (!(root instanceof StoredDictionary stored)) {
      throw new TrpException(Code.NOT_A_DICTIONARY, "the root is " + root.kind());
    }
    if (codec != header.keyCodec) {
      throw wrongCodec(header.keyCodec, codec);
    }
    return new TrpDictionary<>(
        stored,
        type,
        bounds,
        header.has(Header.Part.WEIGHTS)
            ? () -> Completions.levels(header.section(Header.Part.WEIGHTS), values, header.keys)
            : null);
  }

  static TrpException wrongCodec(KeyCodec actual, KeyCodec wanted) {
    return new TrpException(Code.KEY_CODEC, "the keys are " + actual + ", not " + wanted);
  }
}
