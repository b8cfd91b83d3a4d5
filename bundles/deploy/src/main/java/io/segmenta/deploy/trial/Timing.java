package io.segmenta.deploy.trial;

import java.time.Duration;

/** The timeouts of a trial. Those of retries are in {@code Backoff}. */
public final class Timing {
  /** Waits are counted in these steps rather than by a clock, which runs on in a suspension. */
  public static final Duration STEP = Duration.ofMillis(20);

  /** What the core allows a plug-in's call. Trouble that is over sooner is a glitch. */
  public static final Duration GLITCH = Duration.ofSeconds(2);

  /** For a display with a new change, so that the old is back within 10 s of the first failure. */
  static final Duration SHORT_WAIT = GLITCH.multipliedBy(2);

  /** For what ran before, and for a connection to the broker. */
  public static final Duration LONG_WAIT = Duration.ofSeconds(10);

  /**
   * Outlasts the core's second chance for a slow plug-in, a slow board's login over TLS, and
   * several refreshes of each chip.
   */
  public static final Duration GRACE = Duration.ofSeconds(20);

  /** Outlasts the system's watchdog, which ends a gateway that a change has frozen. */
  static final Duration YOUNG = Duration.ofMinutes(2);

  /** This long after a change, an outage is far more likely to be a loose wire than its fault. */
  static final Duration RECENT = Duration.ofMinutes(10);

  private Timing() {}
}
