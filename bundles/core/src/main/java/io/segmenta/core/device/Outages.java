package io.segmenta.core.device;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.core.time.RateLimiter;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the user once when a display goes offline, and once when it is back. */
final class Outages {
  private static final Logger LOG = LoggerFactory.getLogger(Outages.class);

  /** Within one outage, a failure is only news if it says more than what has been told. */
  private enum Kind {
    LACK,
    HANG,
    ERROR
  }

  private final String id;
  private final Problems problems;
  // A loose wire would otherwise fill the log.
  private final RateLimiter allowance = new RateLimiter(10, Duration.ofMinutes(10));

  /** Each refresh may find a mismatch, and the status counts them all. */
  private final RateLimiter mismatches = new RateLimiter(1, Duration.ofHours(24));

  private final List<Problem> told = new ArrayList<>();
  private Kind toldOf = Kind.LACK;

  Outages(String id, Problems problems) {
    this.id = id;
    this.problems = problems;
  }

  /**
   * Takes a failure of the bus. A hang may turn out to have a cause; a second one is no news.
   *
   * @return when to call again, if it has to be held back and still lasts then
   */
  long failed(HealthProblem cause, long now) {
    return report(cause.message(), cause.mode() == FailureMode.HANGS ? Kind.HANG : Kind.ERROR, now);
  }

  /** Takes what the display lacks, and returns as {@link #failed} does. */
  long waiting(HealthProblem cause, long now) {
    return report(cause.message(), Kind.LACK, now);
  }

  synchronized void online() {
    if (!told.isEmpty()) {
      LOG.info("{}: online again", id);
    }
    told.forEach(problems::mended);
    told.clear();
    toldOf = Kind.LACK;
  }

  void mismatched(long now) {
    boolean tell;
    synchronized (this) {
      tell = mismatches.take(now);
    }
    if (tell) {
      LOG.warn(
          "{}: the chip's registers read back wrong, so it may have lost power or taken noise."
              + " Each refresh restores them, and status counts the mismatches",
          id);
    }
  }

  // All under the lock, or the end of an outage could be told before its start.
  private synchronized long report(String cause, Kind kind, long now) {
    Problem problem = Problem.of(id, "offline: " + cause);
    if (told.contains(problem) || (kind != Kind.LACK && kind.compareTo(toldOf) <= 0)) {
      return Time.NEVER;
    }
    if (!allowance.take(now)) {
      return allowance.nextAt();
    }
    told.add(problem);
    toldOf = kind;
    problems.report(problem);
    return Time.NEVER;
  }
}
