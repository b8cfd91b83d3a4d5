package io.segmenta.core.content;

import io.segmenta.core.settings.Page;
import io.segmenta.core.time.Time;
import java.time.Duration;
import java.util.Optional;

/** Shares the glass between a held notification and the alerts. Whichever came last goes first. */
final class AlertTurns {
  private static final Duration NOTIFICATIONS_TURN = Duration.ofSeconds(5);

  private boolean wasHeld;
  private boolean alertsTurn;
  private long endsAt = Time.NEVER;

  /**
   * Tells whether the alert has the glass in place of a held notification.
   *
   * @param scrollNanos how long the notification's text takes to pass once
   */
  boolean advance(boolean isHeld, Optional<Page> alert, long scrollNanos, long now) {
    if (!isHeld || alert.isEmpty()) {
      alertsTurn = false;
      endsAt = Time.NEVER;
    } else if (endsAt == Time.NEVER || now >= endsAt) {
      alertsTurn = wasHeld && !alertsTurn;
      endsAt =
          now
              + (alertsTurn
                  ? alert.get().duration().toNanos()
                  : Math.max(NOTIFICATIONS_TURN.toNanos(), scrollNanos));
    }
    wasHeld = isHeld;
    return alertsTurn;
  }

  long nextTurn() {
    return endsAt;
  }
}
