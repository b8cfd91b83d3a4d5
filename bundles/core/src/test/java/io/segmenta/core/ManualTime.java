package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.core.time.Time;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Clocks that move only when a test says so. */
final class ManualTime implements Time {
  private record Task(long deadline, long order, FutureTask<?> work) {}

  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::deadline).thenComparingLong(Task::order));
  private long nanos = Duration.ofHours(1).toNanos();
  private Instant wall = Instant.parse("2026-03-09T07:15:30Z");
  private long scheduled;
  int wakeUps;

  @Override
  public synchronized long nanos() {
    return nanos;
  }

  @Override
  public synchronized Instant wall() {
    return wall;
  }

  @Override
  public synchronized Future<?> schedule(long deadline, Runnable task) {
    FutureTask<?> work = new FutureTask<>(task, null);
    tasks.add(new Task(deadline, scheduled++, work));
    return work;
  }

  synchronized void setWall(String time) {
    wall = Instant.parse(time);
  }

  void advance(Duration by, Runnable afterEachTask) {
    long end = nanos() + by.toNanos();
    for (FutureTask<?> due = next(end); due != null; due = next(end)) {
      if (!due.isCancelled()) {
        wakeUps++;
        due.run();
        assertThat(due).succeedsWithin(Duration.ZERO);
        afterEachTask.run();
      }
    }
  }

  private synchronized FutureTask<?> next(long end) {
    Task task = !tasks.isEmpty() && tasks.peek().deadline() <= end ? tasks.poll() : null;
    long to = Math.max(nanos, task == null ? end : task.deadline());
    wall = wall.plusNanos(to - nanos);
    nanos = to;
    return task == null ? null : task.work();
  }
}
