package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What is kept of the readings. */
public enum Statistic {
  MIN,
  MAX,
  MEAN,
  CHANGE,
  INCREASE,
  INTEGRAL;

  /** Tells whether a reading counts for as long as it holds. */
  boolean isWeightedByTime() {
    return this == MEAN || this == INTEGRAL;
  }

  /** Tells whether it adds up differences, so that the next reading makes up for a gap. */
  boolean isDifference() {
    return this == CHANGE || this == INCREASE;
  }

  boolean isExtreme() {
    return this == MIN || this == MAX;
  }

  /** Joins what has been kept of two stretches of time. Null stands for nothing. */
  @Nullable BigDecimal combine(@Nullable BigDecimal one, @Nullable BigDecimal other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    return switch (this) {
      case MIN -> one.min(other);
      case MAX -> one.max(other);
      case MEAN, INTEGRAL -> Digits.ofSum(one.add(other));
      case CHANGE, INCREASE -> one.add(other);
    };
  }
}
