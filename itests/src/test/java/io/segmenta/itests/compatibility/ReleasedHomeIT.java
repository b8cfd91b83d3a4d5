package io.segmenta.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedHomeIT {
  private static final String ALL = "io.segmenta.itests.compatibility.Baseline#all";
  private static final Baseline WITH_RELEASE = new Baseline("bd20937");
  private static final Path EXAMPLE_PANEL =
      Distribution.checkout().resolve("examples/driver/max6958-4digit.yaml");
  private static final String OVERTAKEN_JAR = "hotfix.jar";
  private static final Set<String> MAY_DIFFER = Set.of("version", "reason");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private Mosquitto broker;
  private TestClient client;

  @BeforeEach
  void startTheBroker() {
    broker = Mosquitto.start(folder.resolve("broker"));
    client = broker.client("#");
  }

  @AfterEach
  void stopTheBroker() {
    broker.close();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void everyDisplayShowsWhatItShowedUnderTheRelease(Baseline release) throws IOException {
    try (Running gateway = restore(release).start()) {
      awaitStates(release);

      // By the time this command shows, the older, retained 1111 has come and been known again.
      client.publish("old/door/icon/bell/set", "ON");
      String door = client.awaitLatest("old/door/state", state -> state.contains("\"bell\":true"));
      assertThat(JSON.readTree(door).at("/fields/main/value").asText()).isEqualTo("2222");
      assertThat(gateway.log().lines().filter(line -> !line.contains(OVERTAKEN_JAR)))
          .noneMatch(line -> line.contains("WARN") || line.contains("ERROR"));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void topicsThatTheReleaseLeftAreClearedWithTheirDisplay(Baseline release) throws IOException {
    client.retain("old/mode/state", "left behind");
    client.retain("homeassistant/device/old_mode/config", "left behind");
    TestHome home = restore(release);
    home.configure(
        Files.readString(home.file("etc/segmenta.yaml")).replace("  mode:\n", "  renamed:\n"));
    try (Running gateway = home.start()) {
      gateway.awaitLog("Connected to the broker");
      client.awaitLatest("old/mode/state", "");
      client.awaitLatest("homeassistant/device/old_mode/config", "");
    }
  }

  @Test
  void theLastGoodConfigurationTheAgesAndTheReleaseStillCount() throws IOException {
    try (Running gateway = restore(WITH_RELEASE).configure("displays: [").start()) {
      awaitStates(WITH_RELEASE);

      client.awaitContaining("old/shed/state", "stale");
      client.awaitLatest("old/inventory", inventory -> inventory.contains("\"release\":1"));
      // The released driver in deploy/ has been overtaken by the upgrade.
      client.awaitContaining("old/door/state", "\"version\":\"" + Distribution.version() + "\"");
      assertThat(gateway.log()).contains(OVERTAKEN_JAR);
    }
  }

  @Test
  void aReleaseFileThatTheReleaseSignedCanBePushed() throws IOException {
    TestHome home =
        TestHome.in(folder.resolve("home"))
            .javaOptions("-Dsegmenta.trial.seconds=1")
            .panel("max6958-4digit", Files.readString(EXAMPLE_PANEL))
            .configure(
                """
                version: 1
                mqtt: {url: "%s", base-topic: new}
                updates: {group: meters, trust: "%s"}
                displays:
                  sign: {chip: max6958, bus: "sim:sign", panel: max6958-4digit}
                """
                    .formatted(broker.url(), WITH_RELEASE.file("home/etc/release.pem")));
    try (Running gateway = home.start()) {
      client.awaitContaining("new/inventory", "meters");
      String file = WITH_RELEASE.file("1.release").toString();

      assertThat(home.run("release", "push", file, "--broker", broker.url()).succeeded())
          .contains("1 of 1");
      client.awaitLatest("new/sign/availability", "online");
      gateway.stop();
    }
  }

  private TestHome restore(Baseline release) throws IOException {
    release.retainOn(client);
    return release.copyHome(folder.resolve("home"), broker);
  }

  private void awaitStates(Baseline release) throws IOException {
    client.awaitLatest("old/status", "online");
    try (Stream<Path> states = Files.list(release.file("states"))) {
      assertThat(states.toList()).isNotEmpty().allSatisfy(this::awaitState);
    }
  }

  private void awaitState(Path file) throws IOException {
    String topic = "old/" + file.getFileName().toString().replace(".json", "/state");
    JsonNode released = JSON.readTree(file.toFile());
    await()
        .atMost(Running.PATIENCE)
        .untilAsserted(
            () -> assertHolds(topic, JSON.readTree(client.latest(topic).orElse("{}")), released));
  }

  /** Later versions may add keys, word a reason anew, and have a driver of their own version. */
  private static void assertHolds(String place, JsonNode now, JsonNode released) {
    if (released.isObject()) {
      released.properties().stream()
          .filter(entry -> !MAY_DIFFER.contains(entry.getKey()))
          .forEach(
              entry ->
                  assertHolds(
                      place + "/" + entry.getKey(), now.path(entry.getKey()), entry.getValue()));
    } else {
      assertThat(now.toString()).as(place).isEqualTo(released.toString());
    }
  }
}
