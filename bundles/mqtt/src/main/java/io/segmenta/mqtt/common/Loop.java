package io.segmenta.mqtt.common;

import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bridge's one thread. It sleeps while nothing is due, and drops tasks once it is closed. */
public final class Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Loop.class);

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(1, this::newThread, new ThreadPoolExecutor.DiscardPolicy());
  private volatile @Nullable Thread worker;

  public Loop() {
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  public void run(Runnable task) {
    after(Duration.ZERO, task);
  }

  /** Runs a task at once if this is the loop's thread, and otherwise queues it. */
  public void soonest(Runnable task) {
    if (Thread.currentThread().equals(worker)) {
      task.run();
    } else {
      run(task);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failure.
  public void after(Duration delay, Runnable task) {
    executor.schedule(() -> guarded(task), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Finishes the tasks that are due, and tells whether they ended within the timeout. */
  public boolean close(Duration timeout) {
    executor.shutdown();
    try {
      return executor.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  public static void guarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | LinkageError e) {
      LOG.error("A task of the MQTT bridge failed; the bridge keeps running", e);
    }
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "segmenta-mqtt");
    thread.setDaemon(true);
    worker = thread;
    return thread;
  }
}
