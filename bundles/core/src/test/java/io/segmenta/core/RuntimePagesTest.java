package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.glass.Blink;
import io.segmenta.core.display.ManagedDisplay;
import io.segmenta.support.json.Json;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages that commands add and remove. */
class RuntimePagesTest extends WithStateFile {
  private static final String OWN = "{refresh: off, chip: rich, fields: {main: {value: 0}}}";
  private static final String TWO_PAGES =
      """
      refresh: off
      pages:
        - {name: a, for: 2s, fields: {main: {value: 1}}}
        - {name: b, for: 2s, fields: {main: {value: 2}}}
      """;

  private ManagedDisplay display;

  @Test
  void theyTakeTurnsAfterTheConfiguredOnes() {
    display = rig.configure(TWO_PAGES);
    set("x", "3");
    set("y", "{'text': 4, 'for': '1s'}");
    assertThat(rig.seconds(12)).isEqualTo("112233333411");
    assertThat(display.description().pages()).containsExactly("a", "b", "x", "y");

    set("X", "");
    set("never-made", "");
    assertThat(rig.seconds(6)).isEqualTo("224112");
  }

  @Test
  void theyTakeTurnsWithTheOwnEntriesUnlessThoseAreEmpty() {
    display = rig.configure("refresh: off");
    set("x", "{'text': 3, 'for': '2s'}");
    assertThat(rig.seconds(8)).isEqualTo("33333333");
    rig.command("text", "0");
    assertThat(rig.seconds(9)).isEqualTo("330000033");
    assertThat(display.state().page()).isEmpty();
    rig.command("text", "");
    assertThat(rig.seconds(3)).isEqualTo("333");
  }

  @Test
  void theOwnEntriesStandInWhileNoConfiguredPageShows() {
    rig.name("on: {topic: t}");
    display =
        rig.configure(
            "{fields: {main: {value: 0}}, pages: [{name: a, when: on, fields: {main: {value: 1}}}]}");
    set("x", "{'text': 3, 'for': '1s'}");
    assertThat(rig.seconds(6)).isEqualTo("000003");
    rig.deliver("t", Retention.PLAIN, "1");
    assertThat(rig.seconds(8)).isEqualTo("31111131");
  }

