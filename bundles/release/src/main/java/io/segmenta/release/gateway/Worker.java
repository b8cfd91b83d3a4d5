package io.segmenta.release.gateway;

import java.time.Duration;
import java.util.concurrent.Executor;

/** Runs tasks one at a time, at once or later by the monotonic clock. */
interface Worker extends Executor {
  /** Runs a task after a while, unless the returned action cancels it first. */
  Runnable after(Duration delay, Runnable task);
}
