package io.segmenta.core.bus;

import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Time;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Knows when a port is to read keys. With no scan it sets no timer. */
final class Polling {
  private final Runnable askForTurn;
  private final Alarm alarm;
  private @Nullable KeyScan scan;
  private boolean due;

  Polling(Time time, Runnable askForTurn) {
    this.askForTurn = askForTurn;
    alarm = new Alarm(time, this::fire);
  }

  void use(@Nullable KeyScan next) {
    synchronized (this) {
      if (next == null ? scan == null : next.equals(scan)) {
        return;
      }
      scan = next;
      alarm.cancel();
    }
    fire();
  }

  /** Returns the scan whose time has come. It stays due until a reading has been made. */
  synchronized @Nullable KeyScan due() {
    return due ? scan : null;
  }

  synchronized void againIn(Duration wait) {
    due = false;
    if (scan != null) {
      alarm.within(wait);
    }
  }

  private void fire() {
    synchronized (this) {
      due = true;
    }
    if (due() != null) {
      askForTurn.run();
    }
  }
}
