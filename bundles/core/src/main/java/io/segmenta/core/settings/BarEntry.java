package io.segmenta.core.settings;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.keys.ContentKeys;
import io.segmenta.support.number.Numerals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** The settings of a bar, which is empty at {@code min} and full at {@code max}. */
public record BarEntry(Feed feed, BigDecimal min, BigDecimal max) implements Entry {
  private static final BigDecimal FULL = BigDecimal.valueOf(100);

  public static final BarEntry PLAIN =
      new BarEntry(Feed.COMMANDS, ContentKeys.MIN.defaultValue(), ContentKeys.MAX.defaultValue());

  @Override
  public void check(Reading reading, Moment now) {
    follow(reading.value());
  }

  /**
   * Returns the share, from 0 to 100, that a followed value stands for.
   *
   * @throws RefusedException if it is no number
   */
  public double follow(Value value) {
    return Numerals.required(value, Optional.empty()).map(it -> share(it.value())).orElse(0.0);
  }

  private double share(BigDecimal number) {
    // Clamped first and rounded throughout, so that an exponent of a billion costs nothing.
    BigDecimal within = number.max(min.min(max)).min(min.max(max));
    return within
        .subtract(min, MathContext.DECIMAL64)
        .multiply(FULL)
        .divide(max.subtract(min), MathContext.DECIMAL32)
        .doubleValue();
  }
}
