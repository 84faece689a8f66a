package trpkit;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The format's text: UTF-8, except that a lone surrogate takes the three bytes of its code point.
 * The JDK's UTF-8 would replace it, and so change the string.
 */
final class Wtf8 {
  static final int MOST_BYTES_PER_CHAR = 3;

  private static final char REPLACEMENT = 0xfffd;

  /** By the number of bytes after the first, the least code point that needs them. */
  private static final int[] LEAST = {0, 0x80, 0x800, 0x10000};

  private Wtf8() {}

  static byte[] encode(String text) {
    byte[] bytes = new byte[MOST_BYTES_PER_CHAR * text.length()];
    return Arrays.copyOf(bytes, encode(text, bytes));
  }

  /** Writes a text into an array that has room for it, and gives the number of bytes. */
  static int encode(String text, byte[] bytes) {
    int length = 0;
    for (int i = 0; i < text.length(); i++) {
      int point = text.charAt(i);
      if (point < 0x80) {
        bytes[length++] = (byte) point;
        continue;
      }
      point = text.codePointAt(i);
      if (point < 0x800) {
        bytes[length++] = (byte) (0xc0 | point >> 6);
      } else if (point < 0x10000) {
        bytes[length++] = (byte) (0xe0 | point >> 12);
        bytes[length++] = continuation(point >> 6);
      } else {
        bytes[length++] = (byte) (0xf0 | point >> 18);
        bytes[length++] = continuation(point >> 12);
        bytes[length++] = continuation(point >> 6);
        i++;
      }
      bytes[length++] = continuation(point);
    }
    return length;
  }

  private static byte continuation(int bits) {
    return (byte) (0x80 | (bits & 0x3f));
  }

  static String decode(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(REPLACEMENT) < 0 ? text : decodeWithSurrogates(bytes);
  }

  private static String decodeWithSurrogates(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length);
    for (int at = 0; at < bytes.length; ) {
      int first = bytes[at++] & 0xff;
      int more = first < 0x80 ? 0 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
      int point = more == 0 ? first : first & (0x7f >> more);
      boolean sound = more == 0 || first >= 0xc0;
      for (int i = 0; sound && i < more; i++) {
        sound = at < bytes.length && (bytes[at] & 0xc0) == 0x80;
        point = sound ? point << 6 | (bytes[at++] & 0x3f) : point;
      }
      if (!sound || point < LEAST[more] || point > Character.MAX_CODE_POINT) {
        throw TrpException.corrupt("a text is not UTF-8");
      }
      text.appendCodePoint(point);
    }
    return text.toString();
  }
}
