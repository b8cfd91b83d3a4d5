package io.segmenta.demo;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A thread that repeats a task, with a pause in between. */
final class Ticker {
  private final Thread thread;

  Ticker(String name, Duration pause, Runnable task) {
    thread = new Thread(() -> repeat(task, pause), name);
    thread.setDaemon(true);
    thread.start();
  }

  private static void repeat(Runnable task, Duration pause) {
    while (!Thread.currentThread().isInterrupted()) {
      task.run();
      LockSupport.parkNanos(pause.toNanos());
    }
  }

  /** Waits for the task, but not for one that is stuck on a full pipe. */
  void stop() throws InterruptedException {
    thread.interrupt();
    thread.join(2000);
  }
}
