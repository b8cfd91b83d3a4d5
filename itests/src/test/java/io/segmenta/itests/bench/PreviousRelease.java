package io.segmenta.itests.bench;

import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Start time and memory beside another installation, with one field that follows a topic. */
final class PreviousRelease {
  private static final int ROUNDS = Integer.getInteger("bench.rounds", 11);
  private static final String VALUE = "12345";
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private final String name;
  private final Fakebus buses;
  private final TestHome home;
  private final Samples toFirstValue = new Samples();
  private final List<Double> megabytes = new ArrayList<>();

  private PreviousRelease(Rig rig, String name, Path launcher) {
    this.name = name;
    buses = rig.buses(name);
    File cache = rig.file(name + "-cache").toFile();
    String settings = new Bu91796Glass().settings() + ", fields: {main: {topic: power, path: /w}}";
    home =
        rig.home(name, buses, settings)
            .launcher(List.of(launcher.toString()))
            .environment(Map.of("SEGMENTA_CACHE", cache.toString()));
    try (Running first = home.start()) {
      await()
          .atMost(Running.PATIENCE)
          .until(
              () -> cache.list((in, file) -> file.endsWith(".jsa")),
              archives -> archives != null && archives.length > 0);
      first.stop();
    }
  }

  static void run(Rig rig, PrintStream out) throws IOException {
    String other = System.getenv("SEGMENTA_PREVIOUS");
    if (other == null) {
      out.println("Skipped: set SEGMENTA_PREVIOUS to the folder of another installation.");
      return;
    }
    rig.broker().client().retain("power", "{\"w\":" + VALUE + "}");
    List<PreviousRelease> both =
        List.of(
            new PreviousRelease(rig, "previous", Path.of(other, "bin", "segmenta")),
            new PreviousRelease(rig, "this", Distribution.assembled().launcher()));
    for (int round = 0; round < ROUNDS; round++) {
      for (PreviousRelease build : both) {
        build.start();
      }
    }
    out.printf("| Build, median of %d | Start to a retained value | Resident |%n", ROUNDS);
    out.println("|---|--:|--:|");
    for (PreviousRelease build : both) {
      double resident = build.megabytes.stream().sorted().toList().get(ROUNDS / 2);
      out.printf("| %s | %s | %.1f MB |%n", build.name, build.toFirstValue.inMillis(), resident);
    }
  }

  private void start() throws IOException {
    Path trace = buses.trace().file();
    Files.deleteIfExists(trace);
    long began = System.nanoTime();
    try (Running gateway = home.launch("run")) {
      gateway.awaitLog(" is running on ");
      Subscriber display = new Subscriber(name, gateway, trace, new Bu91796Glass()::read);
      toFirstValue.add(display.nanosToShow(new Subscriber.Sent(began, VALUE)));
      Pace.sleep(SETTLING);
      megabytes.add(new Proc(gateway.pid()).residentMegabytes());
      gateway.stop();
    }
  }
}
