package io.segmenta.itests.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the benchmarks that its argument names, or all, and prints their figures as Markdown. */
public final class Benchmarks {
  private Benchmarks() {}

  private interface Benchmark {
    void run(Rig rig, PrintStream out) throws Exception;
  }

  /** Takes {@code all}, or names with commas between them. */
  public static void main(String[] args) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("bytes", (rig, out) -> BusBytes.print(out));
    all.put("clocks", (rig, out) -> ClockCycles.print(out));
    all.put("keys", (rig, out) -> KeyLatency.run(out));
    all.put("latency", Latency::run);
    all.put("flood", Flood::run);
    all.put("scale", Scale::run);
    all.put("growth", Growth::run);
    all.put("payload", LargePayload::run);
    all.put("previous", PreviousRelease::run);
    all.put("previous-messages", PreviousMessages::run);
    all.put("traffic", Traffic::run);
    all.put("start", Start::run);
    all.put("memory", Footprint::run);
    all.put("kept", KeptMemory::run);
    all.put("idle", Idle::run);
    all.put("swaps", Swaps::run);
    all.put("rollout", Rollouts::run);

    String asked = args.length == 0 ? "all" : args[0];
    List<String> names =
        List.copyOf(asked.equals("all") ? all.keySet() : List.of(asked.split(",")));
    if (!all.keySet().containsAll(names)) {
      System.err.println("No benchmark is called " + asked + "; choose all, or of " + all.keySet());
      System.exit(2);
    }

    Locale.setDefault(Locale.ROOT);
    System.out.println(machine());
    for (String name : names) {
      System.out.printf("%n## %s%n%n", name);
      try (Rig rig = new Rig(name)) {
        all.get(name).run(rig, System.out);
      }
    }
  }

  private static String machine() throws IOException {
    return "%s, %d cores, Linux %s, Java %s, load %s"
        .formatted(
            Proc.field(Path.of("/proc/cpuinfo"), "model name"),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.version"),
            Runtime.version(),
            Files.readString(Path.of("/proc/loadavg")).split(" ", 2)[0]);
  }
}
