package io.segmenta.itests.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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
    Proc usual = new Proc(rig.gateway("usual", new Bu91796Glass(), "").pid());
    Proc still = new Proc(rig.gateway("still", new Bu91796Glass(), ", refresh: off").pid());
    Pace.sleep(SETTLING);
    Map<String, Proc.Task> usualBefore = usual.tasks();
    Map<String, Proc.Task> stillBefore = still.tasks();
    Pace.sleep(WATCH);
    Map<String, Long> usualWakes = wakesSince(usualBefore, usual);
    Map<String, Long> stillWakes = wakesSince(stillBefore, still);

    out.printf("| Wake-ups in %d s | Whose | `refresh: 5s` | `refresh: off` |%n", WATCH.toSeconds());
    out.println("|---|---|--:|--:|");
    Set<String> names = new TreeSet<>(usualWakes.keySet());
    names.addAll(stillWakes.keySet());
    for (String name : names) {
      out.printf(
          "| %s | %s | %d | %d |%n",
          name,
          JVM.matcher(name).matches() ? "the JVM's" : "ours",
          usualWakes.getOrDefault(name, 0L),
          stillWakes.getOrDefault(name, 0L));
    }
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
    before.forEach((id, task) -> wakes.merge(task.name(), now.containsKey(id) ? 0L : 1L, Long::sum));
    wakes.values().removeIf(count -> count == 0);
    return wakes;
  }
}
