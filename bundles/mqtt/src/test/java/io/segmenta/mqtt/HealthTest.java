package io.segmenta.mqtt;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Relay;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The topic {@code health}, and the problems that the bridge itself raises. */
class HealthTest {
  private static final String HEALTH = "gw/health";
  private static final String OK = "{\"status\":\"ok\",\"problems\":[]}";
  private static final HealthProblem FULL =
      HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, "full");

  @TempDir Path folder;
  private Mosquitto broker;
  private Relay link;
  private TestClient client;
  private Rig rig;

  @AfterEach
  void stopAll() throws Exception {
    if (rig != null) {
      try {
        rig.close();
      } finally {
        link.close();
        broker.close();
      }
    }
  }

  @Test
  void itEndsOnTheLatestAndComesAtMostOnceASecond() {
    use();
    long start = System.nanoTime();
    rig.start(broker);
    int[] changes = {0};
    await()
        .until(
            () -> {
              rig.health().raise("card", FULL.withMessage("change " + changes[0]++));
              return client.texts(HEALTH).size() >= 2;
            });
    rig.health().clear("card");
    client.awaitLatest(HEALTH, OK);

    assertThat((long) client.texts(HEALTH).size())
        .isLessThanOrEqualTo(1 + Duration.ofNanos(System.nanoTime() - start).toSeconds());
    broker.client(HEALTH).awaitLatest(HEALTH, OK);
  }

  @Test
  void anOutageIsAProblemAndWhatChangedMeanwhileIsPublishedAfterIt() {
    use();
    rig.start(broker);
    rig.duringACut(
        link,
        () -> {
          assertThat(ofBridge())
              .singleElement()
              .matches(it -> it.kind() == ProblemKind.BROKER && it.isOutage());
          rig.health().raise("card", FULL);
        });

    assertThat(client.awaitContaining(HEALTH, "full")).doesNotContain("broker");
  }

  @Test
  void rulesThatDenyItHarmNothingButOtherRefusedTopicsAreAProblem() throws IOException {
    String rules =
        Stream.of("gw/status", "gw/error", "gw/echo", "gw/+/set", "gw/meter/#")
            .collect(joining("\ntopic ", "topic ", "\n"));
    use("acl_file " + Files.writeString(folder.resolve("acl"), rules), "max_queued_messages 1000");
    rig.start(broker);
    publish(HEALTH);
    client.publish("gw/meter/text/set", "5");
    client.awaitContaining("gw/meter/state", "\"5\"");
    assertThat(client.texts(HEALTH)).isEmpty();
    assertThat(rig.recent()).isEmpty();
    assertThat(rig.log()).doesNotContain("Lost the broker");
    assertThat(ofBridge()).isEmpty();

    publish("elsewhere");
    assertThat(ofBridge())
        .singleElement()
        .matches(it -> it.message().contains("'elsewhere'") && !it.isOutage());
  }

  @Test
  void aRefusedSubscriptionIsAProblemUntilNothingFollowsIt() {
    use();
    link.limitSubscriptions(10);
    rig.start(broker);
    rig.follow("a", "b", "c", "d", "e", "f", "g", "h");
    client.awaitContaining(HEALTH, "refused the subscription");

    rig.intake.filters.clear();
    rig.follow();
    client.awaitLatest(HEALTH, OK);
  }

  @Test
  void homeAssistantGetsAProblemSensorAndAFormerBaseLeavesTheFleet() {
    use();
    rig.properties.put("discovery", "true");
    TestClient homeAssistant = broker.client("homeassistant/#");
    rig.start(broker);
    client.awaitLatest(HEALTH, OK);
    assertThat(homeAssistant.messages())
        .filteredOn(it -> it.topic().contains("gw_gateway_"))
        .singleElement()
        .asString()
        .contains(
            "\"binary_sensor\"", "\"device_class\":\"problem\"", "\"state_topic\":\"gw/health\"");

    publish("gw/inventory");
    rig.properties.put("base-topic", "moved");
    rig.start(broker);
    client.awaitLatest(HEALTH, "");
    client.awaitLatest("gw/inventory", "");
  }

  @Test
  void aFormerBaseThatTheRulesKeepFromBeingClearedDegradesNothing() throws IOException {
    String rules =
        "topic gw/status\ntopic gw/echo\ntopic gw/+/set\ntopic gw/meter/#\ntopic moved/#\n";
    use("acl_file " + Files.writeString(folder.resolve("acl"), rules), "max_queued_messages 1000");
    rig.start(broker);
    rig.properties.put("base-topic", "moved");
    rig.start(broker);
    publish("moved/inventory");

    assertThat(ofBridge()).isEmpty();
  }

  private List<HealthProblem> ofBridge() {
    return rig.health().problems();
  }

  private void publish(String topic) {
    rig.bridge().connection().publish(topic, new byte[1], true).exceptionally(e -> null).join();
  }

  private void use(String... configuration) {
    broker = Mosquitto.in(folder.resolve("broker")).with(configuration).start();
    link = new Relay(broker.port());
    client = broker.client("gw/#");
    rig = new Rig(link.url());
  }
}
