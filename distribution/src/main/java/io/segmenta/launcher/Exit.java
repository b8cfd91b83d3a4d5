package io.segmenta.launcher;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Ends the process in one way, whether a command has finished or a signal has come. */
final class Exit {
  private static final Deque<Runnable> STEPS = new ConcurrentLinkedDeque<>();

  private static volatile boolean underWay;
  private static volatile int code = 143; // As a shell reports SIGTERM.

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Exit::finish, "segmenta-exit"));
  }

  private Exit() {}

  /** Adds a step to take before those added earlier. */
  static void onExit(Runnable step) {
    STEPS.push(step);
  }

  /** Makes a signal the normal end of this command. */
  static void expectSignal() {
    code = 0;
  }

  static boolean isUnderWay() {
    return underWay;
  }

  static void with(int exitCode) {
    if (!underWay) {
      code = exitCode;
    }
    System.exit(exitCode);
  }

  private static void finish() {
    underWay = true;
    try {
      STEPS.forEach(Runnable::run);
    } finally {
      // Halting sets the exit code after a signal, and waits for no library's shutdown hook.
      Runtime.getRuntime().halt(code);
    }
  }
}
