package io.segmenta.mqtt.client;

import java.time.Duration;

/**
 * Tells when to let a flood pile up before reading on. Waking up for each message would cost the
 * broker and us more than the messages do, and delay the last of them.
 */
final class FloodPause {
  static final long PAUSE_NANOS = Duration.ofMillis(1).toNanos();

  /** A read that had to wait longer than this ends a flood. */
  private static final long PROMPT_NANOS = PAUSE_NANOS / 4;

  /** More than a burst of commands, which must not wait. */
  private static final int FLOOD_READS = 50;

  private int promptReads;

  /**
   * Notes a read.
   *
   * @param filled whether it filled its buffer, so that more is waiting already
   * @return whether to pause before the next
   */
  boolean noteRead(long waitedNanos, boolean filled) {
    promptReads = waitedNanos < PROMPT_NANOS ? Math.min(FLOOD_READS, promptReads + 1) : 0;
    return promptReads == FLOOD_READS && !filled;
  }
}
