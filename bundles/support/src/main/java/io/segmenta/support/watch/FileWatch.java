package io.segmenta.support.watch;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that sleeps until files change, and then runs a task. It follows paths rather than
 * folders: a folder may be missing, be replaced or lie behind links, and so may a linked file's
 * target. It polls only where the system refuses to watch.
 */
public final class FileWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FileWatch.class);

  /** After this many quiet times the task runs anyway, in case a file never stops changing. */
  private static final int MAX_QUIET_TIMES = 20;

  /** Quick enough for someone who waits for an edit, and no load on a small board. */
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);

  /** A task that is stuck must not hold up the stop of its bundle. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

  private static final long NEVER = Long.MAX_VALUE;

  private final Duration quietTime;
  private final Map<Path, Predicate<String>> folders;
  private final Runnable task;
  private final Thread thread;
  private final long origin = System.nanoTime();
  private @Nullable WatchedFolders watched;
  private boolean warned;
  private volatile @Nullable WatchService service;
  private volatile boolean cancelled;

  // Guarded by this.
  private long due = NEVER;
  private boolean asleep;

  /**
   * Notes changes from now on, and runs the task for them once it is started.
   *
   * @param quietTime how long the files must stay unchanged before the task runs
   * @param folders each folder, with a test for the names in it that matter
   */
  public FileWatch(
      String threadName, Duration quietTime, Map<Path, Predicate<String>> folders, Runnable task) {
    this.quietTime = quietTime;
    this.folders = Map.copyOf(folders);
    this.task = task;
    thread = new Thread(this::run, threadName);
    thread.setDaemon(true);
    updateWatches();
  }

  public void start() {
    thread.start();
  }

  /** Makes the task run within this delay, even if nothing changes. */
  public synchronized void callWithin(Duration delay) {
    due = Math.min(due, now() + delay.toNanos());
    if (asleep) {
      thread.interrupt();
    }
  }

  /** Stops further runs, and interrupts the task if it is running. */
  public synchronized void cancel() {
    cancelled = true;
    thread.interrupt();
  }

  /** Cancels, and waits a moment for a running task to end. */
  @Override
  public void close() {
    cancel();
    try {
      thread.join(STOP_TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    try {
      WatchService open = service;
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      LOG.debug("{} did not close cleanly", thread.getName(), e);
    }
  }

  private void run() {
    long latest = NEVER;
    long quietAt = NEVER;
    try {
      while (!cancelled) {
        if (awaitChange(quietAt)) {
          latest = Math.min(latest, now() + MAX_QUIET_TIMES * quietTime.toNanos());
          quietAt = Math.min(latest, now() + quietTime.toNanos());
        }
        if (wakeIfDue(quietAt)) {
          latest = NEVER;
          quietAt = NEVER;
          updateWatches();
          runTask();
        }
      }
    } catch (ClosedWatchServiceException e) {
      LOG.debug("{} is closed", thread.getName(), e);
    }
  }

  /** Sleeps until a change or the deadline, and tells whether a watched file changed. */
  private boolean awaitChange(long quietAt) {
    WatchService open = service;
    try {
      long nanos = fallAsleep(quietAt);
      if (open == null || watched == null) {
        NANOSECONDS.sleep(nanos);
        return false;
      }
      WatchKey key = open.poll(nanos, NANOSECONDS);
      return key != null && watched.matters(key);
    } catch (InterruptedException woken) {
      return false;
    }
  }

  private synchronized long fallAsleep(long quietAt) {
    asleep = true;
    return deadline(quietAt) - now();
  }

  private synchronized boolean wakeIfDue(long quietAt) {
    asleep = false;
    // An interrupt that was only meant to end the sleep must not reach the task.
    Thread.interrupted();
    if (cancelled || now() < deadline(quietAt)) {
      return false;
    }
    due = NEVER;
    return true;
  }

  // A requested run also waits for the quiet time, or it might read a half-written file.
  private long deadline(long quietAt) {
    return quietAt == NEVER ? due : quietAt;
  }

  // Before the task reads anything, so that no later change can be missed.
  private void updateWatches() {
    try {
      WatchService open = service;
      if (open == null) {
        open = FileSystems.getDefault().newWatchService();
        service = open;
      }
      WatchedFolders next = new WatchedFolders(open, folders);
      if (watched != null) {
        watched.cancelUnusedBy(next);
      }
      watched = next;
      next.failure().ifPresent(this::poll);
    } catch (IOException e) {
      poll(Words.cause(e));
    }
  }

  private void poll(String cause) {
    if (!warned) {
      LOG.warn("Files cannot be watched, so they are polled: {}", cause);
    }
    warned = true;
    callWithin(POLL_INTERVAL);
  }

  private void runTask() {
    try {
      task.run();
    } catch (RuntimeException | LinkageError e) {
      if (!cancelled) {
        LOG.error("{} failed", thread.getName(), e);
      }
    }
  }

  private long now() {
    return System.nanoTime() - origin;
  }
}
