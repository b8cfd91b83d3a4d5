package io.segmenta.support.plugins;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits in short steps and counts them, so that suspending the process causes no timeout. */
public final class CountedWait {
  /** One suspension uses up at most this much of the timeout. */
  private static final long STEP_MILLIS = 100;

  private CountedWait() {}

  /** Waits for a result. A timeout does not cancel the work. */
  public static <T> T await(Future<T> work, Duration timeout)
      throws ExecutionException, TimeoutException, InterruptedException {
    for (long left = timeout.toMillis(); ; left -= STEP_MILLIS) {
      try {
        return work.get(Math.min(left, STEP_MILLIS), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (left <= STEP_MILLIS) {
          throw e;
        }
      }
    }
  }
}
