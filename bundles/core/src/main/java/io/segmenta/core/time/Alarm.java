package io.segmenta.core.time;

import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Runs one task at the earliest time asked for. Asking for a later time costs nothing. */
public final class Alarm {
  private final Time time;
  private final Runnable task;
  private long deadline = Time.NEVER;
  private @Nullable Future<?> pending;

  public Alarm(Time time, Runnable task) {
    this.time = time;
    this.task = task;
  }

  public void within(Duration delay) {
    by(time.nanos() + delay.toNanos());
  }

  public synchronized void by(long latest) {
    if (latest < deadline) {
      cancel();
      deadline = latest;
      pending = time.schedule(latest, () -> fire(latest));
    }
  }

  public synchronized boolean isSet() {
    return pending != null;
  }

  public synchronized void cancel() {
    if (pending != null) {
      pending.cancel(false);
    }
    pending = null;
    deadline = Time.NEVER;
  }

  private void fire(long due) {
    synchronized (this) {
      if (due != deadline) {
        return;
      }
      pending = null;
      deadline = Time.NEVER;
    }
    task.run();
  }
}
