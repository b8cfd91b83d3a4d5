package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides which readings of a counter count, and from where.
 *
 * @param counted the last reading that counted
 * @param firstLow the first of a row of rising readings below that
 * @param secondLow the second of them; a third means that the meter was replaced
 */
record Counter(
    @Nullable Baseline counted, @Nullable Baseline firstLow, @Nullable BigDecimal secondLow) {
  static final Counter NEW = new Counter(null, null, null);

  /**
   * What a reading does.
   *
   * @param from the reading since which the counter has added something
   * @param startsAnew whether counting goes on from another reading than the last that counted
   */
  record Step(Counter next, @Nullable Baseline from, boolean startsAnew) {}

  static Counter at(BigDecimal number, long time) {
    return new Counter(Baseline.of(number, time), null, null);
  }

  /**
   * Takes a reading.
   *
   * @param jump whether {@code max-step} has accepted it only as the third in a row
   */
  Step read(BigDecimal number, long time, boolean jump) {
    if (number.signum() == 0) {
      return skipped(null, null);
    }
    if (counted == null || (jump && number.compareTo(counted.number()) >= 0)) {
      return new Step(at(number, time), null, true);
    }
    if (number.compareTo(counted.number()) >= 0) {
      return new Step(at(number, time), counted, false);
    }
    if (firstLow == null || jump) {
      return skipped(Baseline.of(number, time), null);
    }
    int trend = number.compareTo(secondLow == null ? firstLow.number() : secondLow);
    if (trend < 0) {
      return skipped(Baseline.of(number, time), null);
    }
    // A new meter that repeats each reading must be recognised too.
    if (trend == 0) {
      return skipped(firstLow, secondLow);
    }
    return secondLow == null
        ? skipped(firstLow, number)
        : new Step(at(number, time), firstLow, true);
  }

  Counter map(UnaryOperator<Baseline> change) {
    return new Counter(
        counted == null ? null : change.apply(counted),
        firstLow == null ? null : change.apply(firstLow),
        secondLow);
  }

  private Step skipped(@Nullable Baseline first, @Nullable BigDecimal second) {
    return new Step(new Counter(counted, first, second), null, false);
  }
}
