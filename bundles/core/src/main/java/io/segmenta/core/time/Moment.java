package io.segmenta.core.time;

import java.time.Duration;
import java.time.Instant;

/** One reading of the monotonic clock and of the system time. */
public record Moment(long nanos, Instant wall) {
  private static final Instant EARLIEST_REAL_TIME = Instant.parse("2025-01-01T00:00:00Z");
  private static final Duration CLOCK_CHECK = Duration.ofSeconds(5);

  /** Returns when to look again at what goes by the system time, whose jumps nothing announces. */
  public long nextClockCheck() {
    return nanos + CLOCK_CHECK.toNanos();
  }

  /** A board with no battery wakes in 1970, or in the year that its image was made. */
  public boolean wallIsSet() {
    return !wall.isBefore(EARLIEST_REAL_TIME);
  }
}
