package io.segmenta.itests.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What a gateway keeps as its drivers are swapped, each under a display of its own. */
final class Swaps {
  private static final int SWAPS = Integer.getInteger("bench.swaps", 10_000);
  private static final int ROWS = 10;

  /** Each module, and a chip of it. */
  private static final List<List<String>> DRIVERS =
      List.of(
          List.of("driver-bu9179x", "bu91796"),
          List.of("driver-bu9795", "bu9795"),
          List.of("driver-bu97950", "bu97950"),
          List.of("driver-pcf8576", "pcf8576"),
          List.of("driver-ht1621", "ht1621"));

  private Swaps() {}

  static void run(Rig rig, PrintStream out) throws IOException {
    StringBuilder yaml =
        new StringBuilder(
            "version: 1\nmqtt: {url: '%s', base-topic: swaps}\ndisplays:\n"
                .formatted(rig.broker().url()));
    for (List<String> driver : DRIVERS) {
      yaml.append(
          "  %1$s: {chip: %1$s, bus: 'sim:%1$s', panel: generic-4, fields: {main: {value: 42}}}\n"
              .formatted(driver.get(1)));
    }
    // Else a full collection leaves some garbage in place, and the figures go up and down.
    TestHome home =
        rig.home("swaps").javaOptions("-XX:MarkSweepDeadRatio=0").configure(yaml.toString());
    Running gateway = rig.gateway(home, "swaps");
    List<BundleJar> jars = DRIVERS.stream().map(it -> BundleJar.shipped(it.get(0))).toList();

    out.println("| Swaps | Live heap | Class loaders | Threads | Resident |");
    out.println("|--:|--:|--:|--:|--:|");
    int rounds = SWAPS / jars.size();
    for (int round = 1; round <= rounds; round++) {
      swap(home, gateway, jars, "9.0." + round);
      if (round == 1 || round % (rounds / ROWS) == 0) {
        assertServing(home, "9.0." + round);
        print(out, round * jars.size(), gateway);
      }
    }
  }

  private static void swap(TestHome home, Running gateway, List<BundleJar> jars, String version) {
    int logged = gateway.log().length();
    for (int i = 0; i < jars.size(); i++) {
      home.deploy(i + ".jar", jars.get(i).version(version).bytes());
    }
    await()
        .atMost(Running.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20))
        .until(
            () ->
                gateway
                        .log()
                        .substring(logged)
                        .lines()
                        .filter(line -> line.contains("Deployed") && line.endsWith(version + ")"))
                        .count()
                    >= jars.size());
  }

  private static void assertServing(TestHome home, String version) throws IOException {
    JsonNode status = new ObjectMapper().readTree(home.run("status", "--json").succeeded());
    assertThat(status.get("displays"))
        .hasSameSizeAs(DRIVERS)
        .allMatch(display -> display.at("/availability").asText().equals("online"))
        .allMatch(display -> display.at("/driver/version").asText().equals(version));
  }

  // The histogram is taken after a full collection. Its lines are "RANK: INSTANCES BYTES CLASS".
  static String histogram(Running gateway) {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    return Running.run(jcmd, "" + gateway.pid(), "GC.class_histogram").succeeded();
  }

  private static void print(PrintStream out, int swaps, Running gateway) throws IOException {
    String histogram = histogram(gateway);
    Proc process = new Proc(gateway.pid());
    out.printf(
        "| %,d | %.2f MB | %d | %d | %.1f MB |%n",
        swaps,
        column(histogram, "Total ", 2) / 1e6,
        column(histogram, "$BundleClassLoader", 1),
        process.tasks().size(),
        process.residentMegabytes());
  }

  static long column(String histogram, String mark, int column) {
    String line = histogram.lines().filter(it -> it.contains(mark)).findFirst().orElseThrow();
    return Long.parseLong(line.strip().split("\\s+")[column]);
  }
}
