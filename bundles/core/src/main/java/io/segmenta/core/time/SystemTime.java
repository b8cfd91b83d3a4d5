package io.segmenta.core.time;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The real clocks, with one timer thread that sleeps until something is due. */
public final class SystemTime implements Time, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SystemTime.class);

  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1, Threads.named("timer"), new ThreadPoolExecutor.DiscardPolicy());

  private final SystemZone zone = new SystemZone(Path.of("/etc"));

  public SystemTime() {
    timer.setRemoveOnCancelPolicy(true);
    timer.prestartCoreThread();
  }

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public Instant wall() {
    return Instant.now();
  }

  @Override
  public ZoneId zone() {
    zone.refresh();
    return ZoneId.systemDefault();
  }

  @Override
  public Future<?> schedule(long deadline, Runnable task) {
    return timer.schedule(() -> run(task), deadline - nanos(), TimeUnit.NANOSECONDS);
  }

  @Override
  public void close() {
    // The next core sees only the changes that come after its start.
    zone.refresh();
    Threads.stop(timer);
  }

  private static void run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      LOG.error("A timed task failed", e);
    }
  }
}