  @Test
  void oneTakesNoSettingButStaleAfterAndLeavesTheOtherPartsAlone() {
    display =
        rig.configure(
            """
            chip: rich
            fields: {main: {topic: t, scale: 10, decimals: 2, stale-after: 1m}}
            icons: {wifi: true}
            """);
    set("x", "{'fields': {'MAIN': 7}, 'icons': {'bell': true}, 'bars': {'level': 25}, 'blink': 2}");
    rig.command("page", "x");
    rig.advance("59s");
    rig.publish("t", "1");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(8, 0, 8, 1, 9, 0)));
    assertThat(rig.wires().state.blink()).isEqualTo(Blink.TWO_HZ);
    assertThat(display.covered()).containsExactly("bars.level", "fields.main", "icons.bell");
    rig.advance("1s");
    assertThat(rig.shown()).isEqualTo("----");
    assertThat(rig.reason()).startsWith("stale");
    set("x", "1");
    assertThat(rig.glass()).isEqualTo(Rig.ONE.with(Rig.pins(8, 0)));
  }

  @Test
  void aLifetimeEndsAPageAndItsHoldUnlessItIsRenewed() {
    display = rig.configure(OWN);
    set("x", "{'text': 3, 'lifetime': '1m'}");
    rig.command("page", "x");
    rig.advance("30s");
    set("x", "{'text': 3, 'lifetime': '1m'}");
    rig.advance("58s");
    assertThat(rig.seconds(3)).isEqualTo("330");
    assertThat(display.state().pageHeld()).isFalse();
    assertThatThrownBy(() -> rig.command("page", "x")).hasMessage("this display has no pages");
  }

  @Test
  void listenersHearOfTheEndOfAPageThatDoesNotShow() {
    display = rig.configure(TWO_PAGES);
    rig.command("page", "a");
    set("x", "{'text': 3, 'lifetime': '1m'}");
    AtomicInteger pages = new AtomicInteger();
    rig.engine.listeners.add(
        new DisplayListener() {
          @Override
          public void changed(Display changed) {
            pages.set(changed.description().pages().size());
          }
        });
    rig.advance("1m");
    assertThat(pages).hasValue(2);
  }

  @Test
  void nextStepsThroughThemAndTheOwnEntries() {
    display = rig.configure(OWN);
    set("x", "3");
    rig.command("page", "next");
    assertThat(rig.seconds(7)).isEqualTo("3333333");
    rig.command("page", "next");
    restart();
    display = rig.configure(OWN);
    assertThat(rig.seconds(7)).isEqualTo("0000000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A    | 1                            | page 'A' is configured
          a    | ``                           | page 'a' is configured
          Next | 1                            | those are commands
          x.y  | 1                            | 128 letters, digits
          x    | {'icons': {'bel': true}}     | 'bell'
          x    | {'text': 1, 'lifetim': '1m'} | 'lifetime'
          x    | {'text': 1, 'for': 'hold'}   | is not a duration
          x    | {'lifetime': '1m'}           | a page needs 'text'
          """)
  void aBadOneIsRefusedAndChangesNothing(String name, String payload, String cause) {
    display = rig.configure(TWO_PAGES);
    set("x", "3");
    assertThatThrownBy(() -> set(name, payload)).hasMessageContaining(cause);
    assertThat(rig.seconds(10)).isEqualTo("1122333331");
  }

  @Test
  void thereIsRoomFor32() {
    display = rig.configure(TWO_PAGES);
    for (int i = 0; i < 32; i++) {
      set("p" + i, "3");
    }
    assertThatThrownBy(() -> set("more", "4")).hasMessageContaining("limit of 32 pages");
    set("P0", "4");
    set("p1", "");
    set("more", "4");
    assertThat(display.description().pages()).hasSize(34).contains("p0").endsWith("more");
  }

  @Test
  void theyOutlastARestartWhileTheirLifetimeRunsOn() {
    display = rig.configure(OWN);
    set("short", "{'text': 1, 'lifetime': '10m'}");
    set("long", "{'text': 7, 'icons': {'bell': true}, 'blink': 2, 'lifetime': '1h'}");
    set("lasting", "{'text': 3, 'for': '1s'}");
    rig.command("page", "long");
    stop();
    time.advance(Duration.ofMinutes(30), () -> {});
    start();
    display = rig.configure(OWN);

    assertThat(display.description().pages()).containsExactly("long", "lasting");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(8, 1)));
    assertThat(display.state().blink()).isEqualTo(Blink.TWO_HZ);
    rig.advance("1799s");
    assertThat(rig.seconds(8)).isEqualTo("73000003");
  }

  @ParameterizedTest
  @CsvSource({"1970-01-01T00:00:20Z, true", "2026-03-09T12:00:00Z, false"})
  void aRestoredLifetimeEndsOnAnUnsetClockAndByAClockThatCatchesUp(String wall, boolean atStart) {
    display = rig.configure(OWN);
    set("x", "{'text': 1, 'lifetime': '1h'}");
    set("y", "3");
    rig.command("page", "y");
    stop();
    if (atStart) {
      time.setWall(wall);
    }
    start();
    display = rig.configure(OWN);
    time.setWall(wall);
    rig.advance("5s");
    assertThat(display.description().pages()).containsExactly("y");
  }

  @Test
  void aSwapKeepsALifetimeEvenOnAnUnsetClock() {
    time.setWall("1970-01-01T00:00:20Z");
    display = rig.configure(OWN);
    set("x", "{'text': 3, 'lifetime': '1m'}");
    rig.command("page", "x");
    rig.advance("58s");
    handOver();
    display = rig.configure(OWN);
    assertThat(rig.seconds(3)).isEqualTo("330");
  }

  @Test
  void aStopLeavesNoPageWithALifetimeOnTheGlass() {
    display = rig.configure("fields: {main: {value: 7}}");
    set("x", "{'text': 1, 'lifetime': '1m'}");
    rig.command("page", "x");
    rig.binder.showFinalPictures();
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aConfiguredPageOfItsNameEndsOneAndAPanelWithoutItsPartsLeavesItOut() {
    display = rig.configure(OWN);
    set("A", "3");
    set("x", "{'text': 4, 'icons': {'bell': true}, 'for': '1s'}");
    String noBell = Json.write(Rig.PANEL.replace("bell", "horn"));
    display = rig.configure(TWO_PAGES + "panel-text: " + noBell);
    assertThat(rig.seconds(6)).isEqualTo("112211");
    display = rig.configure(TWO_PAGES);
    assertThat(rig.seconds(6)).isEqualTo("112241");
  }

  @Test
  void aRepeatSparesTheDiskForHalfTheLifetime() {
    display = rig.configure(OWN);
    Instant start = time.wall();
    for (int seconds = 0; seconds < 120; seconds += 10) {
      set("x", "{'text': 3, 'lifetime': '2m'}");
      rig.advance("10s");
      String saved = "\"at\":" + start.plusSeconds(seconds / 60 * 60L).toEpochMilli();
      await().ignoreExceptions().until(() -> Files.readString(file()).contains(saved));
    }
  }

  @Test
  void noFloodOfCommandsKeepsAPageFromItsTurn() {
    Random random = new Random(26);
    display = rig.configure(TWO_PAGES);
    set("stays", "{'text': 3, 'for': '2s'}");
    // A round has three pages of 2 s, and at any time at most three more of 1 s.
    for (int round = 0; round < 20; round++) {
      Set<Optional<String>> seen = new LinkedHashSet<>();
      for (int step = 0; step < 30; step++) {
        set("stays", "{'text': %d, 'for': '2s'}".formatted(step));
        set("p" + random.nextInt(3), random.nextInt(3) == 0 ? "" : "{'text': 4, 'for': '1s'}");
        seen.add(display.state().page());
        assertThat(display.description().pages()).contains(display.state().page().orElseThrow());
        rig.advance("500ms");
      }
      assertThat(seen).contains(Optional.of("a"), Optional.of("b"), Optional.of("stays"));
    }
  }

  private void set(String name, String payload) {
    display.setPage(name, payload.replace('\'', '"'));
    rig.settle();
  }
}
