package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.follow.Retention;
import io.segmenta.api.glass.Frame;
import io.segmenta.core.display.FinalPicture;
import io.segmenta.support.text.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only a new message starts a reading's age. */
class AgeTest extends WithStateFile {
  private static final String FOLLOWS = "fields: {main: {topic: t, stale-after: 1m}}";

  /** Starts again from what the disk held before the stop. */
  private void crash() throws IOException {
    await().until(() -> Files.exists(file()));
    byte[] onDisk = Files.readAllBytes(file());
    stop();
    Files.write(file(), onDisk);
    start();
  }

  private void assertStaleIn(String left) {
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance(left);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @ParameterizedTest
  @EnumSource(names = {"RETAINED", "UNKNOWN", "STORED"})
  void aRestartMakesNothingYounger(Retention first) {
    rig.configure(FOLLOWS);
    rig.deliver("t", first, "7");
    rig.advance("50s");
    restart();
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.STORED, "7");
    assertStaleIn("10s");
  }

  @Test
  void theDiskKnowsOfAReadingBeforeItGoesStale() throws IOException {
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.RETAINED, "7");
    rig.advance("59900ms");
    crash();
    rig.advance("100ms");
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.STORED, "7");
    assertThat(rig.reason()).startsWith("stale since");
    rig.deliver("t", Retention.RETAINED, "7");
    assertStaleIn("1m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-09T07:15:40Z", "2026-03-09T07:00:00Z", "1970-01-01T00:00:00Z"})
  void aClockThatLagsAfterAPowerCutRevivesNothing(String systemTime) {
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.RETAINED, "7");
    rig.advance("2m");
    stop();
    time.setWall(systemTime);
    start();
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.STORED, "7");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void messagesThatKeepComingCostNoWrite() {
    rig.configure(FOLLOWS);
    for (int i = 0; i < 100; i++) {
      rig.deliver("t", Retention.RETAINED, String.valueOf(i));
      rig.advance("30s");
    }
    await().during(Duration.ofMillis(200)).until(() -> Files.notExists(file()));
  }

  @Test
  void aCorrectedPathShowsTheLastMessageAtItsTrueAge() {
    String yaml = "fields: {main: {topic: t, where: {/id: 1}, path: %s, stale-after: 1m}}";
    rig.configure(yaml.formatted("/typo"));
    rig.deliver("t", Retention.PLAIN, "{\"id\": 1, \"a\": 7}");
    rig.advance("50s");
    rig.deliver("t", Retention.PLAIN, "{\"id\": 2, \"a\": 1}");
    rig.configure(yaml.formatted("/a"));
    assertStaleIn("10s");
  }

  @Test
  void aNewDisplayAndATopicThatComesBackGetTheTrueAge() {
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.STORED, "7");
    rig.advance("2m");
    rig.configure("");
    rig.advance("2m");
    rig.configure("{id: e, bus: 'fake:b', " + FOLLOWS + "}");
    rig.deliver("t", Retention.STORED, "7");
    assertThat(rig.reason()).startsWith("stale since");
  }

  @Test
  void aDisplayThatIsLeftOutKeepsItsContentForAnHour() {
    String yaml = "icons: {wifi: {topic: t}}";
    rig.configure(yaml);
    rig.command("text", "7");
    rig.deliver("t", Retention.PLAIN, "on");
    for (String away : List.of("1s", "59m", "1h")) {
      rig.binder.remove("d", FinalPicture.BLANK);
      rig.advance(away);
      rig.configure(yaml);
      assertThat(rig.glass())
          .as(away)
          .isEqualTo(
              Map.of("1s", Rig.SEVEN.with(Rig.pins(8, 0)), "59m", Rig.SEVEN, "1h", Frame.EMPTY)
                  .get(away));
    }
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, 1, 1m", "RETAINED, 7, 1m", "UNKNOWN, 7, 30s"})
  void aReplayAfterAnotherMessageDependsOnWhatTheBrokerTold(
      Retention between, String shown, String left) {
    rig.configure(FOLLOWS);
    rig.deliver("t", Retention.STORED, "7");
    rig.advance("30s");
    rig.deliver("t", between, "1");
    rig.deliver("t", Retention.STORED, "7");
    time.advance(Durations.parse(left).minusMillis(1), rig::settle);
    assertThat(rig.shown().strip()).isEqualTo(shown);
    rig.advance("1ms");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aCrowdOfTopicsDoesNotMakeADeadSensorNew() {
    rig.configure("fields: {main: {topic: s/+, where: {/id: 1}, path: /a, stale-after: 1m}}");
    String dead = "{\"id\": 1, \"a\": 7}";
    rig.deliver("s/+", "s/dead", Retention.RETAINED, Duration.ZERO, dead);
    rig.advance("1m");
    IntStream.range(0, 5100)
        .forEach(i -> rig.deliver("s/+", "s/" + i, Retention.RETAINED, Duration.ZERO, "{}"));
    rig.deliver("s/+", "s/dead", Retention.STORED, Duration.ZERO, dead);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aStampCountsAndFollowsAJumpOfTheClock() {
    rig.configure(
        "{refresh: off, fields: {main: {topic: t, path: /a, timestamp: /t, stale-after: 1m}}}");
    time.setWall("1970-01-01T00:00:00Z");
    rig.deliver("t", Retention.PLAIN, "{\"a\": 7, \"t\": \"2026-03-09T07:15:00Z\"}");
    assertThat(rig.reason()).contains("clock is not set");
    time.setWall("2026-03-09T07:15:30Z");
    rig.advance("5s");
    assertStaleIn("25s");
    rig.deliver("t", Retention.PLAIN, "{\"a\": 7, \"t\": \"2099-01-01T00:00:00Z\"}");
    assertStaleIn("1m");
  }
}
