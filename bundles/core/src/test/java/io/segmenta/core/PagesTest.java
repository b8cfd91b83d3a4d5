package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.IconState;
import io.segmenta.api.glass.Frame;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PagesTest {
  private static final String PAGES =
      """
      refresh: off
      fields: {main: {decimals: 1, value: 5}}
      icons: {wifi: true}
      pages:
        - {name: own, for: 5s}
        - {name: power, for: 2s, fields: {main: {topic: t}}, icons: {wifi: false}}
        - {name: doubled, for: 1s, fields: {main: {scale: 2}}}
      """;

  @AutoClose private final Rig rig = new Rig();

  @Test
  void pagesRotateAndTakeValuesWhileHidden() {
    Display display = rig.configure(PAGES);
    rig.publish("t", "7");
    rig.advance("4999ms");
    assertThat(rig.shown()).isEqualTo("  5.0");
    assertThat(display.state().icons()).containsEntry("wifi", IconState.ON);

    rig.advance("1ms");
    rig.command("text", "3");
    assertThat(rig.glass()).as("its own source covers the command").isEqualTo(Rig.SEVEN);
    rig.advance("2s");
    assertThat(rig.shown()).as("restyles the display's value").isEqualTo("  6.0");
    rig.advance("1s");
    assertThat(display.state().page()).contains("own");
  }

  @Test
  void aPageWithItsOwnTopicTakesOnlyTheDisplaysStaleAfter() {
    rig.configure(
        """
        fields: {main: {scale: 10, stale-after: 1m}}
        pages: [{name: a, fields: {main: {topic: t}}}]
        """);
    rig.publish("t", "7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.advance("1m");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aPageIsHeldUntilAuto() {
    Display display = rig.configure(PAGES);
    rig.command("page", "previous");
    rig.advance("1m");
    assertThat(display.state().page()).contains("doubled");
    rig.command("page", "POWER");
    rig.command("page", "auto");
    rig.advance("1999ms");
    assertThat(display.state().page()).contains("power");
    rig.advance("1ms");
    assertThat(display.state().page()).contains("doubled");
    assertThatThrownBy(() -> rig.command("page", "powr")).hasMessageContaining("'power'");
  }

  @Test
  void aClockWakesOnlyOnItsTickAndToLookForAJump() {
    rig.configure("{refresh: off, fields: {main: {clock: 'HH:mm', zone: europe/berlin}}}");
    rig.advance("29999ms");
    assertThat(rig.shown()).isEqualTo("08:15");
    rig.advance("1ms");
    assertThat(rig.shown()).isEqualTo("08:16");

    rig.advance("1s");
    rig.time.wakeUps = 0;
    rig.advance("58s");
    assertThat(rig.time.wakeUps).isLessThanOrEqualTo(60 / 5);
  }

  @Test
  void aClockShowsDashesUntilTheTimeIsSetAndFollowsAJump() {
    rig.time.setWall("1970-01-01T00:00:20Z");
    rig.configure("fields: {main: {clock: 'HH:mm', zone: UTC}}");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);

    rig.time.setWall("2026-06-01T12:34:00Z");
    rig.advance("5s");
    assertThat(rig.shown()).isEqualTo("12:34");
    rig.time.setWall("2026-06-01T09:00:50Z");
    rig.advance("10s");
    assertThat(rig.shown()).isEqualTo("09:01");
  }

  @Test
  void aNotificationCoversAllAndGivesWayToTheLatest() {
    rig.configure("{fields: {main: {decimals: 1}}, icons: {wifi: true}}");
    rig.post("1");
    rig.command("text", "7");
    rig.advance("4999ms");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    rig.advance("1ms");
    assertThat(rig.shown()).isEqualTo("  7.0");
  }

  @Test
  void aHigherPriorityInterruptsAndTheRestQueue() {
    rig.configure("");
    rig.post("{\"text\": 1, \"for\": \"3s\"}");
    rig.post("{\"text\": 2, \"for\": \"1s\"}");
    rig.advance("1s");
    rig.post("{\"text\": 3, \"for\": \"1s\", \"priority\": 2}");
    rig.post("{\"text\": 4, \"for\": \"1s\", \"priority\": 1}");

    List<String> seen = new ArrayList<>();
    for (int second = 0; second < 6; second++) {
      seen.add(rig.shown().strip());
      rig.advance("1s");
    }
    assertThat(seen).containsExactly("3", "4", "1", "1", "2", "");
  }

  @Test
  void aNotificationFinishesItsScroll() {
    rig.configure("");
    rig.post("{\"text\": \"door is open 7\", \"for\": \"100ms\"}");
    Frame last = Frame.EMPTY;
    while (rig.shown().contains("7")) {
      last = rig.glass();
      rig.advance("100ms");
    }
    assertThat(last)
        .as("its last character on the first digit")
        .isEqualTo(Rig.pins(0, 0, 0, 1, 0, 2));
  }

  @Test
  void theQueueHasALimit() {
    rig.configure("");
    for (int i = 0; i <= 32; i++) {
      rig.post("n");
    }
    assertThatThrownBy(() -> rig.post("n")).hasMessageContaining("limit of 32");
  }
}
