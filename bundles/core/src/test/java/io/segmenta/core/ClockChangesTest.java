package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import java.time.Duration;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** With no refresh to wake it, the gateway still notices that the clock or its zone has changed. */
class ClockChangesTest extends WithStateFile {
  private final TimeZone original = TimeZone.getDefault();

  @AfterEach
  void restoreZone() {
    TimeZone.setDefault(original);
  }

  private void configure(String field) {
    rig.configure("{refresh: off, fields: {main: %s}}".formatted(field));
  }

  private void correctByThreeDays() {
    time.setWall(time.wall().plus(Duration.ofDays(3)).toString());
    rig.advance("10s");
  }

  @Test
  void aRestoredCommandGoesStale() {
    configure("{stale-after: 2h}");
    rig.command("text", "7");
    restart();
    configure("{stale-after: 2h}");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    correctByThreeDays();
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aReplayedReadingGoesStale() {
    configure("{topic: t, stale-after: 2h}");
    rig.deliver("t", Retention.RETAINED, "7");
    restart();
    configure("{topic: t, stale-after: 2h}");
    rig.deliver("t", Retention.STORED, "7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    correctByThreeDays();
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aCountdownThatHadEndedRunsAgain() {
    configure("{duration: 'HH:mm', count: down}");
    rig.command("text", "2026-03-09T07:00:00Z");
    assertThat(rig.shown()).isEqualTo("00:00");
    time.setWall("2026-03-09T05:59:20Z");
    rig.advance("10s");
    assertThat(rig.shown()).isEqualTo("01:00");
  }

  @Test
  void aClockFollowsAJump() {
    configure("{clock: 'HH:mm', zone: UTC}");
    time.setWall("2026-03-09T11:40:00Z");
    rig.advance("10s");
    assertThat(rig.shown()).isEqualTo("11:40");
  }

  @Test
  void aClockFollowsTheSystemsZone() {
    TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
    configure("{clock: 'HH:mm'}");
    assertThat(rig.shown()).isEqualTo("07:15");
    TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
    rig.advance("10s");
    assertThat(rig.shown()).isEqualTo("16:15");
  }

  @Test
  void nothingWakesForWhatTheClockCannotChange() {
    configure("{topic: t, stale-after: 2h}");
    rig.deliver("t", Retention.PLAIN, "7");
    rig.advance("1m");
    int before = time.wakeUps;
    rig.advance("1h");
    assertThat(time.wakeUps).isEqualTo(before);
  }
}
