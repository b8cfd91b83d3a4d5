package io.segmenta.launcher;

import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;

/** Ends the process in one way, whether a command has finished or a signal has come. */
final class Exit {
  /** Has the deployer count this end against the jars that are on trial. */
  private static final String DEATH = "segmenta.death";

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

  /** Has the coming end count as a crash, though it is an orderly one. */
  static void countAsCrash() {
    System.setProperty(DEATH, "true");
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
      foreignCaller().ifPresent(Exit::endedBy);
      STEPS.forEach(Runnable::run);
    } finally {
      // Halting sets the exit code after a signal, and waits for no library's shutdown hook.
      Runtime.getRuntime().halt(code);
    }
  }

  // Whatever code it has asked for, systemd must start the gateway again.
  private static void endedBy(String caller) {
    code = LaunchException.FAILED;
    countAsCrash();
    LoggerFactory.getLogger(Exit.class).error("{} has ended the process", caller);
  }

  /** Returns the class of a plug-in or library that is waiting in {@link System#exit}. */
  private static Optional<String> foreignCaller() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(stack -> callerOfExit(stack).stream())
        .filter(caller -> !caller.equals(Exit.class.getName()))
        .findFirst();
  }

  private static Optional<String> callerOfExit(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .dropWhile(frame -> !isExit(frame))
        .dropWhile(Exit::isExit)
        .map(StackTraceElement::getClassName)
        .findFirst();
  }

  // A signal goes through neither class.
  private static boolean isExit(StackTraceElement frame) {
    return frame.getMethodName().equals("exit")
        && (frame.getClassName().equals(Runtime.class.getName())
            || frame.getClassName().equals(System.class.getName()));
  }
}
