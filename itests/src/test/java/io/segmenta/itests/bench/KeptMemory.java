package io.segmenta.itests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** The heap that the most kept values take, each with a window of about 31 days that is full. */
final class KeptMemory {
  private static final int VALUES = 1000;
  private static final List<String> KINDS =
      List.of("min", "max", "mean", "change", "increase", "integral");
  private static final Duration LONGEST = Duration.ofDays(31);

  private KeptMemory() {}

  static void run(Rig rig, PrintStream out) throws IOException {
    out.println("| Kept values | Readings | Live heap | More than with none | File |");
    out.println("|--:|--:|--:|--:|--:|");
    double none = measure(rig, 0, 200, 0, out);
    measure(rig, VALUES, 200, none, out);
    measure(rig, VALUES, 2000, none, out);
  }

  private static double measure(Rig rig, int values, int readings, double none, PrintStream out)
      throws IOException {
    String name = "kept-" + values + "-" + readings;
    TestHome home =
        rig.home(name)
            .javaOptions("-XX:MarkSweepDeadRatio=0")
            .configure(configuration(rig, name, values));
    Running gateway = rig.gateway(home, name);
    feed(rig, name, readings);
    double heap = liveMegabytes(gateway);
    assertThat(new ObjectMapper().readTree(home.run("status", "--json").succeeded()).get("values"))
        .filteredOn(value -> value.get("whole").asBoolean())
        .hasSize(values);
    gateway.stop();
    Path file = home.file("data/kept.jsonl");
    out.printf(
        "| %,d | %,d | %.1f MB | %.1f MB | %.1f MB |%n",
        values, readings, heap, values == 0 ? 0 : heap - none, file.toFile().length() / 1e6);
    if (Files.exists(file)) {
      gateway = rig.gateway(home, name);
      heap = liveMegabytes(gateway);
      out.printf("| The same after a restart | | %.1f MB | %.1f MB | |%n", heap, heap - none);
      gateway.stop();
    }
    return heap;
  }

  private static String configuration(Rig rig, String name, int values) {
    StringBuilder yaml =
        new StringBuilder(
            """
            version: 1
            mqtt: {url: '%s', base-topic: %s}
            displays:
              d: {chip: bu91796, bus: 'sim:d', panel: generic-4, fields: {main: {topic: %2$s-meter, path: /n}}}
            values:
              meter: {topic: %2$s-meter, path: /v, timestamp: /t, unit: W}
            """
                .formatted(rig.broker().url(), name));
    for (int i = 0; i < values; i++) {
      yaml.append(
          "  v%d: {from: meter, keep: %s, over: %dm}\n"
              .formatted(i, KINDS.get(i % KINDS.size()), LONGEST.toMinutes() - i));
    }
    return yaml.toString();
  }

  /** Sends readings whose stamps are spread over the last 32 days, and waits for them to count. */
  private static void feed(Rig rig, String name, int readings) throws IOException {
    Random random = new Random(1);
    long span = LONGEST.plusDays(1).toMillis();
    long start = System.currentTimeMillis() - span;
    double total = 1000;
    try (TestClient client = TestClient.connect(rig.broker().url(), name + "/d/state")) {
      for (int n = 1; n <= readings; n++) {
        total += random.nextDouble();
        String reading =
            "{\"n\":%d,\"v\":%s,\"t\":%d}".formatted(n, total, start + span * n / readings);
        rig.publisher().publish(name + "-meter", reading);
        if (n % 100 == 0) {
          client.awaitContaining(name + "/d/state", "\"" + n + "\"");
        }
      }
    }
  }

  private static double liveMegabytes(Running gateway) {
    return Swaps.column(Swaps.histogram(gateway), "Total ", 2) / 1e6;
  }
}
