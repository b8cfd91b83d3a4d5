package io.segmenta.itests.release;

import static io.segmenta.itests.harness.FeatherWing.DECIMAL;
import static io.segmenta.itests.harness.FeatherWing.FORTY_TWO;
import static io.segmenta.itests.release.Operator.driver;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.field.FaultyJars;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Releases on a gateway whose own files are in a bad way, or whose core is an earlier one. */
class RecoveryIT {
  private static final String HEALTH = "segmenta/hall/health";
  private static final String PANEL =
      """
      version: 1
      fields:
        main:
          digits:
            - {a: [0, 0], b: [1, 0], c: [1, 1], d: [1, 3], e: [0, 3], f: [0, 1], g: [1, 2]}
      """;

  @TempDir private static Path folder;
  private static Mosquitto broker;
  private static Operator operator;
  private static TestGateway hall;
  private static long serial;

  @BeforeAll
  static void start() throws IOException {
    broker = Mosquitto.start(folder.resolve("broker"));
    operator = new Operator(folder.resolve("keys"), broker);
    hall = new TestGateway(folder, "hall", broker);
    configure("");
    hall.launch();
    hall.awaitOnline();
  }

  @AfterAll
  static void stop() {
    hall.close();
    broker.close();
  }

  @Test
  void aBackupThatFollowedLinksAndSpoiltAJarMendsItself() throws IOException {
    ReleaseFile release = operator.push(hall, ++serial, driver("2.0.0"));
    hall.awaitRelease(serial);
    operator.promote(release);
    hall.process().stop();
    Path data = hall.home.file("data");
    Path original = Files.move(data, folder.resolve("original"));
    Running.run("cp", "-rL", original.toString(), data.toString()).succeeded();
    Path stored = original.relativize(original.resolve("release").toRealPath());
    Files.write(data.resolve(stored).resolve("bundles/driver.jar"), new byte[100]);

    TestClient watcher = broker.client(HEALTH);
    hall.launch();
    hall.awaitReport("update", "was rolled back", "bundles/driver.jar is missing or damaged");
    assertThat(hall.inventory().get("release").asLong()).isLessThan(serial);
    hall.awaitRelease(serial);
    hall.awaitDriver("2.0.0");
    watcher.awaitLatest(HEALTH, health -> health.contains("\"ok\""));
    assertThat(watcher.texts(HEALTH))
        .anyMatch(it -> it.contains("\"release\"") && it.contains("missing or damaged"));
    hall.show("42", FORTY_TWO);
    operator.retain("current", new byte[0]);
  }

  @Test
  void aReleaseIsCheckedAgainstTheConfigurationThatRuns() throws IOException {
    operator.push(hall, ++serial, Map.of("wall.yaml", PANEL.getBytes(UTF_8)));
    hall.awaitRelease(serial);
    String wall = "  wall: {chip: bu91796, bus: 'sim:wall', panel: wall}\n";
    configure(wall);
    hall.awaitInventory(it -> it.get("displays").size() == 2);
    configure(wall + "  typo: [\n");
    hall.process().awaitLog("The configuration files have faults");

    operator.push(hall, serial + 1, Map.of());
    hall.awaitReport("update", "was rolled back: the configuration does not fit it", "wall");
    configure(wall);
    hall.process().awaitLog("The configuration files have no faults any more");
    assertThat(hall.inventory().get("release").asLong()).isEqualTo(serial++);
    configure("");
    hall.awaitInventory(it -> it.get("displays").size() == 1);
  }

  @Test
  void aReleasedCoreRunsThroughTrialsAndARollbackIsAProblem() throws IOException {
    Path core = Distribution.checkout().resolve("itests/baseline/bd20937/core.jar");
    byte[] released = Files.readAllBytes(core);
    TestClient watcher = broker.client(HEALTH);
    operator.push(hall, ++serial, Map.of("core.jar", released));
    hall.awaitRelease(serial);
    hall.awaitServing("core", "0.1.0", "release");
    hall.show("123.45", DECIMAL);

    operator.push(
        hall, ++serial, Map.of("core.jar", released, "rogue.jar", FaultyJars.driver("bug")));
    String health =
        watcher.awaitLatest(HEALTH, it -> it.contains("rogue.jar") && it.contains("rolled back"));
    assertThat(health).contains("\"degraded\"", "\"kind\":\"release\"");
    hall.show("42", FORTY_TWO);

    operator.push(hall, ++serial, Map.of());
    hall.awaitRelease(serial);
    watcher.awaitLatest(HEALTH, it -> it.contains("\"ok\""));
  }

  private static void configure(String displays) {
    hall.configure("url: \"" + broker.url() + "\"", displays + operator.updates());
  }
}
