package io.segmenta.itests.bench;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.layout.PanelFiles;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.LogicAnalyser;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The time from a key going down to the end of the frame that shows the next page. */
final class KeyLatency {
  private static final int PRESSES = 50;

  /** The shortest tap that a chip's key must not miss. */
  private static final Duration TAP = Duration.ofMillis(40);

  /** Long enough for the slowest press to be over, and no multiple of the polling. */
  private static final Duration REST = Duration.ofMillis(157);

  private static final Duration WARM_UP = Duration.ofSeconds(4);

  private static final String TM1637 = "tm1637, lines: {clk: 23, dio: 24}, panel: glass";
  private static final String TM1638 =
      "tm1638, lines: {clk: 5, dio: 6, stb: 13}, panel: tm1638-led-key";

  private KeyLatency() {}

  private interface Finger {
    void move(Fakebus buses, boolean down);
  }

  static void run(PrintStream out) throws IOException {
    out.println("| Key | Median (range) | Taps missed | Share of a core while idle |");
    out.println("|---|--:|--:|--:|");
    LogicAnalyser two = LogicAnalyser.twoWire(23, 24, false);
    LogicAnalyser three = LogicAnalyser.threeWire(5, 6, 13);
    Finger onTm1638 = (buses, down) -> buses.answerReads(Fakebus.GPIO, down ? 1 : 0, 0, 0, 0);
    out.println(
        "| A button, on TM1637 | "
            + measure(TM1637, "gpio: 17,", "8888", two, (buses, down) -> buses.pullLow(17, down)));
    out.println(
        "| TM1637's own | "
            + measure(
                TM1637,
                "",
                "8888",
                two,
                (buses, down) -> buses.answerReads(Fakebus.GPIO, down ? 0xF7 : 0xFF)));
    out.println("| TM1638's own | " + measure(TM1638, "", "88888888", three, onTm1638));
    out.println(
        "| TM1638's own, at a step of 5 µs | "
            + measure(TM1638 + ", gpio-step-us: 5", "", "88888888", three, onTm1638));
    out.printf("| Floor: only the sleeps of a TM1637's readings | | | %.1f %% |%n", 100 * floor());
  }

  /** Returns the share of a core for 78 steps of 100 µs every 28 ms, with no line changed. */
  private static double floor() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    for (int reading = 0; reading < 150; reading++) {
      for (int step = 0; step < 78; step++) {
        // Linux adds 50 µs.
        LockSupport.parkNanos(50_000);
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    return (double) (threads.getCurrentThreadCpuTime() - before) / (System.nanoTime() - start);
  }

  // Every digit differs between the two pages, which is the slowest update.
  private static String measure(
      String chip, String gpio, String text, LogicAnalyser analyser, Finger finger)
      throws IOException {
    Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "keys");
    Fakebus buses = Fakebus.in(folder.resolve("buses"));
    finger.move(buses, false);
    TestHome home =
        TestHome.in(folder.resolve("home"))
            .with(buses)
            .panel(
                "glass",
                new PanelFiles().shipped("tm1637-4digit").orElseThrow() + "keys: {s1: 0}\n")
            .configure(
                """
                mqtt: {url: '%s'}
                displays:
                  d: {chip: %s, bus: gpio, refresh: off, keys: {s1: {%s press: next}}, pages: [
                    {name: a, for: 1h, fields: {main: {value: %s}}},
                    {name: b, for: 1h, fields: {main: {value: %s}}}]}
                """
                    .formatted(TestHome.NO_BROKER, chip, gpio, text, text.replace('8', '1')));
    String taps;
    try (Running gateway = home.start()) {
      LockSupport.parkNanos(WARM_UP.toNanos());
      taps = taps(buses, analyser, finger, gateway);
    }
    try (Running gateway = home.environment(Map.of("FAKEBUS_UNTRACED_GPIO", "1")).start()) {
      LockSupport.parkNanos(WARM_UP.toNanos());
      return "%s | %.1f %% |".formatted(taps, 100 * shareOfACore(gateway));
    }
  }

  private static String taps(Fakebus buses, LogicAnalyser analyser, Finger finger, Running gateway)
      throws IOException {
    Samples samples = new Samples();
    int missed = 0;
    for (int press = 0; press < PRESSES; press++) {
      Files.write(buses.trace().file(), new byte[0]);
      long start = System.nanoTime();
      finger.move(buses, true);
      LockSupport.parkNanos(TAP.toNanos());
      finger.move(buses, false);
      LockSupport.parkNanos(REST.toNanos());
      Optional<LogicAnalyser.Decoded> shown =
          analyser.frames(buses.trace()).stream()
              .filter(frame -> frame.hex().startsWith("C0"))
              .findFirst();
      shown.ifPresent(frame -> samples.add(frame.nanos() - start));
      missed += shown.isEmpty() ? 1 : 0;
    }
    if (missed == PRESSES) {
      throw new AssertionError("every press was lost:\n" + gateway.log());
    }
    return "%s | %d of %d".formatted(samples.inMillis(), missed, PRESSES);
  }

  private static double shareOfACore(Running gateway) {
    ProcessHandle process = ProcessHandle.of(gateway.pid()).orElseThrow();
    Duration before = process.info().totalCpuDuration().orElseThrow();
    long start = System.nanoTime();
    LockSupport.parkNanos(Duration.ofSeconds(5).toNanos());
    Duration used = process.info().totalCpuDuration().orElseThrow().minus(before);
    return (double) used.toNanos() / (System.nanoTime() - start);
  }
}
