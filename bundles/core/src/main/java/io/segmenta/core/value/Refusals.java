package io.segmenta.core.value;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.RefusedException;
import io.segmenta.core.time.RateLimiter;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.payload.NotInPayloadException;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a value's last reading was refused, and whether that has been reported. */
final class Refusals {
  /** A sensor that alternates between good and bad readings must not fill the log. */
  private final RateLimiter reports = new RateLimiter(2, Duration.ofMinutes(10));

  private @Nullable String cause;
  private boolean harmless;
  private boolean reported;
  private @Nullable String fault;
  private boolean faultReported;
  private @Nullable Problem unreported;

  /** Notes one. A device that is working may leave a value out without being reported. */
  void note(RefusedException refusal, Optional<String> topic, boolean working, long now) {
    cause = Words.cause(refusal);
    harmless = working && refusal instanceof NotInPayloadException;
    if (!reported && !harmless) {
      reported = reports.take(now);
      unreported = reported ? new Problem(Optional.empty(), cause, topic) : null;
    }
  }

  /** Notes whether the result could be worked out. A fault is reported once, until it has ended. */
  void noteResult(Optional<Absence> ownFault, long now) {
    fault = ownFault.map(Absence::cause).orElse(null);
    if (fault == null) {
      faultReported = false;
    } else if (!faultReported && reports.take(now)) {
      faultReported = true;
      unreported = new Problem(Optional.empty(), fault, Optional.empty());
    }
  }

  void clear() {
    cause = null;
    reported = false;
  }

  Optional<String> cause() {
    return Optional.ofNullable(cause == null ? fault : cause);
  }

  /** Returns the cause, unless a working device has only left the value out. */
  Optional<String> seriousCause() {
    return Optional.ofNullable(cause == null || harmless ? fault : cause);
  }

  Optional<Problem> takeUnreported() {
    Optional<Problem> problem = Optional.ofNullable(unreported);
    unreported = null;
    return problem;
  }
}
