package io.segmenta.release.gateway;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker whose thread exists only while there is work. */
final class WorkerThread implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerThread.class);

  /** Outlasts the pauses within one burst of work, such as a start. */
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(2);

  private final ScheduledThreadPoolExecutor executor;

  WorkerThread(String name) {
    executor =
        new ScheduledThreadPoolExecutor(
            1, task -> new Thread(task, name), new ThreadPoolExecutor.DiscardPolicy());
    executor.setKeepAliveTime(KEEP_ALIVE.toMillis(), TimeUnit.MILLISECONDS);
    executor.allowCoreThreadTimeOut(true);
    executor.setRemoveOnCancelPolicy(true);
  }

  @Override
  public void execute(Runnable task) {
    executor.execute(() -> run(task));
  }

  @Override
  public Runnable after(Duration delay, Runnable task) {
    Future<?> future = executor.schedule(() -> run(task), delay.toMillis(), TimeUnit.MILLISECONDS);
    return () -> future.cancel(false);
  }

  /** Interrupts the task that runs, and drops the others. */
  void stop() {
    executor.shutdownNow();
  }

  private static void run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      LOG.error("Handling a release failed", e);
    }
  }
}
