package trpkit;

import java.math.BigDecimal;

/**
 * A number with a fraction or an exponent that keeps its text, because a double would change its
 * value or its spelling: {@code 1.0}, {@code 1e400}. Two are equal if their texts are.
 */
public final class Numeral extends Number {
  private static final long serialVersionUID = 1;

  /** The number as JSON. */
  private final String text;

  Numeral(String text) {
    this.text = text;
  }

  /**
   * {@return the exact value}
   *
   * @throws NumberFormatException if the exponent is beyond what a {@code BigDecimal} holds
   */
  public BigDecimal toBigDecimal() {
    return new BigDecimal(text);
  }

  @Override
  public double doubleValue() {
    return Double.parseDouble(text);
  }

  @Override
  public float floatValue() {
    return Float.parseFloat(text);
  }

  /** {@return the whole part, or the nearest {@code long} to it} */
  @Override
  public long longValue() {
    double rounded = doubleValue();
    // A double lacks the low digits of a large long. Outside that range it spares a huge exponent.
    if (Math.abs(rounded) < 1 || Math.abs(rounded) > 0x1p63) {
      return (long) rounded;
    }
    BigDecimal least = BigDecimal.valueOf(Long.MIN_VALUE);
    return toBigDecimal().max(least).min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }

  /** {@return the whole part, or the nearest {@code int} to it} */
  @Override
  public int intValue() {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, longValue()));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Numeral numeral && text.equals(numeral.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** {@return the number as it was written} */
  @Override
  public String toString() {
    return text;
  }
}
