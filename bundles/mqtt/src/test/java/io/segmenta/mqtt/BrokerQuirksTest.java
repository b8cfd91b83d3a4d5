package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.Relay;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Brokers that lack something, forbid something, or replay what they have. */
class BrokerQuirksTest {
  private static final String TEXT = "gw/meter/text/set";
  private static final String PAGE = "gw/meter/page/set";
  private static final String USUAL_QUEUE = "max_queued_messages 1000";

  @TempDir Path folder;
  private final List<AutoCloseable> open = new ArrayList<>();
  private Mosquitto broker;
  private TestClient client;
  private Relay link;
  private Rig rig;

  @AfterEach
  void stopAll() throws Exception {
    try {
      if (rig != null) {
        rig.close();
      }
    } finally {
      for (AutoCloseable one : open) {
        one.close();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 5, retain_available false, max_qos 2",
    "auto, 5, retain_available true, max_qos 0",
    "auto, 5, retain_available false, max_qos 0",
    "3.1.1, 3.1.1, retain_available false, max_qos 2",
    "3.1.1, 3.1.1, retain_available false, max_qos 0"
  })
  void oneWithoutRetainOrQosWorks(String setting, String spoken, String retain, String qos) {
    use(retain, qos);
    rig.properties.put("protocol", setting);
    TestClient watcher = rig.start(broker);

    client.publish(TEXT, "5");

    client.awaitContaining("gw/meter/state", "\"5\"");
    assertThat(rig.bridge().protocol()).contains(spoken);
    assertThat(rig.recent()).isEmpty();
    rig.stop();
    watcher.awaitLatest("gw/status", "offline");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "3.1.1"})
  void accessRulesThatDenyEverythingAreReported(String protocol) throws IOException {
    Path rules = Files.writeString(folder.resolve("acl"), "topic readwrite others/#\n");
    use("acl_file " + rules, USUAL_QUEUE);
    rig.properties.put("protocol", protocol);
    rig.launch();

    assertThat(rig.awaitProblem("access rules")).contains("gw/#");
    rig.awaitReport("access rules must let it read and write gw/#");
    assertThat(rig.bridge().connection().isConnected()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "3.1.1"})
  void accessRulesThatKnowNoEchoRaiseNoAlarmAndAStallStillHeals(String protocol)
      throws IOException {
    String narrow =
        Stream.of("gw/status", "gw/error", "gw/+/set", "gw/meter/#", "room")
            .collect(joining("\ntopic ", "topic ", "\n"));
    use("acl_file " + Files.writeString(folder.resolve("acl"), narrow), USUAL_QUEUE);
    rig.properties.put("protocol", protocol);
    rig.follow("room");
    rig.start(broker);
    rig.bridge()
        .connection()
        .publish("gw/inventory", new byte[1], true)
        .exceptionally(e -> null)
        .join();

    link.stall();
    client.publish("room", "20");
    IntStream.rangeClosed(1, 1_100).forEach(i -> client.retain(TEXT, "" + i));
    rig.skip(Duration.ofSeconds(30));
    link.restore();

    await().until(() -> rig.meter.value().equals("1100"));
    assertThat(rig.intake.deliveries).singleElement().matches(d -> d.waited().toSeconds() >= 30);
    assertThat(rig.recent()).isEmpty();
    assertThat(rig.bridge().problem()).isEmpty();
  }

  @Test
  void aTopicThatMayNotBeWrittenIsNamed() throws IOException {
    Path rules = Files.writeString(folder.resolve("acl"), "topic readwrite gw/#\n");
    use("acl_file " + rules, USUAL_QUEUE);
    rig.properties.put("discovery", "true");
    rig.start(broker);

    rig.awaitReport("cannot publish on 'homeassistant/device/");
    assertThat(rig.bridge().problem()).isEmpty();
  }

  @Test
  void whereRetainedMessagesAreNotMarkedAQueuedCommandHidesNoNewerStoredOne() {
    use("queue_qos0_messages false", USUAL_QUEUE);
    link.withoutRetainMarks();
    rig.start(broker);

    rig.duringACut(
        link,
        () -> {
          client.publish(TEXT, "queued");
          client.fire(TEXT, "stored", true);
          client.publish("room", "20");
        });

    assertThat(rig.meter.calls).containsExactly("queued", "stored");
  }

