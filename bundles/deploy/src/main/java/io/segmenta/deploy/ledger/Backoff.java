package io.segmenta.deploy.ledger;

import java.time.Duration;

/** The one schedule of all retries: 5 s, 15 s, 45 s and so on, up to nine hours. */
public final class Backoff {
  private static final Duration FIRST = Duration.ofSeconds(5);
  private static final int LAST_STEP = 8;

  private Backoff() {}

  /** Returns the wait at a step, counted from 0. */
  public static Duration delay(int step) {
    return FIRST.multipliedBy((long) Math.pow(3, Math.min(step, LAST_STEP)));
  }
}
