package io.segmenta.core.display;

import io.segmenta.core.time.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread on which displays are planned and connected, in the order of the requests. */
final class BinderThread {
  private static final Logger LOG = LoggerFactory.getLogger(BinderThread.class);

  private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("core"));
  private final AtomicInteger tasks = new AtomicInteger();

  /** Runs a task on the calling thread, and logs what it throws. */
  static void attempt(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      LOG.error("Cannot connect the displays to their plug-ins", e);
    }
  }

  void later(Runnable task) {
    tasks.incrementAndGet();
    try {
      thread.execute(
          () -> {
            attempt(task);
            tasks.decrementAndGet();
          });
    } catch (RejectedExecutionException e) {
      LOG.debug("The core has stopped", e);
    }
  }

  /** Runs a task after those that are waiting, and returns its result. */
  <T> T call(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, thread).join();
  }

  boolean isIdle() {
    return tasks.get() == 0;
  }

  boolean isStopped() {
    return thread.isShutdown();
  }

  void stop() {
    Threads.stop(thread);
  }
}