  @Test
  void whereWildcardsFetchNothingCommandsAreFetchedByNameAndValuesAreWarnedOf() {
    use();
    link.withoutWildcardFetches();
    client.retain("gw/meter/field/main/set", "1");
    client.retain("gw/meter/icon/bell/set", "ON");
    client.retain("gw/late/set", "{\"text\": \"2\"}");
    rig.follow("tele/+/power");
    rig.start(broker);
    assertThat(rig.meter.calls).hasSize(2);

    FakeDisplay late = rig.add("late");

    await().until(() -> late.calls.equals(List.of("2")));
    rig.awaitReport("is missed on tele/+/power");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "3.1.1"})
  void aWildcardOverThousandsOfTopicsHidesNoOtherChange(String protocol) {
    use(USUAL_QUEUE, "persistence true");
    rig.properties.put("protocol", protocol);
    IntStream.rangeClosed(0, 5_000).forEach(i -> client.retain("many/" + i, "x"));
    client.retain("room", "20");
    rig.follow("many/#", "room");
    rig.start(broker);

    link.cut();
    broker.restart();
    client = broker.client();
    client.retain("room", "21");
    client.retain("many/5000", "y");
    rig.awaitReadyAfter(link::restore);

    assertThat(rig.intake.last("room")).isEqualTo("21");
    if (protocol.equals("5")) {
      assertThat(rig.intake.last("many/5000")).isEqualTo("y");
    } else {
      rig.awaitReport("a broker may drop the rest");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMosquittoBridgeThatReconnectsReplaysNoCommandButARepeatedOneIsHeard(boolean releasedCore) {
    Mosquitto far = Mosquitto.start(folder.resolve("far"));
    Relay bridged = new Relay(far.port());
    open.addAll(List.of(bridged, far));
    TestClient publisher = far.client();
    publisher.retain(TEXT, "old");
    useBridgeTo(bridged, "#");
    rig.releasedCore = releasedCore;
    rig.start(broker);
    await().until(() -> rig.meter.value().equals("old"));
    client.publish(TEXT, "newer");
    rig.sync(client);
    rig.skip(Duration.ofSeconds(6));
    publisher.retain(PAGE, "next");
    await().until(() -> rig.meter.calls.contains("next"));
    client.forget();

    bridged.cut();
    bridged.restore();

    client.awaitLatest(TEXT, "old");
    client.awaitLatest(PAGE, "next");
    rig.sync(client);
    assertThat(rig.meter.calls).containsExactly("old", "newer", "next");

    rig.skip(Duration.ofSeconds(releasedCore ? 6 : 1));
    publisher.retain(TEXT, "old");
    await().until(() -> rig.meter.value().equals("old"));
  }

  @Test
  void aCommandFromWhileABridgeWasDownIsNotTakenForItsReplay() {
    Mosquitto far = Mosquitto.start(folder.resolve("far"));
    Relay bridged = new Relay(far.port());
    open.addAll(List.of(bridged, far));
    bridged.cut();
    useBridgeTo(bridged, "unrelated/#");
    TestClient notices = broker.client("$SYS/broker/connection/far/state");
    rig.start(broker);
    client.retain(TEXT, "1");
    client.publish(TEXT, "2");
    rig.sync(client);

    bridged.restore();
    notices.awaitLatest("$SYS/broker/connection/far/state", "1");
    client.retain(TEXT, "1");

    rig.sync(client);
    assertThat(rig.meter.calls).containsExactly("1", "2", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "3.1.1"})
  void aSharedSubscriptionMatches(String protocol) {
    use();
    rig.properties.put("protocol", protocol);
    rig.follow("$share/g/t");
    rig.start(broker);

    client.publish("t", "20");

    await().until(() -> rig.intake.last("t").equals("20"));
    assertThat(rig.intake.deliveries)
        .singleElement()
        .matches(one -> one.filters().equals(Set.of("$share/g/t")));
  }

  @Test
  void tenSubscriptionsAreEnoughForDiscoveryAndThreeFollowedTopics() {
    use();
    link.limitSubscriptions(10);
    rig.properties.put("discovery", "true");
    rig.follow("b", "c");
    client.retain(TEXT, "1");
    client.retain("c", "2");
    client.retain("d", "3");
    rig.start(broker);
    rig.awaitReadyAfter(() -> rig.follow("d"));

    assertThat(rig.meter.calls).containsExactly("1");
    assertThat(rig.intake.got()).containsExactly("STORED c 2", "STORED d 3");
    assertThat(rig.recent()).isEmpty();

    rig.follow("e");
    rig.awaitReport("refused the subscription to e; check its access rules, and its limit");
  }

  @Test
  void inABacklogNothingOvertakesWhatCouldReachTheSameField() {
    use();
    rig.follow("scanner/+");
    rig.start(broker);
    rig.intake.whenDelivered = one -> rig.meter.calls.add(new String(one.payload(), UTF_8));

    link.stall();
    client.publish("scanner/a", "1");
    client.publish("scanner/b", "2");
    client.publish("scanner/a", "3");
    client.publish(TEXT, "4");
    client.publish("scanner/a", "5");
    link.restore();
    rig.sync(client);

    await().until(() -> rig.meter.calls.size() == 5);
    assertThat(rig.meter.calls).containsExactly("1", "2", "3", "4", "5");
  }

  @Test
  void aReadingSurvivesACoreThatDropsItsValuesBeforeItStops() {
    use();
    rig.follow("room");
    rig.start(broker);

    rig.intake.filters.clear();
    rig.awaitReadyAfter(rig::follow);
    rig.stop();
    client.publish("room", "20");
    rig.follow("room");
    rig.start(broker);

    assertThat(rig.intake.got()).containsExactly("PLAIN room 20");
  }

  @Test
  void aCommandOrReadingWhoseAcknowledgementWasLostCountsOnce() {
    use();
    rig.follow("room");
    rig.start(broker);
    link.loseUpstream();
    client.publish("room", "20");
    client.publish("gw/meter/page/set", "next");
    await().until(() -> !rig.meter.calls.isEmpty());

    link.cut();
    rig.awaitReadyAfter(link::restore);
    client.publish("gw/meter/page/set", "next");
    rig.sync(client);

    assertThat(rig.meter.calls).containsExactly("next", "next");
    assertThat(rig.intake.got()).containsExactly("PLAIN room 20");
  }

  @Test
  void commandsForADisplayThatIsAwayWaitForItEvenAcrossASwap() {
    use();
    rig.start(broker);
    rig.remove(rig.meter);
    client.publish(TEXT, "1");
    client.publish(TEXT, "two words");
    rig.sync(client);
    rig.stop();

    FakeDisplay again = rig.add("meter");
    rig.start(broker);

    assertThat(again.calls).containsExactly("1", "two words");
    assertThat(rig.recent()).isEmpty();
  }

  @Test
  void aBacklogOfLargePayloadsIsHandedOverInListsAndBeforeALaterCommand() {
    use();
    rig.follow("big");
    rig.start(broker);
    rig.intake.parsing = Duration.ofMillis(20);
    link.stall();
    for (int i = 0; i < 200; i++) {
      client.publish("big", new byte[200_000], false);
    }
    client.publish(TEXT, "after");
    link.restore();

    await().until(() -> rig.meter.value().equals("after"));
    assertThat(rig.intake.deliveries.size()).isEqualTo(200);
    assertThat(rig.intake.lists).hasValueLessThan(100);
    await().until(() -> rig.log().contains("the broker may have dropped messages"));
  }

  private void useBridgeTo(Relay far, String filter) {
    use(
        "connection far",
        "remote_clientid far",
        "address " + far.url().substring("tcp://".length()),
        "topic " + filter + " in 1",
        "cleansession true",
        "restart_timeout 1");
  }

  private void use(String... configuration) {
    broker = Mosquitto.in(folder.resolve("broker")).with(configuration).start();
    link = new Relay(broker.port());
    open.addAll(List.of(link, broker));
    client = broker.client("gw/#", "room");
    rig = new Rig(link.url());
  }
}
