package io.segmenta.itests.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.itests.manual.Terminal;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import io.segmenta.testbed.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesIT {
  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {url: "%s"}
      displays:
        meter:
          chip: max6958
          bus: i2c:1
          panel: max6958-4digit
          fields:
            main: {value: HELP}
        simulated:
          chip: max6958
          bus: sim:bench
          panel: max6958-4digit
      """;

  private static final String FLEET_MEMBER =
      """
      mqtt: {url: "tcp://localhost", base-topic: segmenta/%s}
      displays:
        meter: {chip: bu91796, bus: "sim:meter", panel: generic-4}
      """;

  private static ExampleBuild build;

  @BeforeAll
  static void buildTheExamples(@TempDir Path folder) throws Exception {
    build = ExampleBuild.in(folder);
  }

  @Test
  void theExampleDriverPassesTheKit() throws IOException {
    byte[] report =
        build.file("driver/target/surefire-reports/org.example.max6958.Max6958Test.txt");
    assertThat(new String(report, UTF_8))
        .contains("Tests run: 9, Failures: 0, Errors: 0, Skipped: 0");
  }

  @Test
  void theDriverLightsAWaitingDisplayAndTheStopwatchCountsOnIt(@TempDir Path folder)
      throws IOException {
    Fakebus bus = Fakebus.in(Files.createDirectory(folder.resolve("bus")));
    TestHome home =
        TestHome.in(folder.resolve("home"))
            .configure(CONFIGURATION.formatted(TestHome.NO_BROKER))
            .write("etc/panels/max6958-4digit.yaml", build.file("driver/max6958-4digit.yaml"))
            .with(bus);
    try (Running gateway = home.start()) {
      gateway.awaitLog("meter", "max6958");
      assertThat(bus.trace().on("i2c-1")).isEmpty();

      home.deploy("max6958.jar", build.file("driver/target/max6958-1.0.0.jar"));
      // H, E, L and P with a to g in bits 6 to 0, and then the end of shutdown.
      awaitWrites(bus, "20 37 4f 0e 67", "04 01");
      gateway.awaitLog("simulated", "online");

      home.deploy("stopwatch.jar", build.file("display-user/target/stopwatch-1.0.0.jar"));
      // Some number in place of the word, and then a last digit alone.
      await()
          .atMost(Running.PATIENCE)
          .untilAsserted(
              () -> assertThat(writes(bus)).anyMatch(hex -> hex.matches("23 (30|6d|79|33|5b)")));
    }
  }

  @Test
  void theManualsCommandsDeployBoth(
      @TempDir Path folder,
      @Example("chip: max6958") Block display,
      @Example("cp .*max6958-1.0.0.jar") Block deployDriver,
      @Example("cp .*stopwatch") Block deployStopwatch) {
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"));
        Terminal terminal = Terminal.in(folder.resolve("home")).link("examples", build.folder())) {
      TestClient client = broker.client("segmenta/hall/meter/+");
      terminal.broker(broker.port()).type(deployDriver);
      terminal.configure(display.text());
      terminal.type("segmenta run");
      client.awaitLatest("segmenta/hall/meter/availability", "online");
      client.awaitContaining("segmenta/hall/meter/state", "\"shown\":\"HELP\"");

      terminal.type(deployStopwatch);
      client.awaitLatest("segmenta/hall/meter/state", it -> it.matches(".*\"shown\":\" *\\d.*"));
    }
  }

  @Test
  void theManualsCommandsReleaseTheDriverAndTakeItBack(
      @TempDir Path folder,
      @Example(page = "docs/releases.md", value = "release keygen") Block makeKey,
      @Example("\\Aupdates:") Block updates,
      @Example(page = "docs/releases.md", value = "release build .*--serial 1") Block sign,
      @Example(page = "docs/releases.md", value = "release push 1") Block rollOut,
      @Example(page = "docs/releases.md", value = "release push 2") Block takeBack) {
    try (Mosquitto broker = Mosquitto.start(folder.resolve("broker"));
        Terminal terminal = Terminal.in(folder.resolve("home")).link("examples", build.folder())) {
      TestClient client = broker.client("segmenta/#");
      terminal.broker(broker.port()).type(makeKey);
      for (String name : List.of("hall", "shed")) {
        terminal.configure(name + "/", FLEET_MEMBER.formatted(name) + updates.text());
        terminal.type("cp keys/release.pem " + name + "/etc/");
        terminal.type("segmenta run --home " + name);
        client.awaitLatest("segmenta/" + name + "/status", "online");
        client.awaitContaining("segmenta/" + name + "/inventory", "\"meter\"");
      }

      terminal.type(sign);
      terminal.type(rollOut);

      assertThat(terminal.type(takeBack)).contains("Release 2 has passed");
      client.awaitLatest("segmenta/shed/inventory", it -> !it.contains("max6958"));
    }
  }

  private static void awaitWrites(Fakebus bus, String... sequence) {
    await()
        .atMost(Running.PATIENCE)
        .untilAsserted(() -> assertThat(writes(bus)).containsSequence(sequence));
  }

  private static List<String> writes(Fakebus bus) {
    return bus.trace().on("i2c-1").stream()
        .filter(transaction -> transaction.address() == 0x38)
        .map(Transaction::hex)
        .toList();
  }
}
