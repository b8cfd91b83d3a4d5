package io.segmenta.support.plugins;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits in short steps and counts them, so that a suspended process uses up no patience. */
public final class CountedWait {
  /** The most that one suspension costs. */
  private static final long STEP_MILLIS = 100;

  private CountedWait() {}

  /** Returns the result of some work, which goes on if it is not done within the limit. */
  public static <T> T await(Future<T> work, Duration limit)
      throws ExecutionException, TimeoutException, InterruptedException {
    for (long left = limit.toMillis(); ; left -= STEP_MILLIS) {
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
