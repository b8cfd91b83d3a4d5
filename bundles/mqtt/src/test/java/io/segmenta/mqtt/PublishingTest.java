package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.Problem;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingTest extends WithBroker {
  private static final String STATE = "gw/meter/state";

  @Test
  void statusStateAndAvailabilityAreRetained() {
    rig.start(broker);
    assertOnlyTheMeterIsRetainedUnder("gw");

    rig.meter.online = false;
    rig.changed(rig.meter);
    client.awaitLatest("gw/meter/availability", "offline");
    assertThat(client.texts(STATE)).as("an unchanged state is not sent again").hasSize(1);

    rig.stop();
    client.awaitLatest("gw/status", "offline");
  }

  @Test
  void stateComesAtMostFiveTimesASecondAndEndsOnTheLatest() {
    rig.start(broker);
    long start = System.nanoTime();
    int last = 0;
    while (client.texts(STATE).size() < 4) {
      client.publish("gw/meter/text/set", "" + ++last);
    }
    client.awaitContaining(STATE, "\"value\":\"" + last + "\"");

    long fifths = Duration.ofNanos(System.nanoTime() - start).toMillis() / 200;
    assertThat(client.texts(STATE).size() - 1L).isLessThanOrEqualTo(fifths + 1);
  }

  @Test
  void stateEveryHoldsBackTheStateButNotTheAvailabilityAndAStopSendsTheLast() {
    rig.properties.put("state-every", "1h");
    rig.start(broker);

    client.publish("gw/meter/text/set", "1");
    rig.sync(client);
    rig.meter.online = false;
    rig.changed(rig.meter);
    client.awaitLatest("gw/meter/availability", "offline");
    assertThat(client.texts(STATE)).hasSize(1);

    rig.stop();
    client.awaitContaining(STATE, "\"1\"");
  }

  @Test
  void aStateThatWasHeldBackFollowsByItself() {
    rig.properties.put("state-every", "1s");
    long start = System.nanoTime();
    rig.start(broker);

    client.publish("gw/meter/text/set", "1");
    client.publish("gw/meter/text/set", "2");

    client.awaitContaining(STATE, "\"2\"");
    long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    assertThat(client.texts(STATE).size() - 1L).isBetween(1L, seconds);
  }

  @Test
  void onlineWaitsForTheConfiguredDisplaysButNotForEver() {
    rig.configured.addAll(List.of("slow", "never"));
    client.retain("gw/never/text/set", "not a mistake");
    rig.launch();
    rig.add("slow");

    client.awaitLatest("gw/status", "online");
    client.publish("gw/never/text/set", "lost");

    client.awaitContaining("gw/never/error", "not running");
    assertThat(rig.recent()).hasSize(1);
    assertThat(client.messages())
        .extracting("topic")
        .containsSubsequence("gw/slow/state", "gw/status");
  }

  @Test
  void aRestartingDisplayIsOfflineAndARemovedOneIsCleared() {
    FakeDisplay gone = rig.add("gone");
    rig.start(broker);

    rig.remove(rig.meter);
    rig.configured.remove("gone");
    rig.remove(gone);

    client.awaitLatest("gw/meter/availability", "offline");
    client.awaitLatest("gw/gone/availability", "");
    assertOnlyTheMeterIsRetainedUnder("gw");
  }

  @Test
  void aDisplayRemovedWhileTheGatewayWasDownIsCleared() {
    rig.properties.put("discovery", "homeassistant");
    rig.start(broker);
    rig.restart();
    rig.configured.clear();
    rig.remove(rig.meter);

    rig.start(broker);

    assertThat(retainedTopics()).noneMatch(topic -> topic.contains("meter"));
    await()
        .untilAsserted(
            () ->
                assertThat(rig.memory.saved.keySet())
                    .filteredOn(key -> key.contains("meter"))
                    .containsExactly("mqtt.removed.gw/meter"));
  }

  @Test
  void anEditedBaseTopicLeavesNothingBehind() {
    rig.start(broker);
    rig.properties.put("base-topic", "new");
    rig.start(broker);

    assertOnlyTheMeterIsRetainedUnder("new");
  }

  @Test
  void notesCopiedFromAnotherGatewayDoNotClearItsTopics() {
    rig.start(broker);
    rig.restart();
    rig.properties.put("base-topic", "clone");
    rig.start(broker);

    assertThat(retainedTopics()).contains(STATE, "clone/meter/state");
  }

  @Test
  void aProblemFromBeforeTheConnectionIsPublished() {
    broker.stop();
    rig.launch();
    rig.report(Problem.of("broken.jar is not a jar"));
    rig.awaitProblem("refused");
    await().until(() -> rig.log().contains("Cannot connect"));
    Object errors = rig.bridge().errors();
    // Holding its lock keeps the bridge from publishing before the listener is there.
    synchronized (errors) {
      broker.restart();
      client = broker.client("gw/error");
    }

    client.awaitLatest("gw/error", "{\"message\":\"broken.jar is not a jar\"}");
  }

  @Test
  void aKeysMessageIsNeitherRetainedNorSentAfterAnOutage() {
    rig.start(broker);
    broker.stop();
    await().until(() -> rig.bridge().protocol().isEmpty());
    rig.bridge().publishRequested("gw/lamp", "late");
    // Holds the bridge back, so that the client would hear a message that it had kept.
    synchronized (rig.bridge().errors()) {
      broker.restart();
      client = broker.client("gw/#");
    }
    client.awaitLatest("gw/status", "online");

    rig.bridge().publishRequested("gw/lamp", "TOGGLE");

    client.awaitLatest("gw/lamp", "TOGGLE");
    rig.sync(client);
    assertThat(client.texts("gw/lamp")).containsExactly("TOGGLE");
    assertThat(retainedTopics()).doesNotContain("gw/lamp");
  }

  @Test
  void aKeyIsPublishedAndNeverRetained() {
    rig.start(broker);

    rig.bridge().keyPressed(rig.meter, "mode", KeyPress.PRESS);
    rig.bridge().keyPressed(rig.meter, "mode", KeyPress.HOLD);

    client.awaitLatest("gw/meter/key/mode", "hold");
    rig.sync(client);
    assertThat(client.texts("gw/meter/key/mode")).containsExactly("press", "hold");
    assertThat(retainedTopics()).doesNotContain("gw/meter/key/mode");
    assertThat(rig.recent()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"offline", ""})
  void aStatusThatAnotherClientOverwroteIsPutRight(String payload) {
    rig.start(broker);
    rig.sync(client);
    client.forget();

    client.retain("gw/meter/availability", payload);
    client.retain("gw/status", payload);

    client.awaitLatest("gw/status", "online");
    client.awaitLatest("gw/meter/availability", "online");
  }

  private void assertOnlyTheMeterIsRetainedUnder(String base) {
    // The health follows the status after a moment.
    await().until(() -> retainedTopics().contains(base + "/health"));
    assertThat(retainedTopics())
        .containsExactlyInAnyOrder(
            base + "/status",
            base + "/health",
            base + "/meter/state",
            base + "/meter/availability");
  }
}
