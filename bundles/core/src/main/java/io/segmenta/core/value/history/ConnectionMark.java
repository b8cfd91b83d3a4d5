package io.segmenta.core.value.history;

import io.segmenta.core.time.Time;
import java.time.Duration;

/** One connection to the broker. A device's availability status counts only on that one. */
public final class ConnectionMark {
  /** Bridges a reconnect, after which the status comes again. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private long lostAt = Time.NEVER;

  public void lose(long now) {
    lostAt = Math.min(lostAt, now);
  }

  public boolean isLost() {
    return lostAt != Time.NEVER;
  }

  public long countsUntil() {
    return isLost() ? lostAt + GRACE.toNanos() : Time.NEVER;
  }
}
