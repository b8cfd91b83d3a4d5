package io.segmenta.itests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.testbed.Trace;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One gateway on Pi4J, with a bus for each thing that can go wrong. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BusFaultsIT {
  @TempDir static Path folder;
  @AutoClose private static Bench bench;

  @BeforeAll
  static void start() throws Exception {
    bench = new Bench(folder);
    bench.buses.nack("i2c-2", true);
    bench.buses.absent("i2c-5", true);
    bench
        .likeAPi()
        .configure(
            """
            trace: data/bus.trace
            displays:
              steady: {chip: bu91796, bus: 'i2c:1', panel: oso-featherwing, refresh: off}
              missing: {chip: bu91796, bus: 'i2c:2', panel: oso-featherwing}
              loose: {chip: bu91796, bus: 'i2c:3', panel: oso-featherwing}
              noisy: {chip: bu97950, bus: 'i2c:4', panel: oso-featherwing, refresh: 500ms}
              disabled: {chip: bu91796, bus: 'i2c:5', panel: oso-featherwing}
              hung: {chip: bu91796, bus: 'i2c:6', panel: oso-featherwing}
              spi: {chip: bu9795, bus: 'spi:0.0', panel: oso-featherwing, fields: {main: {topic: sensor}}}
            """)
        .start();
  }

  @Test
  void aChipMissingAtStartIsLoggedOnceAndTriedOften() {
    bench.awaitAvailability("missing", "offline");
    bench.show("missing", "123.45");
    // Once the back-off has had three seconds to grow, two tries still come within two.
    bench.eventually(
        () -> {
          long[] tries =
              bench.buses.trace().on("i2c-2").stream()
                  .filter(t -> t.address() == 0x3E)
                  .mapToLong(Transaction::nanos)
                  .toArray();
          assertThat(IntStream.range(1, tries.length))
              .anyMatch(i -> tries[i - 1] - tries[0] > 3e9 && tries[i] - tries[i - 1] < 2e9);
        });

    bench.buses.nack("i2c-2", false);

    bench.awaitAvailability("missing", "online");
    bench.awaitRam("i2c-2", RohmRam.RAM_OF_123_45);
    assertThat(bench.gateway().log()).containsOnlyOnce("no answer at 0x3e on i2c:2");
  }

  @Test
  void aChipThatStopsAnsweringComesBackWithTheLatestValue() throws IOException {
    bench.awaitAvailability("loose", "online");
    bench.buses.nack("i2c-3", true);
    bench.show("loose", "123.45");
    bench.awaitAvailability("loose", "offline");
    bench.show("loose", "42");
    bench.client.awaitContaining("g/loose/state", "42");
    bench.eventually(
        () ->
            assertThat(bench.buses.trace().on("i2c-3"))
                .extracting(Transaction::text)
                .contains("S 7f NACK P"));
    Trace back = bench.buses.trace().skip();

    bench.buses.nack("i2c-3", false);

    bench.awaitAvailability("loose", "online");
    assertThat(RohmRam.commands(back.on("i2c-3"))).containsAnyElementsOf(RohmRam.FOUR_COM_RESETS);
    assertThat(RohmRam.fourCom(back.on("i2c-3"))).startsWith(RohmRam.RAM_OF_42);
    assertThat(bench.status("loose").at("/counters/recoveries").asInt()).isOne();
    assertThat(bench.gateway().log()).containsOnlyOnce("no answer at 0x3e on i2c:3");
  }

  @Test
  void aBusThatIsNotEnabledSaysHowAndIsFoundLater() {
    bench.gateway().awaitLog("/dev/i2c-5 does not exist", "raspi-config");
    bench.show("disabled", "42");

    bench.buses.absent("i2c-5", false);

    bench.awaitRam("i2c-5", RohmRam.RAM_OF_42);
    bench.awaitAvailability("disabled", "online");
  }

  @Test
  void readBackMismatchesAreCountedAndResetNothing() {
    bench.awaitAvailability("noisy", "online");
    Trace trace = bench.buses.trace().skip();

    // Every read on fakebus gives ff.
    bench.eventually(
        () ->
            assertThat(trace.on("i2c-4"))
                .extracting(Transaction::text)
                .contains("S 3e W a3 Sr 3e R ff P"));
    bench.eventually(
        () ->
            assertThat(bench.status("noisy").at("/counters/mismatches").asInt()).isGreaterThan(1));

    assertThat(RohmRam.commands(trace.on("i2c-4")))
        .noneMatch(command -> command.matches("[7f][2367]"));
    assertThat(bench.client.latest("g/noisy/availability")).hasValue("online");
  }

  @Test
  void theTraceSettingRecordsWhatTheBusSaw() {
    bench.show("steady", "123.45");
    bench.client.publish("sensor", "123.45");
    bench.awaitRam("i2c-1", RohmRam.RAM_OF_123_45);
    bench.awaitRam("spi-0.0", RohmRam.RAM_OF_123_45);
    Trace own = Trace.of(bench.home.file("data/bus.trace"));

    for (String bus : List.of("i2c-1", "spi-0.0")) {
      bench.eventually(
          () -> assertThat(texts(own, bus)).isEqualTo(texts(bench.buses.trace(), bus)));
    }
    assertThat(texts(own, "i2c-2")).contains("S 3e NACK P");
  }

  @Test
  void theTransportCanBeRestartedAndUpdatedWithNoReset() {
    bench.awaitAvailability("spi", "online");
    bench.show("steady", "123.45");
    bench.awaitRam("i2c-1", RohmRam.RAM_OF_123_45);
    Trace trace = bench.buses.trace().skip();

    bench.home.run("shell", "stop", "io.segmenta.transport.pi4j").succeeded();
    bench.home.run("shell", "start", "io.segmenta.transport.pi4j").succeeded();
    bench.home.deploy("pi4j.jar", BundleJar.shipped("transport-pi4j").version("9.0.0").bytes());
    bench.eventually(
        () ->
            assertThat(bench.status("steady").at("/transports/0/version").asText())
                .isEqualTo("9.0.0"));
    bench.show("steady", "42");
    bench.client.publish("sensor", "42");

    bench.awaitRam("i2c-1", RohmRam.RAM_OF_42);
    bench.awaitRam("spi-0.0", RohmRam.RAM_OF_42);
    assertThat(RohmRam.commands(trace.on("i2c-1")))
        .doesNotContainAnyElementsOf(RohmRam.FOUR_COM_RESETS);
    assertThat(RohmRam.commands(trace.on("spi-0.0")))
        .doesNotContainAnyElementsOf(RohmRam.FOUR_COM_RESETS);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aHangingBusHoldsUpNoOtherBusNorMqttNorTheStop() {
    bench.buses.hang("i2c-6", true);
    bench.show("hung", "42");
    bench.awaitAvailability("hung", "offline");

    bench.show("steady", "-6.8901");
    bench.awaitRam("i2c-1", "00f7ffcfdd0c");
    bench.client.awaitContaining("g/steady/state", "-6.8901");
    assertThat(bench.home.run("shell", "buses").succeeded())
        .containsPattern("i2c:6 +hanging +hung");
    bench.gateway().stop();

    bench.client.awaitLatest("g/status", "offline");
    // The last frame of a field that follows a topic: segment g in each digit.
    assertThat(RohmRam.fourCom(bench.buses.trace().on("spi-0.0"))).startsWith("000202020202");
  }

  private static List<String> texts(Trace trace, String bus) {
    return trace.on(bus).stream().map(Transaction::text).toList();
  }
}
