package io.segmenta.core.time;

import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.Future;

/** The clocks, and a timer on the monotonic one. */
public interface Time {
  /** The deadline of something that is not going to happen. */
  long NEVER = Long.MAX_VALUE;

  /** Returns the monotonic clock, in nanoseconds. */
  long nanos();

  /** Returns the system time, which may jump. */
  Instant wall();

  /** Returns the system's time zone, having made it Java's default if it has changed. */
  default ZoneId zone() {
    return ZoneId.systemDefault();
  }

  /** Runs a short task when {@link #nanos()} reaches the deadline, unless it is cancelled. */
  Future<?> schedule(long deadline, Runnable task);

  default Moment now() {
    return new Moment(nanos(), wall());
  }
}
