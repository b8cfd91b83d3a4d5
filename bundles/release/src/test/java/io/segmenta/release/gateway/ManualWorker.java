package io.segmenta.release.gateway;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Runs tasks only as the test lets time pass. */
final class ManualWorker implements Worker {
  private record Task(Duration due, long order, Runnable work) {}

  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparing(Task::due).thenComparing(Task::order));
  private Duration now = Duration.ZERO;
  private long added;

  @Override
  public void execute(Runnable task) {
    after(Duration.ZERO, task);
  }

  @Override
  public Runnable after(Duration delay, Runnable work) {
    Task task = new Task(now.plus(delay), added++, work);
    tasks.add(task);
    return () -> tasks.remove(task);
  }

  Duration now() {
    return now;
  }

  int waiting() {
    return tasks.size();
  }

  void pass(Duration time) {
    Duration end = now.plus(time);
    while (!tasks.isEmpty() && tasks.peek().due().compareTo(end) <= 0) {
      Task task = tasks.remove();
      now = task.due();
      task.work().run();
    }
    now = end;
  }
}
