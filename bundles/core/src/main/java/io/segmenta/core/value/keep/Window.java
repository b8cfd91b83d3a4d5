package io.segmenta.core.value.keep;

import io.segmenta.api.input.RefusedException;
import java.time.Duration;

/** A sliding window of this many milliseconds, in sixty slices. */
public record Window(long length) implements Span {
  private static final int SLICES = 60;
  private static final Duration SHORTEST = Duration.ofSeconds(1);
  private static final Duration LONGEST = Duration.ofDays(31);

  /**
   * Returns the window of a length.
   *
   * @throws RefusedException if that is past a limit
   */
  public static Window of(Duration length) {
    if (length.compareTo(LONGEST) > 0) {
      throw new RefusedException(
          "the window is longer than the limit of 31 days; use 'per' for a longer time");
    }
    if (length.compareTo(SHORTEST) < 0) {
      throw new RefusedException("a window lasts at least 1s");
    }
    return new Window(length.toMillis());
  }

  @Override
  public long sliceStart(long time) {
    return time - Math.floorMod(time, sliceLength());
  }

  @Override
  public long sliceEnd(long start) {
    return start + sliceLength();
  }

  @Override
  public long oldestSlice(long now) {
    return sliceStart(now - length);
  }

  @Override
  public String identity() {
    return "over " + length;
  }

  long sliceLength() {
    return length / SLICES;
  }
}
