package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Bounds the digits of what is kept. Up to 18 fit a long, which takes a third of the memory. */
public final class Digits {
  /** For a reading, and for a result that needs a division. */
  public static final MathContext READING = new MathContext(16, RoundingMode.HALF_UP);

  private static final MathContext SUM = new MathContext(18, RoundingMode.HALF_EVEN);

  private Digits() {}

  static BigDecimal ofReading(BigDecimal number) {
    return compact(number, READING);
  }

  static BigDecimal ofSum(BigDecimal number) {
    return compact(number, SUM);
  }

  /** Reads a saved number. One with a long text would keep a BigInteger beside its long. */
  static BigDecimal parse(String text) {
    return rounded(new BigDecimal(text), SUM);
  }

  private static BigDecimal compact(BigDecimal number, MathContext digits) {
    return number.precision() <= digits.getPrecision() ? number : rounded(number, digits);
  }

  private static BigDecimal rounded(BigDecimal number, MathContext digits) {
    BigDecimal rounded = number.round(digits);
    return BigDecimal.valueOf(rounded.unscaledValue().longValueExact(), rounded.scale());
  }
}
