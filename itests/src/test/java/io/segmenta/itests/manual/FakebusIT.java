package io.segmenta.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.Patiently;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the fake buses as the manual says, for the examples that show a real bus. */
class FakebusIT {
  private static final String METER =
      """
      displays:
        meter:
          chip: bu91796
          bus: i2c:1
          panel: oso-featherwing
          fields: {main: {topic: tele/meter/SENSOR, path: /ENERGY/Power}}
      """;
  private static final String READ_BACK_AND_SPI =
      """
      trace: data/bus.trace
      displays:
        meter: {chip: bu97950, bus: "i2c:1", panel: generic-4, refresh: 1s}
        other: {chip: bu9795, bus: "spi:0.0", panel: generic-4}
      """;

  /** What differs from one run, or one build, to the next. */
  private static final String PASSING_FIGURES =
      "\\S+(?= ago)|(?<=frames |bytes )\\d+|\\d+(?= bundles)";

  @Test
  void theStatusAndTheTraceLookAsPrinted(
      @TempDir Path folder,
      @Example("fakebus\\.c") Block build,
      @Example("\\ADisplays\n") Block status,
      @Example("^\\d+ i2c-1 S ") Block trace) {
    OutsideTool.require(System.getProperty("os.arch").equals("amd64"), "fakebus needs x86-64");
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"));
        Terminal terminal = Terminal.in(folder.resolve("home"))) {
      terminal.broker(broker.port()).with("gcc", "as", "ld");
      terminal.link("bin/javac", Path.of(System.getProperty("java.home"), "bin/javac"));
      terminal.link("bundles", Distribution.checkout().resolve("bundles"));
      terminal.configure(METER);
      TestClient client = broker.client("segmenta/hall/#");

      terminal.type(build);
      Fakebus buses = Fakebus.in(Path.of(terminal.type("echo $FAKEBUS_DIR").strip()));
      client.awaitLatest("segmenta/hall/status", "online");
      client.publish("tele/meter/SENSOR", "{\"ENERGY\": {\"Power\": 123.45}}");
      new FeatherWing(buses, "i2c-1").awaitPicture(FeatherWing.DECIMAL);

      client.publish("tele/meter/SENSOR", "{\"ENERGY\": {\"Power\": 230.5}}");
      client.awaitContaining("segmenta/hall/meter/state", "230.5");
      Printed.assertText(
          terminal.type("segmenta status"),
          terminal.redirect(status.text()).replaceAll(PASSING_FIGURES, "..."));

      terminal.configure(READ_BACK_AND_SPI);
      List<String> printed = shapes(trace.text());
      Path written = terminal.file("data/bus.trace");
      Patiently.until(() -> assertThat(written).exists().content().contains(" Sr "));
      buses.nack("i2c-1", true);
      Patiently.until(() -> assertThat(shapes(Files.readString(written))).containsAll(printed));
    }
  }

  /** Returns the lines of a trace, without their times and data. */
  private static List<String> shapes(String trace) {
    return trace.replaceAll("(?m)^\\d+ |(?<= [WR])( \\p{XDigit}{2})+", "").lines().toList();
  }
}
