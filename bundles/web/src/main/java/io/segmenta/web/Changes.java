package io.segmenta.web;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.SimulatorListener;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Wakes the open streams when a display changes. With none open, a change costs an increment. */
final class Changes implements DisplayListener, SimulatorListener {
  private long count;
  private boolean ended;

  @Override
  public void changed(Display display) {
    note();
  }

  @Override
  public void pictureChanged(Display display) {
    note();
  }

  @Override
  public void pictureChanged(SimulatedChip chip) {
    note();
  }

  /** Waits for a change beyond this count, or for the timeout, and returns the new count. */
  synchronized long awaitMoreThan(long seen, Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (count == seen && !ended && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return count;
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  /** Tells every stream to close. */
  synchronized void end() {
    ended = true;
    notifyAll();
  }

  private synchronized void note() {
    count++;
    notifyAll();
  }
}
