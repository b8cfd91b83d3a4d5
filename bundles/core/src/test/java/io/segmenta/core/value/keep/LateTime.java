package io.segmenta.core.value.keep;

import io.segmenta.core.time.Time;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Clocks that move in large steps. A timer runs at the end of its step, so years pass quickly. */
final class LateTime implements Time {
  private record Task(long deadline, FutureTask<?> work) {}

  private final List<Task> tasks = new ArrayList<>();
  private long nanos;
  long millis;

  LateTime(String start) {
    millis = Instant.parse(start).toEpochMilli();
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant wall() {
    return Instant.ofEpochMilli(millis);
  }

  @Override
  public Future<?> schedule(long deadline, Runnable task) {
    FutureTask<?> work =
        new FutureTask<>(task, null) {
          @Override
          protected void setException(Throwable failure) {
            throw new AssertionError("a timer failed", failure);
          }
        };
    tasks.add(new Task(deadline, work));
    return work;
  }

  void pass(long step) {
    millis += step;
    nanos += step * 1_000_000;
  }

  void runTimers() {
    List<Task> due = tasks.stream().filter(it -> it.deadline() <= nanos).toList();
    tasks.removeIf(it -> it.deadline() <= nanos || it.work().isCancelled());
    due.forEach(it -> it.work().run());
  }

  void dropTimers() {
    tasks.clear();
  }
}
