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

  private static BigDecimal compact(BigDecimal number, MathContext digits) {
    if (number.precision() <= digits.getPrecision()) {
      return number;
    }
    BigDecimal rounded = number.round(digits);
    return BigDecimal.valueOf(rounded.unscaledValue().longValueExact(), rounded.scale());
  }
}
