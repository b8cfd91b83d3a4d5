package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.Update;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The wizard's temporary use of a glass. The page must keep renewing it. Once it expires, the glass
 * shows its own content again.
 */
final class GlassLease {
  static final Duration TERM = Duration.ofSeconds(10);

  private final Display display;
  private final ScheduledExecutorService timer;
  private final Duration term;
  private @Nullable ScheduledFuture<?> expiry;
  private long renewals;
  private boolean wasOff;
  private Blink blink = Blink.OFF;

  GlassLease(Display display, ScheduledExecutorService timer, Duration term) {
    this.display = display;
    this.timer = timer;
    this.term = term;
  }

  boolean isOf(Display other) {
    return display.equals(other);
  }

  /** Lights only these pins, and renews the lease. */
  synchronized void light(Frame pins) {
    Update.Builder update = Update.builder().test(TestPattern.ALL_OFF).pins(pins);
    DisplayState state = display.state();
    if (!state.power()) {
      wasOff = true;
      update.power(true);
    }
    if (state.blink() != Blink.OFF) {
      blink = state.blink();
      update.blink(Blink.OFF);
    }
    long renewal = ++renewals;
    if (expiry != null) {
      expiry.cancel(false);
    }
    expiry = timer.schedule(() -> expire(renewal), term.toMillis(), TimeUnit.MILLISECONDS);
    display.apply(update.build());
  }

  /** Restores the display, if it is leased. */
  synchronized void release() {
    if (expiry == null) {
      return;
    }
    expiry.cancel(false);
    expiry = null;
    Update.Builder update = Update.builder().test(TestPattern.OFF).pins(Frame.EMPTY);
    if (wasOff) {
      update.power(false);
    }
    if (blink != Blink.OFF) {
      update.blink(blink);
    }
    wasOff = false;
    blink = Blink.OFF;
    try {
      display.apply(update.build());
    } catch (RefusedException e) {
      LoggerFactory.getLogger(GlassLease.class)
          .debug("The display has gone, and its pins with it", e);
    }
  }

  private synchronized void expire(long renewal) {
    if (renewal == renewals) {
      release();
    }
  }
}
