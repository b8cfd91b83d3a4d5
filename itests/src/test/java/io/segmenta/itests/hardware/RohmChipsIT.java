package io.segmenta.itests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.testbed.Trace;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A published value becomes the bytes that each glass's own firmware sends, on every ROHM chip. */
class RohmChipsIT {
  @TempDir static Path folder;
  @AutoClose private static Bench pi;
  @AutoClose private static Bench pc;

  @BeforeAll
  static void start() throws Exception {
    pi = new Bench(folder.resolve("pi"));
    pi.likeAPi().configure("").start();
    pc = new Bench(folder.resolve("pc"));
    pc.configure("").start();
  }

  @ParameterizedTest
  @CsvSource({
    "bu91795, 12, ????000c9b8f6ec7, 0e 9b",
    "bu91796, 20, 000c9b8f6ec700000000, 0a 9b",
    "bu91799, 50, 000c9b8f6ec700000000, 0a 9b",
    "bu97950, 70, 000000c090b080f060e0c07000, 0a 90 b0"
  })
  void onI2c(String chip, int nibbles, String ram, String changedDigit) throws IOException {
    Function<List<Transaction>, String> decode =
        chip.equals("bu97950") ? RohmRam::eightCom : RohmRam::fourCom;
    Map<Bench, Trace> traces = new HashMap<>();
    for (Bench bench : List.of(pi, pc)) {
      traces.put(bench, configure(bench, chip, "i2c:1", "oso-featherwing"));
    }

    for (Bench bench : List.of(pi, pc)) {
      Trace trace = traces.get(bench);
      bench.awaitAvailability(chip, "online");
      bench.show(chip, "123.45");
      bench.eventually(() -> assertThat(decode.apply(sinceReset(trace, "i2c-1"))).startsWith(ram));

      assertThat(decode.apply(sinceReset(trace, "i2c-1")).replace("?", "")).hasSize(nibbles);
      assertThat(sinceReset(trace, "i2c-1")).extracting(Transaction::address).containsOnly(0x3E);
      if (!chip.equals("bu97950")) {
        assertLitAfterRam(sinceReset(trace, "i2c-1"));
      }
      assertChange(bench, chip, "S 3e W " + changedDigit + " P");
    }
  }

  @Test
  void bu9795OnSpi() {
    Trace trace = configure(pi, "bu9795", "spi:0.0", "oso-featherwing");
    pi.awaitAvailability("bu9795", "online");

    pi.show("bu9795", "123.45");

    pi.eventually(
        () ->
            assertThat(RohmRam.fourCom(sinceReset(trace, "spi-0.0")))
                .startsWith(RohmRam.RAM_OF_123_45 + "0".repeat(23)));
    assertLitAfterRam(sinceReset(trace, "spi-0.0"));
    String signals = sinceReset(trace, "spi-0.0").get(0).text().split(" W")[0];
    assertThat(signals).startsWith("mode=0 hz=");
    assertThat(Integer.parseInt(signals.split("hz=")[1])).isLessThanOrEqualTo(2_500_000);
    assertChange(pi, "bu9795", signals + " W 0a 9b");
  }

  @Test
  void bu9795GuwOnSpi() {
    Trace trace = configure(pi, "bu9795-guw", "spi:0.0", "xiaomi-mijia-lywsdcgq");
    pi.awaitAvailability("bu9795-guw", "online");

    pi.client.publish(
        "g/bu9795-guw/set",
        """
        {"fields": {"temperature": "23.4", "humidity": "56.7"}, "bars": {"battery": 100},
         "icons": {"celsius": true, "percent": true, "divider": true, "battery-outline": true}}
        """);

    // SEG0 and SEG1 have no pin in this package.
    pi.eventually(
        () ->
            assertThat(RohmRam.fourCom(sinceReset(trace, "spi-0.0")).substring(2))
                .startsWith("00ffbdd7feeaf7dffbffa8cfc000"));
    assertLitAfterRam(sinceReset(trace, "spi-0.0"));
  }

  @Test
  void pi4jServesI2cWhereItCanAndI2cdevElsewhere() throws IOException {
    for (Bench bench : List.of(pi, pc)) {
      configure(bench, "bu9796", "i2c:01", "generic-4");
      bench.awaitAvailability("bu9796", "online");
    }

    assertThat(pi.status("bu9796").at("/transports/0/bundle").asText())
        .isEqualTo("io.segmenta.transport.pi4j");
    assertThat(pc.status("bu9796").at("/transports/0/bundle").asText())
        .isEqualTo("io.segmenta.transport.i2cdev");
    assertThat(pi.gateway().log() + pc.gateway().log())
        .doesNotContain("Pi4J", "com.pi4j", "Exception");
  }

  private static Trace configure(Bench bench, String chip, String bus, String panel) {
    Trace trace = bench.buses.trace().skip();
    bench.configure(
        "displays: {%1$s: {chip: %1$s, bus: '%2$s', panel: %3$s, refresh: off}}"
            .formatted(chip, bus, panel));
    return trace;
  }

  // Before the reset, the display of the last test blanks its glass. BU97950's reset is 72 or 76.
  private static List<Transaction> sinceReset(Trace trace, String bus) {
    return trace.on(bus).stream()
        .dropWhile(sent -> !sent.hex().matches("([6e]a|[7f][26]).*"))
        .toList();
  }

  // Display-on (MODESET 48) comes only once RAM is written.
  private static void assertLitAfterRam(List<Transaction> transactions) {
    int lit =
        IntStream.range(0, transactions.size())
            .filter(
                i ->
                    RohmRam.commands(transactions.subList(i, i + 1)).stream()
                        .anyMatch(c -> c.matches("[4c]8")))
            .findFirst()
            .orElseThrow();
    assertThat(RohmRam.fourCom(transactions.subList(0, lit)).replaceAll("[^?]", "x"))
        .isEqualTo(RohmRam.fourCom(transactions).replaceAll("[^?]", "x"));
  }

  private static void assertChange(Bench bench, String display, String transaction) {
    Trace trace = bench.buses.trace().skip();
    bench.show(display, "123.42");
    bench.eventually(
        () -> assertThat(trace.all()).extracting(Transaction::text).containsExactly(transaction));
  }
}
