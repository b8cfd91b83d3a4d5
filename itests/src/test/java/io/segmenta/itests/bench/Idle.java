package io.segmenta.itests.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** How often each thread wakes while a value stands still, with and without the refresh. */
final class Idle {
  /** Long enough for the state to be saved, and for spare threads to end. */
  private static final Duration SETTLING = Duration.ofSeconds(20);

  private static final Duration WATCH = Duration.ofSeconds(60);

  /** The threads that any JVM has. All others count as ours, Felix's included. */
  private static final Pattern JVM =
      Pattern.compile(
          "java|VM .*|C[12] Compiler.*|Sweeper.*|Service Thread|Monitor Deflati|Signal Disp.*"
              + "|Reference Handl|Finalizer|Common-Cleaner|Notification Th");

  private Idle() {}

  static void run(Rig rig, PrintStream out) throws IOException {
    List<Proc> gateways =
        List.of(
            new Proc(rig.gateway("usual", new Bu91796Glass(), "").pid()),
            new Proc(rig.gateway("i2c", new Bu91796Glass(), ", refresh: off").pid()),
            new Proc(rig.gateway("spi", Max7219Glass.updated(), ", refresh: off").pid()));
    Pace.sleep(SETTLING);
    List<Map<String, Proc.Task>> before = new ArrayList<>();
    for (Proc gateway : gateways) {
      before.add(gateway.tasks());
    }
    Pace.sleep(WATCH);
    Map<String, long[]> wakes = new TreeMap<>();
    for (int i = 0; i < gateways.size(); i++) {
      for (Map.Entry<String, Long> thread : wakesSince(before.get(i), gateways.get(i)).entrySet()) {
        wakes.computeIfAbsent(thread.getKey(), name -> new long[3])[i] = thread.getValue();
      }
    }

    out.printf(
        "| Wake-ups in %d s | Whose | BU91796 | BU91796, no refresh | MAX7219, no refresh |%n",
        WATCH.toSeconds());
    out.println("|---|---|--:|--:|--:|");
    wakes.forEach(
        (name, counts) -> {
          String whose = JVM.matcher(name).matches() ? "the JVM's" : "ours";
          out.printf("| %s | %s | %d | %d | %d |%n", name, whose, counts[0], counts[1], counts[2]);
        });
  }

  private static Map<String, Long> wakesSince(Map<String, Proc.Task> before, Proc process)
      throws IOException {
    Map<String, Proc.Task> now = process.tasks();
    Map<String, Long> wakes = new HashMap<>();
    now.forEach(
        (id, task) -> {
          long earlier = before.containsKey(id) ? before.get(id).sleeps() : 0;
          wakes.merge(task.name(), task.sleeps() - earlier, Long::sum);
        });
    // A thread that has ended woke at least once, to do so.
    before.forEach(
        (id, task) -> wakes.merge(task.name(), now.containsKey(id) ? 0L : 1L, Long::sum));
    wakes.values().removeIf(count -> count == 0);
    return wakes;
  }
}
