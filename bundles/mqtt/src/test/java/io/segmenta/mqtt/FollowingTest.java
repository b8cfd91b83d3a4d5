package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FollowingTest extends WithBroker {
  @Test
  void manyFollowersShareOneSubscription() {
    List<FakeFollower> followers =
        Stream.generate(() -> rig.follow("tele/+/power")).limit(5).toList();
    rig.start(broker);
    client.publish("tele/plug/power", "74");
    rig.sync(client);

    assertThat(followers)
        .allSatisfy(one -> assertThat(one.got()).containsExactly("LIVE tele/plug/power 74"));
    assertThat(broker.log()).containsOnlyOnce("tele/+/power");
  }

  @Test
  void aReplayIsNoNews() {
    client.retain("room", "20");
    FakeFollower follower = rig.follow("room");
    rig.start(broker);
    restartBroker();
    assertThat(follower.got()).containsExactly("RETAINED room 20");

    rig.start(broker);
    assertThat(follower.got()).containsExactly("RETAINED room 20", "REPLAYED room 20");
  }

  @Test
  void aValueThatChangedBackWhileWeWereAwayIsNews() {
    client.retain("plug/LWT", "Online");
    FakeFollower follower = rig.follow("+/LWT");
    rig.start(broker);
    client.retain("plug/LWT", "Offline");
    rig.sync(client);
    rig.stop();

    client.retain("plug/LWT", "Online");
    rig.start(broker);

    assertThat(follower.got()).endsWith("RETAINED plug/LWT Online");
  }

  @Test
  void aRetainedValueThatALiveOneOutdatedIsNoNews() {
    FakeFollower follower = rig.follow("room");
    rig.start(broker);
    client.retain("room", "20");
    client.publish("room", "21");
    rig.sync(client);
    restartBroker();

    assertThat(follower.got())
        .contains("LIVE room 21")
        .noneMatch(got -> got.startsWith("RETAINED"));
    assertThat(rig.memory.saved.keySet()).noneMatch(key -> key.contains("room"));
  }

  @Test
  void aNewFollowerGetsWhatIsRetainedAndTheOthersNothing() {
    client.retain("room", "20");
    client.retain("cellar", "9");
    FakeFollower first = rig.follow("room");
    rig.start(broker);

    FakeFollower second = rig.follow("room", "cellar");

    await().until(() -> second.got().size() == 2);
    assertThat(second.got()).containsExactlyInAnyOrder("REPLAYED room 20", "RETAINED cellar 9");
    assertThat(first.got()).containsExactly("RETAINED room 20");
  }

  @Test
  void theLastFollowerToLeaveEndsTheSubscription() {
    FakeFollower leaving = rig.follow("room", "cellar");
    FakeFollower staying = rig.follow("room");
    rig.start(broker);

    rig.bridge().remove(leaving);

    await()
        .until(() -> broker.log().lines().anyMatch(line -> line.matches(".*segmenta-\\w+ cellar")));
    client.publish("room", "20");
    rig.sync(client);
    assertThat(staying.got()).containsExactly("LIVE room 20");
    assertThat(leaving.got()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overlappingFiltersDeliverOnceAndEqualMessagesEachTime(boolean brokerSendsCopies) {
    broker.close();
    broker =
        (brokerSendsCopies
                ? Mosquitto.in(folder.resolve("copies")).copyPerSubscription()
                : Mosquitto.in(folder.resolve("plain")))
            .start();
    rig.properties.put("url", broker.url());
    client = broker.client();
    client.retain("a/b", "0");
    FakeFollower one = rig.follow("a/+");
    FakeFollower other = rig.follow("+/b");
    rig.follow("gw/+/page/#");
    rig.start(broker);

    for (int i = 0; i < 2; i++) {
      client.publish("a/b", "1");
    }
    for (int i = 0; i < 2; i++) {
      client.publish("gw/meter/page/set", "next");
    }
    rig.sync(client);

    assertThat(one.got()).containsExactly("RETAINED a/b 0", "LIVE a/b 1", "LIVE a/b 1");
    assertThat(other.got()).isEqualTo(one.got());
    assertThat(rig.meter.calls).containsExactly("next", "next");
  }

  @Test
  void topicsMayHoldAnyCharacter() throws Exception {
    String topic = "zigbee/\uD83C\uDF21\uFF21";
    FakeFollower exact = rig.follow(topic);
    client.close();
    rig.start(broker);

    Path script = Files.writeString(folder.resolve("publish"), "\"$@\" -t " + topic + " -m 20");
    String tool = OutsideTool.find("mosquitto_pub").toString();
    new ProcessBuilder("sh", script.toString(), tool, "-h", "127.0.0.1", "-p", "" + broker.port())
        .start()
        .waitFor();

    await().until(() -> exact.got().equals(List.of("LIVE " + topic + " 20")));
  }

  @Test
  void anOversizedPayloadIsReportedOnce() {
    FakeFollower follower = rig.follow("camera");
    rig.start(broker);
    client.publish("camera", new byte[256 * 1024 + 1], false);
    client.publish("camera", new byte[256 * 1024 + 1], false);
    client.publish("camera", new byte[256 * 1024], false);
    rig.sync(client);

    assertThat(rig.recent()).singleElement().asString().contains("256 KiB", "camera");
    assertThat(follower.got()).hasSize(1);
  }

  @Test
  void aMalformedFilterNeverReachesTheBroker() {
    rig.start(broker);
    rig.follow("a/#/b");
    client.awaitContaining("gw/error", "cannot be followed");
    assertThat(broker.log()).doesNotContain("a/#/b");
  }
}
