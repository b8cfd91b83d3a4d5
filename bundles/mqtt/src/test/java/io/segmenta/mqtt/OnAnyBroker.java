package io.segmenta.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import io.segmenta.testbed.GlassModel;
import io.segmenta.testbed.GlassModel.Mishap;
import io.segmenta.testbed.Relay;
import io.segmenta.testbed.TestClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds on every broker. Each subclass runs it on one, with one version of MQTT. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnAnyBroker {
  private final String protocol;
  private final boolean five;
  private int port;
  private AutoCloseable broker;
  private TestClient client;
  private Relay link;
  private Rig rig;
  private String base;
  private String text;
  private String room;

  OnAnyBroker(String protocol) {
    this.protocol = protocol;
    five = protocol.equals("5");
  }

  /** A broker on loopback, with its usual limits. */
  record Started(int port, AutoCloseable broker) {}

  abstract Started startBroker(Path folder) throws Exception;

  /** Returns what the configuration says for {@code protocol}. */
  String setting() {
    return protocol;
  }

  /** Tells whether the broker says, for a wildcard too, which new messages are retained. */
  boolean marksRetained() {
    return five;
  }

  @BeforeAll
  void startAll(@TempDir Path folder) throws Exception {
    Started started = startBroker(folder);
    port = started.port();
    broker = started.broker();
    client = TestClient.connect("tcp://127.0.0.1:" + port);
  }

  @AfterAll
  void stopAll() throws Exception {
    if (broker != null) {
      client.close();
      broker.close();
    }
  }

  @BeforeEach
  void prepare() {
    base = "gw" + UUID.randomUUID().toString().substring(0, 8);
    text = base + "/meter/text/set";
    room = "room/" + base;
    link = new Relay(port);
    rig = new Rig(link.url());
    rig.properties.putAll(Map.of("base-topic", base, "protocol", setting()));
    rig.follow(room);
  }

  @AfterEach
  void cleanUp() {
    try (Relay last = link) {
      last.restore();
      rig.close();
    }
  }

  @Test
  void eachMessageIsLabelledTruly() {
    client.retain(room, "1");
    client.retain(text, "a");
    start();
    client.retain(room, "1");
    client.publish(room, "2");
    await().until(() -> rig.intake.last(room).equals("2"));

    assertThat(rig.bridge().protocol()).contains(protocol);
    assertThat(rig.meter.calls).containsExactly("a");
    assertThat(rig.intake.deliveries)
        .extracting(Delivery::retention)
        .containsExactly(
            Retention.STORED,
            five ? Retention.RETAINED : Retention.UNKNOWN,
            marksRetained() ? Retention.PLAIN : Retention.UNKNOWN);
    assertThat(rig.recent()).isEmpty();
  }

  @Test
  void aStallThatOverflowsTheQueueEndsOnTheLastValue() {
    start();
    link.stall();
    for (int i = 1; i <= 1_500; i++) {
      client.retain(i % 2 == 0 ? text : room, "" + i);
    }
    link.restore();

    await().until(() -> rig.meter.value().equals("1500") && rig.intake.last(room).equals("1499"));
    restart();
    assertThat(rig.meter.value()).isEqualTo("1500");
  }

  @Test
  void aCommandThatChangedBackDuringACutApplies() {
    start();
    client.retain(text, "SHUT");
    client.retain(text, "OPEN");
    await().until(() -> rig.meter.value().equals("OPEN"));

    duringACut(() -> client.retain(text, "SHUT"));

    assertThat(rig.meter.calls).containsExactly("SHUT", "OPEN", "SHUT");
  }

  @Test
  void aRetainedCommandOfQos0OutlastsOneThatWasQueuedBeforeIt() {
    start();

    duringACut(
        () -> {
          client.publish(text, "queued");
          client.fire(text, "newest", true);
          // Nothing answers QoS 0, but the answer to a later message shows that it has arrived.
          client.publish(room, "20");
        });

    List<String> expected = five ? List.of("queued", "newest") : List.of("newest");
    await().untilAsserted(() -> assertThat(rig.meter.calls).isEqualTo(expected));
  }

  @Test
  void aCommandThatChangedBackDuringARestartApplies() {
    client.retain(text, "SHUT");
    start();
    client.retain(text, "OPEN");
    await().until(() -> rig.meter.value().equals("OPEN"));

    suffer(Mishap.RESTART, () -> client.retain(text, "SHUT"));

    await().until(() -> rig.meter.value().equals("SHUT"));
  }

  @Test
  void ordinaryTrafficSubscribesToNothingAndEachStepTurnsOnePage() {
    rig.follow(base + "/#");
    start();
    int before = link.subscribePackets();

    for (int i = 0; i < 12; i++) {
      client.retain(room, "" + i);
    }
    await().until(() -> rig.intake.last(room).equals("11"));
    assertThat(link.subscribePackets()).isEqualTo(before);
    for (int i = 0; i < 40; i++) {
      client.publish(base + "/meter/page/set", "next");
    }
    client.publish(text, "end");
    await().until(() -> rig.meter.calls.contains("end"));
    rig.sync(client);

    assertThat(rig.meter.calls).filteredOn("next"::equals).hasSize(40);
  }

  @Test
  void plainCommandsSurviveASwapAndACutAndReadingsKeepTheirAge() {
    assumeTrue(five, "MQTT 3.1.1 has no session that ends by itself");
    start();
    rig.stop();
    client.publish(text, "swapped");
    client.publish(base + "/meter/notify", "door");
    start();
    duringACut(
        () -> {
          client.publish(room, "20");
          client.publish(base + "/meter/page/set", "next");
          rig.skip(Duration.ofSeconds(30));
        });
    client.publish(room, "21");
    await().until(() -> rig.intake.last(room).equals("21"));

    assertThat(rig.meter.calls).containsExactlyInAnyOrder("swapped", "notify door", "next");
    assertThat(rig.intake.deliveries)
        .extracting(one -> one.waited().compareTo(Duration.ofSeconds(30)) >= 0)
        .containsExactly(true, false);
  }

  // Some brokers give the second the number that the first has freed.
  @Test
  void aCommandThatACutSwallowedIsNotTakenForAnEqualOneBeforeIt() {
    assumeTrue(five, "MQTT 3.1.1 has no session that ends by itself");
    start();
    client.publish(base + "/meter/page/set", "next");
    await().until(() -> rig.meter.calls.size() == 1);
    for (int i = 0; i < 2; i++) {
      rig.bridge().connection().publish("elsewhere", new byte[1], false).join();
    }

    link.stall();
    client.publish(base + "/meter/page/set", "next");
    await().until(link::isHoldingBack);
    duringACut(() -> {});

    await().until(() -> rig.meter.calls.equals(List.of("next", "next")));
  }

  @Test
  void plainCommandsSurviveASwapOfTheCore() {
    client.retain(text, "stored");
    start();

    rig.stopWithTheCore();
    client.publish(text, "swapped");
    client.publish(room, "20");
    rig.skip(Duration.ofSeconds(30));
    start();

    assertThat(rig.meter.calls).startsWith("stored", "swapped");
    assertThat(rig.intake.deliveries).singleElement().matches(d -> d.waited().toSeconds() >= 30);
    if (marksRetained() || !five) {
      assertThat(rig.meter.value()).isEqualTo("swapped");
    }
  }

  @Test
  void aNewDisplayBringsNoOlderCommandBackToAnother() {
    client.retain(text, "stored");
    client.retain(base + "/late/text/set", "late");
    start();
    client.publish(text, "newer");
    await().until(() -> rig.meter.value().equals("newer"));

    FakeDisplay late = rig.add("late");

    await().until(() -> late.value().equals("late"));
    rig.sync(client);
    assertThat(rig.meter.calls).containsExactly("stored", "newer");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatBelongsToAMomentIsDroppedAfterMinutes(boolean cut) {
    assumeTrue(five || !cut, "MQTT 3.1.1 has no session that ends by itself");
    start();
    Runnable meanwhile =
        () -> {
          client.publish(base + "/meter/notify", "door");
          client.publish(base + "/meter/page/set", "next");
          client.publish(base + "/meter/dismiss", "");
          client.publish(text, "kept");
          rig.skip(Duration.ofMinutes(2));
        };

    if (cut) {
      duringACut(meanwhile);
    } else {
      link.stall();
      meanwhile.run();
      link.restore();
    }

    await().until(() -> rig.recent().size() == 3 && !rig.meter.calls.isEmpty());
    assertThat(rig.meter.calls).containsExactly("kept");
    assertThat(rig.recent()).allMatch(problem -> problem.message().contains("over a minute"));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aSeededMixOfMessagesAndMishapsEndsAsAModelSays(long seed) {
    Random random = new Random(seed);
    GlassModel model = new GlassModel(five, marksRetained());
    start();
    for (int step = 0; step < 10; step++) {
      Mishap mishap = Mishap.values()[random.nextInt(Mishap.values().length)];
      Runnable traffic =
          () -> {
            for (int i = random.nextInt(4); i > 0; i--) {
              String payload = "" + random.nextInt(3);
              boolean retained = random.nextBoolean();
              client.publish(text, payload.getBytes(UTF_8), retained);
              model.published(payload, retained, mishap);
            }
          };
      suffer(mishap, traffic);
      model.ended(mishap);
      rig.sync(client);

      await()
          .alias("step " + step + ", " + mishap)
          .untilAsserted(
              () ->
                  assertThat(rig.meter.value())
                      .as("after %s", rig.meter.calls)
                      .isIn(model.allowed()));
    }
  }

  private void suffer(Mishap mishap, Runnable traffic) {
    switch (mishap) {
      case NONE -> traffic.run();
      case STALL -> {
        link.stall();
        traffic.run();
        link.restore();
      }
      case CUT -> duringACut(traffic);
      case SWAP, RESTART -> {
        rig.stop();
        traffic.run();
        if (mishap == Mishap.RESTART) {
          rig.restart();
        }
        start();
      }
    }
  }

  private void start() {
    rig.awaitReadyAfter(rig::launch);
    rig.sync(client);
  }

  private void restart() {
    suffer(Mishap.RESTART, () -> {});
  }

  private void duringACut(Runnable meanwhile) {
    rig.duringACut(link, meanwhile);
    rig.sync(client);
  }
}
