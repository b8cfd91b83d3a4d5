package io.segmenta.mqtt.common;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Runs a task on the loop once for any number of requests: soon after the first, and not often. */
public final class Throttle {
  private final Loop loop;
  private final Duration delay;
  private final Supplier<Duration> task;
  private final AtomicBoolean requested = new AtomicBoolean();
  private volatile long restsUntil = System.nanoTime();

  /**
   * Makes one.
   *
   * @param task does the work, and returns how long to rest before the next time
   */
  public Throttle(Loop loop, Duration delay, Supplier<Duration> task) {
    this.loop = loop;
    this.delay = delay;
    this.task = task;
  }

  /** May be called from any thread, at any rate. */
  public void request() {
    if (!requested.get() && !requested.getAndSet(true)) {
      long wait = Math.max(delay.toNanos(), restsUntil - System.nanoTime());
      loop.after(Duration.ofNanos(wait), this::run);
    }
  }

  /** On the loop: keeps the task from running for a while. */
  public void rest(Duration time) {
    restsUntil = System.nanoTime() + time.toNanos();
  }

  private void run() {
    long early = restsUntil - System.nanoTime();
    if (early > 0) {
      loop.after(Duration.ofNanos(early), this::run);
      return;
    }
    requested.set(false);
    rest(task.get());
  }
}
