package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetainedCommandsTest extends WithBroker {
  private static final String TEXT = "gw/meter/text/set";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneFromBeforeTheStartAppliesOnce(boolean underAReleasedCore) {
    rig.releasedCore = underAReleasedCore;
    client.retain(TEXT, "old");
    rig.start(broker);
    client.publish("gw/meter/set", "{\"text\": \"newer\"}");
    rig.sync(client);

    restartBroker();
    rig.start(broker);
    rig.restart();
    rig.start(broker);

    assertThat(rig.meter.calls).containsExactly("old", "newer");
  }

  @Test
  void oneThatCameLiveIsKnownAfterManyOthers() {
    rig.start(broker);
    client.retain(TEXT, "old");
    IntStream.range(0, 200).forEach(i -> client.publish(TEXT, "" + i));
    rig.sync(client);

    restartBroker();
    rig.start(broker);

    assertThat(rig.meter.calls).hasSize(201).endsWith("199");
  }

  @Test
  void oneFromWhileWeWereAwayAppliesThoughItRepeatsAnEarlierOne() {
    rig.start(broker);
    client.retain(TEXT, "open");
    client.retain(TEXT, "shut");
    rig.sync(client);
    rig.stop();

    client.retain(TEXT, "open");
    rig.start(broker);

    assertThat(rig.meter.calls).containsExactly("open", "shut", "open");
  }

  @Test
  void aRetainedNotificationIsIgnored() {
    client.retain("gw/meter/notify", "stale");
    rig.start(broker);
    client.publish("gw/meter/notify", "fresh");
    rig.sync(client);

    assertThat(rig.meter.calls).containsExactly("notify fresh");
  }

  @Test
  void aRetainedDismissOrPageStepIsIgnoredButNotWhatComesWithIt() {
    client.retain("gw/meter/dismiss", "x");
    client.retain("gw/meter/page/set", "Next");
    client.retain("gw/meter/set", "{\"page\": \"previous\", \"text\": \"5\"}");
    rig.start(broker);
    client.retain("gw/meter/dismiss", "");
    client.publish("gw/meter/dismiss", "");
    rig.sync(client);

    assertThat(rig.meter.calls).containsExactly("5", "dismiss");
  }

  // The FNV-1a fingerprints of "a" and "foobar", from the algorithm's test vectors.
  @ParameterizedTest
  @ValueSource(strings = {"- af63dc4c8601ec8c 85944171f73967e8", "af63dc4c8601ec8c"})
  void theNotesOfBothReleasesStillCountAndMoveIntoTheHistory(String note) {
    rig.memory.save("mqtt.command." + TEXT, note);
    client.retain(TEXT, "a");

    rig.start(broker);
    assertThat(rig.memory.keys("mqtt.command.")).isEmpty();
    rig.restart();
    rig.start(broker);

    assertThat(rig.meter.calls).isEmpty();
  }

  @Test
  void aReleasedNoteEndsOnceTheBrokerRetainsSomethingElseEvenIfThatIsRefused() {
    rig.memory.save("mqtt.command." + TEXT, "af63dc4c8601ec8c");
    client.retain(TEXT, "refused");
    rig.meter.refusing = true;
    rig.start(broker);
    rig.restart();

    rig.meter.refusing = false;
    client.retain(TEXT, "a");
    rig.start(broker);

    assertThat(rig.meter.calls).containsExactly("a");
  }

  @Test
  void aDisplayThatComesLaterGetsItsOwn() {
    client.retain("gw/late/text/set", "yours");
    client.retain(TEXT, "not yours");
    rig.start(broker);
    client.awaitContaining("gw/error", "unknown display 'late'");

    FakeDisplay late = rig.add("late");

    await().until(() -> late.calls.equals(List.of("yours")));
    assertThat(rig.meter.calls).containsExactly("not yours");
  }

  @Test
  void oneThatWasRefusedIsTriedAgainWhenTheDisplayChanges() {
    client.retain(TEXT, "early");
    rig.meter.refusing = true;
    rig.start(broker);
    client.awaitContaining("gw/meter/error", "no panel yet");

    rig.meter.refusing = false;
    rig.meter.description = FakeDisplay.describe(List.of(), 0);
    rig.changed(rig.meter);

    await().until(() -> rig.meter.calls.equals(List.of("early")));
    assertThat(rig.recent()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "3.1.1"})
  void aDisplayThatIsPutBackGetsOnlyWhatWasRetainedMeanwhile(String protocol) {
    rig.properties.put("protocol", protocol);
    client.retain("gw/meter/set", "{\"text\": \"old\"}");
    rig.start(broker);
    client.publish(TEXT, "newer");
    rig.sync(client);
    rig.configured.clear();
    rig.remove(rig.meter);
    client.awaitLatest("gw/meter/state", "");
    client.retain(TEXT, "meanwhile");
    rig.sync(client);

    FakeDisplay again = rig.add("meter");

    await().until(() -> again.calls.contains("meanwhile"));
    assertThat(again.calls).containsExactly("meanwhile");
  }

  @Test
  void oneThatWasRefusedDoesNotUndoANewerOneWhenItIsTriedAgain() {
    client.retain(TEXT, "refused");
    rig.meter.refusing = true;
    rig.start(broker);
    rig.meter.refusing = false;
    client.publish(TEXT, "newer");
    rig.sync(client);

    restartBroker();
    rig.start(broker);

    assertThat(rig.meter.calls).containsExactly("newer");
  }
}
