package trpkit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the format's doubles, decimals and numerals into Java's objects. */
final class Numbers {
  /** The largest magnitude of a decimal's digits, and of a column's integer. */
  static final long MOST_DIGITS = 1_000_000_000_000_000L;

  private static final int NUMBER = 0;
  private static final int NUMERAL = 1;
  private static final int TEXT = 2;
  private static final int FLOAT = 3;
  private static final int SHORT_TEXT = 4;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final int MOST_NUMERAL_DIGITS = 10_000;
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(?:0|[1-9][0-9]*+)((?:\\.[0-9]++)?(?:[eE][+-]?[0-9]++)?)");

  private Numbers() {}

  /** A {@code Long} if the number is whole and a double holds its neighbours too. */
  static Number of(double number) {
    long whole = (long) number;
    if (Math.abs(number) < 0x1p53 && Double.compare(whole, number) == 0) {
      return whole;
    }
    return number;
  }

  /** The value of a decimal, where {@code format} is its scale + 16 × its style. */
  static Object decimal(long digits, int format) {
    int scale = format & 15;
    int style = format >> 4;
    if (Math.abs(digits) > MOST_DIGITS || (style == NUMERAL && scale == 0)) {
      throw TrpException.corrupt("a decimal's digits or scale are out of range");
    }
    long unit = (long) POWERS_OF_TEN[scale];
    return switch (style) {
      case NUMBER -> of(digits / POWERS_OF_TEN[scale]);
      case NUMERAL -> new Numeral(BigDecimal.valueOf(digits, scale).toPlainString());
      case TEXT -> BigDecimal.valueOf(digits, scale).toPlainString();
      case FLOAT ->
          digits % unit == 0
              ? new Numeral(digits / unit + ".0")
              : of(digits / POWERS_OF_TEN[scale]);
      case SHORT_TEXT -> BigDecimal.valueOf(digits, scale).stripTrailingZeros().toPlainString();
      default -> throw TrpException.corrupt("a decimal has the unknown style " + style);
    };
  }

  static Number numeral(byte[] ascii, boolean isInteger) {
    String text = new String(ascii, StandardCharsets.ISO_8859_1);
    Matcher parts = JSON_NUMBER.matcher(text);
    if (!parts.matches()
        || parts.group(1).isEmpty() != isInteger
        || text.chars().filter(Character::isDigit).count() > MOST_NUMERAL_DIGITS) {
      throw TrpException.corrupt("a numeral is not what its code says");
    }
    return isInteger ? new BigInteger(text) : new Numeral(text);
  }
}
