package io.segmenta.core.value.keep;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one period, or of a sixtieth of a window.
 *
 * @param since the first moment of it that counts
 * @param number the extreme, the sum of differences, or the sum of readings times milliseconds
 * @param millis how long there was a value
 * @param hasReading whether a reading came, as opposed to an earlier one holding
 * @param whole whether it has ended with nothing missed
 */
record Slice(
    long start,
    long since,
    @Nullable BigDecimal number,
    long millis,
    boolean hasReading,
    boolean whole) {

  static Slice empty(long start, long since) {
    return new Slice(start, since, null, 0, false, false);
  }

  Slice with(Statistic statistic, @Nullable BigDecimal more) {
    return new Slice(start, since, statistic.combine(number, more), millis, hasReading, whole);
  }

  Slice withReading() {
    return new Slice(start, since, number, millis, true, whole);
  }

  Slice heldFor(long more, boolean endsWhole) {
    return new Slice(start, since, number, millis + more, hasReading, endsWhole);
  }

  Slice countingFrom(long time) {
    return new Slice(start, time, number, millis, hasReading, whole && time <= since);
  }

  Slice movedBy(long shift) {
    return new Slice(start + shift, since + shift, number, millis, hasReading, whole);
  }
}
