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

  /** Within one outage, a failure is reported only if it is of a later kind than the last. */
  private enum Kind {
    MISSING,
    HANG,
    ERROR
  }

  private final String id;
  private final Problems problems;
  // A loose wire would otherwise fill the log.
  private final RateLimiter reportRate = new RateLimiter(10, Duration.ofMinutes(10));

  /** Each refresh may find a mismatch, and the status counts them all. */
  private final RateLimiter mismatches = new RateLimiter(1, Duration.ofHours(24));

  private final List<Problem> reported = new ArrayList<>();
  private Kind reportedKind = Kind.MISSING;

  Outages(String id, Problems problems) {
    this.id = id;
    this.problems = problems;
  }

  /**
   * Reports a failure of the bus: in one outage, at most a hang and then an error.
   *
   * @return when to call again, if the rate limit has held the report back
   */
  long failed(HealthProblem cause, long now) {
    return report(cause.message(), cause.mode() == FailureMode.HANGS ? Kind.HANG : Kind.ERROR, now);
  }

  /** Reports what the display is missing, and returns as {@link #failed} does. */
  long waiting(HealthProblem cause, long now) {
    return report(cause.message(), Kind.MISSING, now);
  }

  synchronized void online() {
    if (!reported.isEmpty()) {
      LOG.info("{}: online again", id);
    }
    reported.forEach(problems::mended);
    reported.clear();
    reportedKind = Kind.MISSING;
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

  // All under the lock, or the end of an outage could be reported before its start.
  private synchronized long report(String cause, Kind kind, long now) {
    Problem problem = Problem.of(id, "offline: " + cause);
    if (reported.contains(problem) || (kind != Kind.MISSING && kind.compareTo(reportedKind) <= 0)) {
      return Time.NEVER;
    }
    if (!reportRate.take(now)) {
      return reportRate.nextAt();
    }
    reported.add(problem);
    reportedKind = kind;
    problems.report(problem);
    return Time.NEVER;
  }
}
