package io.segmenta.itests.bench;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Lets a loop run at an even rate. */
final class Pace {
  private final long period;
  private long next = System.nanoTime();

  Pace(int perSecond) {
    period = Duration.ofSeconds(1).toNanos() / perSecond;
  }

  static void sleep(Duration time) {
    sleepUntil(System.nanoTime() + time.toNanos());
  }

  void awaitTurn() {
    next += period;
    sleepUntil(next);
  }

  private static void sleepUntil(long nanos) {
    while (System.nanoTime() < nanos) {
      LockSupport.parkNanos(nanos - System.nanoTime());
    }
  }
}
