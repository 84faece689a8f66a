package trpkit;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Speaks the line protocol of spec/conformance.md, at level 2. */
final class Conformance {
  private static final HexFormat HEX = HexFormat.of();
  private static final String NONE = "none";

  private TrpFile file;
  private TrpException failure;

  public static void main(String[] arguments) throws IOException {
    Conformance program = new Conformance();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.print(program.answer(line) + "\n");
      System.out.flush();
    }
  }

  String answer(String request) throws IOException {
    String[] words = request.split(" ");
    try {
      return switch (words[0]) {
        case "level" -> "2";
        case "open" -> open(request, TrpFile::open);
        case "open-unchecked" -> open(request, TrpFile::openUnchecked);
        default -> query(words);
      };
    } catch (TrpException e) {
      return "error " + e.code();
    }
  }

  /** Reads the file rather than mapping it: a fuzzer opens more than a process may have mapped. */
  private String open(String request, Function<ByteBuffer, TrpFile> opener) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of(request.substring(request.indexOf(' ') + 1)));
    try {
      use(opener.apply(ByteBuffer.wrap(bytes)));
      return "ok";
    } catch (TrpException e) {
      failure = e;
      throw e;
    }
  }

  void use(TrpFile opened) {
    file = opened;
    failure = null;
  }

  private String query(String[] words) {
    if (failure != null) {
      throw failure;
    }
    return switch (words[0]) {
      case "limit" -> {
        file = file.withLimit(Long.parseLong(words[1]));
        yield "ok";
      }
      case "size" -> String.valueOf(file.root().kind() == Value.Kind.OBJECT ? keys().size() : 0);
      case "get" -> written(keys().get(key(words[1])));
      case "rank" -> {
        int rank = keys().rank(key(words[1]));
        if (keys().contains(key(words[1])) != rank >= 0) {
          throw new AssertionError("contains and rank disagree");
        }
        yield rank < 0 ? NONE : String.valueOf(rank);
      }
      case "prefix" -> counted(keys().withPrefix(key(words[1])).map(Conformance::keyOf));
      case "path" -> written(follow(words));
      case "decode" -> written(Optional.of(file.root()));
      case "key" -> keyAt(keys(), words[1]).map(Conformance::name).orElse(NONE);
      case "floor" -> keys().floor(key(words[1])).map(Conformance::keyOf).orElse(NONE);
      case "longest" -> keys().longestPrefix(key(words[1])).map(Conformance::keyOf).orElse(NONE);
      case "range" ->
          counted(
              keys()
                  .range(bound(words[1]), bound(words[2]))
                  .limit(Long.parseLong(words[3]))
                  .map(entry -> keyOf(entry) + " " + written(Optional.of(entry.value()))));
      case "complete" ->
          counted(
              keys()
                  .complete(key(words[1]))
                  .limit(Long.parseLong(words[2]))
                  .map(Conformance::keyOf));
      case "int" -> written(file.bigIntegerKeys().get(new BigInteger(words[1])));
      case "int-key" -> keyAt(file.bigIntegerKeys(), words[1]).map(String::valueOf).orElse(NONE);
      default -> throw new IllegalArgumentException("unknown request: " + words[0]);
    };
  }

  private TrpDictionary<byte[]> keys() {
    return file.byteKeys();
  }

  private Optional<Value> follow(String[] words) {
    Optional<Value> found = Optional.of(file.root());
    for (int i = 1; i < words.length && found.isPresent(); i++) {
      Value value = found.get();
      if (!words[i].startsWith("x")) {
        found = value.at((int) Math.min(Long.parseLong(words[i]), Integer.MAX_VALUE));
      } else if (i == 1 && value.kind() == Value.Kind.OBJECT && file.keyCodec() != KeyCodec.TEXT) {
        found = keys().get(key(words[i]));
      } else {
        found = text(key(words[i])).flatMap(value::at);
      }
    }
    return found;
  }

  /** Bytes that are no text name no member. */
  private static Optional<String> text(byte[] bytes) {
    try {
      return Optional.of(Wtf8.decode(bytes));
    } catch (TrpException e) {
      return Optional.empty();
    }
  }

  private static <K> Optional<K> keyAt(TrpDictionary<K> dictionary, String word) {
    int rank = Integer.parseInt(word);
    return rank < dictionary.size() ? Optional.of(dictionary.keyAt(rank)) : Optional.empty();
  }

  private static byte[] key(String word) {
    return HEX.parseHex(word, 1, word.length());
  }

  private static byte[] bound(String word) {
    return word.equals("-") ? null : key(word);
  }

  private static String keyOf(Entry<byte[]> entry) {
    return name(entry.key());
  }

  private static String name(Object key) {
    if (key instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(0, bytes);
      return name(bytes);
    }
    if (key instanceof BigInteger integer) {
      return name(KeyType.BIG_INTEGER.encode(integer));
    }
    return "x" + HEX.formatHex(key instanceof String text ? Wtf8.encode(text) : (byte[]) key);
  }

  private static String counted(Stream<String> results) {
    List<String> all = results.toList();
    return all.isEmpty() ? "0" : all.size() + " " + String.join(" ", all);
  }

  private static String written(Optional<Value> value) {
    return value.map(found -> write(found.decode(), new StringBuilder()).toString()).orElse(NONE);
  }

  private static StringBuilder write(Object value, StringBuilder out) {
    if (value instanceof List<?> items) {
      out.append("[ ");
      for (Object item : items) {
        write(item, out).append(' ');
      }
      return out.append(']');
    }
    if (value instanceof Map<?, ?> members) {
      out.append("{ ");
      for (Map.Entry<?, ?> member : members.entrySet()) {
        write(member.getValue(), out.append(name(member.getKey())).append(' ')).append(' ');
      }
      return out.append('}');
    }
    return out.append(scalar(value));
  }

  private static String scalar(Object value) {
    if (value instanceof BigInteger) {
      return "i" + value;
    }
    if (value instanceof Numeral) {
      return "n" + value;
    }
    if (value instanceof Number number) {
      return "d" + HEX.toHexDigits(Double.doubleToLongBits(number.doubleValue()));
    }
    if (value instanceof String text) {
      return "s" + HEX.formatHex(Wtf8.encode(text));
    }
    return value instanceof byte[] bytes ? "b" + HEX.formatHex(bytes) : String.valueOf(value);
  }
}
