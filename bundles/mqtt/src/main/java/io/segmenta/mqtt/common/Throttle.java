package io.segmenta.mqtt.common;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Runs a task on the loop after a request. Requests that come before it has run share that run. */
public final class Throttle {
  private final Loop loop;
  private final Duration delay;
  private final Supplier<Duration> task;
  private final AtomicBoolean requested = new AtomicBoolean();
  private volatile long pausedUntil = System.nanoTime();

  /**
   * @param task does the work, and returns the least time until its next run
   */
  public Throttle(Loop loop, Duration delay, Supplier<Duration> task) {
    this.loop = loop;
    this.delay = delay;
    this.task = task;
  }

  /** May be called from any thread, at any rate. */
  public void request() {
    if (!requested.get() && !requested.getAndSet(true)) {
      long wait = Math.max(delay.toNanos(), pausedUntil - System.nanoTime());
      loop.after(Duration.ofNanos(wait), this::run);
    }
  }

  /** On the loop: keeps the task from running for a while. */
  public void pause(Duration time) {
    pausedUntil = System.nanoTime() + time.toNanos();
  }

  private void run() {
    long early = pausedUntil - System.nanoTime();
    if (early > 0) {
      loop.after(Duration.ofNanos(early), this::run);
      return;
    }
    requested.set(false);
    pause(task.get());
  }
}
