package io.segmenta.mqtt;

import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bridge's one thread. It sleeps while nothing is due, and drops tasks once it is closed. */
final class Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Loop.class);

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(1, Loop::newThread, new ThreadPoolExecutor.DiscardPolicy());

  Loop() {
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  void run(Runnable task) {
    after(Duration.ZERO, task);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failure.
  void after(Duration delay, Runnable task) {
    executor.schedule(() -> guarded(task), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Finishes the tasks that are due, and tells whether that took no longer than this. */
  boolean close(Duration patience) {
    executor.shutdown();
    try {
      return executor.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  static void guarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | LinkageError e) {
      LOG.error("The MQTT bridge met a fault, and carries on", e);
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "segmenta-mqtt");
    thread.setDaemon(true);
    return thread;
  }
}
