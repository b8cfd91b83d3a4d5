package io.segmenta.core.time;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.LoggerFactory;

/** Starts and stops the core's threads. None of them keeps the process alive. */
public final class Threads {

  /** An idle thread ends at once, and one that is stuck in a plug-in is not worth waiting for. */
  private static final Duration STOP_TIMEOUT = Duration.ofMillis(200);

  private Threads() {}

  public static ThreadFactory named(String job) {
    return task -> {
      Thread thread = new Thread(task, "segmenta-" + job);
      thread.setDaemon(true);
      // An inherited loader could be a plug-in's, which would then never be collected.
      thread.setContextClassLoader(null);
      return thread;
    };
  }

  /** Returns a pool in which no task waits for another, and that has no thread while idle. */
  public static ExecutorService onDemand(String job) {
    return new ThreadPoolExecutor(
        0,
        Integer.MAX_VALUE,
        // Outlasts the pause between two writes of the state.
        10,
        TimeUnit.SECONDS,
        new SynchronousQueue<>(),
        named(job),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Stops a pool, but does not wait for a thread that is stuck in a bus or a plug-in. */
  public static void stop(ExecutorService pool) {
    pool.shutdownNow();
    try {
      pool.awaitTermination(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for some work to end, or for a timeout. */
  public static void await(Future<?> work, Duration timeout) {
    try {
      work.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(Threads.class).debug("Going on without waiting", e);
    }
  }
}
