package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Relay;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A broker that stalls, refuses or rewrites must cost no command, and must not do so in silence.
 */
class BrokerFaultsTest extends WithBroker {
  private static final String TEXT = "gw/meter/text/set";
  private static final String STATE = "gw/meter/state";

  private Relay link;

  @BeforeEach
  void relay() {
    link = new Relay(broker.port());
    rig.properties.put("url", link.url());
  }

  @AfterEach
  void closeTheLink() {
    rig.stop();
    link.close();
  }

  @Test
  void oneUnansweredLoginCostsNeitherMqtt5NorTheQueuedCommands() {
    client.retain(TEXT, "1");
    rig.start(broker);

    rig.duringACut(
        link,
        () -> {
          client.publish(TEXT, "2");
          link.ignoreOneLogin();
        });
    rig.sync(client);

    assertThat(rig.bridge().protocol()).contains("5");
    assertThat(rig.meter.calls).containsExactly("1", "2");
  }

  @Test
  void aBridgeOfOtherTopicsHidesNoCommandAfterARestart() {
    try (Mosquitto far = Mosquitto.start(folder.resolve("far"))) {
      broker.close();
      broker =
          Mosquitto.in(folder.resolve("near"))
              .with("connection far", "address 127.0.0.1:" + far.port(), "topic unrelated/# in 1")
              .start();
      rig.properties.put("url", broker.url());
      client = broker.client("$SYS/broker/connection/+/state");
      await().until(() -> client.messages().stream().anyMatch(it -> it.text().equals("1")));
      client.retain(TEXT, "1");
      rig.start(broker);
      client.publish(TEXT, "2");
      rig.sync(client);

      rig.restart();
      rig.start(broker);
      client.retain(TEXT, "1");
      rig.sync(client);

      assertThat(rig.meter.calls).containsExactly("1", "2", "1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {STATE, "gw/meter/availability", "gw/status"})
  void aRetainedMessageThatMeetsARateLimitIsSentAgain(String topic) {
    link.refuseOneMessage(topic);

    rig.launch();

    client.awaitLatest(topic, text -> text.equals("online") || text.contains("fields"));
    assertThat(retainedTopics()).contains(topic, "!" + topic.substring(1));
  }

  @Test
  void aRefusedStateNeverReplacesALaterOne() {
    rig.start(broker);
    link.refuseOneMessage(STATE);
    client.publish(TEXT, "1");
    rig.awaitReport("cannot publish on 'gw/meter/state'");
    client.publish(TEXT, "2");
    client.awaitContaining(STATE, "\"2\"");

    // This one is sent again after the state would have been.
    link.refuseOneMessage("gw/meter/availability");
    rig.meter.online = false;
    rig.changed(rig.meter);
    client.awaitLatest("gw/meter/availability", "offline");

    assertThat(client.latest(STATE).orElseThrow()).contains("\"2\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "3.1.1"})
  void twoClonesOfOneCardAreAProblemUntilOneIsGone(String protocol) {
    rig.properties.put("protocol", protocol);
    rig.start(broker);

    try (Rig clone = new Rig(link.url())) {
      clone.properties.put("protocol", protocol);
      clone.launch();
      List.of(rig, clone).forEach(each -> each.awaitStanding("'client-id'"));
    }

    await().until(rig::standing, List::isEmpty);
  }

  @Test
  void aBrokerThatTurnsDotsIntoSlashesIsNamedForTheBaseAndForAFollowedTopic() {
    link.turnDotsIntoSlashes();
    rig.properties.put("base-topic", "segmenta/pi.local");
    rig.follow("sensors/10.0.0.7/power");
    client.retain("sensors/10.0.0.7/power", "1");

    rig.launch();

    assertThat(rig.awaitStanding("'base-topic'")).contains("dot", "segmenta/pi.local");
    assertThat(rig.awaitStanding("sensors/10.0.0.7/power")).contains("dot");
  }

  @Test
  void aSharedSubscriptionThatTheBrokerLacksIsAProblemUntilItIsEditedOut() {
    link.withoutSharedSubscriptions();
    rig.follow("$share/g/t", "room");
    client.retain("room", "20");

    rig.start(broker);

    assertThat(rig.awaitStanding("$share/g/t")).contains("no shared subscriptions");
    assertThat(broker.log()).doesNotContain("$share");
    assertThat(rig.intake.last("room")).isEqualTo("20");
    rig.intake.filters.remove("$share/g/t");
    rig.follow();
    await().until(rig::standing, List::isEmpty);
  }
}
