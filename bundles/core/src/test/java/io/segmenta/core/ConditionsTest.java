package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.display.Display;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Pages, alerts and controls that depend on values. */
class ConditionsTest {
  private static final String PAGES =
      """
      chip: rich
      page-hold: 1m
      fields: {main: {value: 7}}
      pages:
        - {name: one, when: a}
        - {name: two, when: a}
        - {name: test, rotate: false, test: all-on}
        - {name: door, when: b, alert: true, blink: 2, fields: {main: {value: 1}}}
        - {name: leak, when: b > 1, alert: true}
      """;
  private static final String DIMMED =
      "{chip: rich, refresh: off, contrast: {expr: 'if(hour >= 22 || hour < 6, 10, 80)'}}";

  @AutoClose private final Rig rig = new Rig();

  private Display withPages() {
    rig.name("{a: {topic: a, stale-after: 1h}, b: {topic: b}}");
    return rig.configure(PAGES);
  }

  private List<String> turns(Display display, int count) {
    List<String> seen = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      seen.add(display.state().page().orElse("-"));
      rig.advance("5s");
    }
    return seen;
  }

  @Test
  void pagesTakeTurnsOnlyWhileTheirConditionIsTrue() {
    Display display = withPages();
    assertThat(turns(display, 2)).containsExactly("-", "-");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.deliver("a", Retention.PLAIN, "ON");
    assertThat(turns(display, 3)).containsExactly("one", "two", "one");
    rig.advance("1h");
    assertThat(display.state().page()).isEmpty();
  }

  @Test
  void alertsCoverAHeldPageAndTakeTurns() {
    Display display = withPages();
    rig.command("page", "test");
    rig.command("blink", "off");
    rig.deliver("b", Retention.PLAIN, "2");
    assertThat(display.state().blink()).isEqualTo(Blink.TWO_HZ);
    assertThat(display.covered()).containsExactly("fields.main");
    assertThat(turns(display, 3)).containsExactly("door", "leak", "door");
    rig.deliver("b", Retention.PLAIN, "0");
    assertThat(display.state().page()).contains("test");
    assertThat(display.state().test()).isEqualTo(TestPattern.ALL_ON);
    assertThat(display.state().blink()).isEqualTo(Blink.OFF);
  }

  @Test
  void nextReachesAPageThatDoesNotRotateAndTheHoldEnds() {
    Display display = withPages();
    rig.deliver("a", Retention.PLAIN, "1");
    rig.command("page", "previous");
    rig.advance("59s");
    assertThat(display.state().page()).contains("test");
    rig.advance("1s");
    assertThat(display.state().pageHeld()).isFalse();
    assertThat(turns(display, 3)).containsExactly("one", "two", "one");
  }

  @Test
  void aPageWhoseConditionIsFalseCannotBeChosen() {
    Display display = withPages();
    rig.deliver("a", Retention.PLAIN, "0");
    assertThatThrownBy(() -> rig.command("", "{\"page\": \"two\", \"text\": 1}"))
        .hasMessage("page 'two' cannot show now: its 'when' is false");
    assertThat(display.state().pageHeld()).isFalse();
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aHoldWaitsForItsConditionAndEndsWhenThatIsFalse() {
    Display display = withPages();
    rig.command("page", "two");
    assertThat(display.state().pageHeld()).as("no other page is called held").isFalse();
    rig.deliver("a", Retention.PLAIN, "1");
    assertThat(turns(display, 3)).containsExactly("two", "two", "two");
    assertThat(display.state().pageHeld()).isTrue();

    rig.deliver("a", Retention.PLAIN, "0");
    rig.deliver("a", Retention.PLAIN, "1");
    assertThat(display.state().pageHeld()).isFalse();
    assertThat(turns(display, 2)).containsExactly("one", "two");
  }

  @Test
  void aConditionThatCannotBeWorkedOutIsAmongTheReasons() {
    rig.name("b: {topic: b}");
    Display display = rig.configure("pages: [{name: leak, when: 1 / b > 0, alert: true}]");
    assertThat(display.reasons()).isEmpty();
    rig.deliver("b", Retention.PLAIN, "0");
    assertThat(display.reasons()).containsOnlyKeys("pages.leak.when");
    assertThat(display.reasons().get("pages.leak.when")).contains("divides by zero");
    rig.deliver("b", Retention.PLAIN, "1");
    assertThat(display.reasons()).isEmpty();
  }

  @Test
  void aStopLeavesNoAlertOnTheGlass() {
    withPages();
    rig.deliver("b", Retention.PLAIN, "1");
    rig.binder.showFinalPictures();
    assertThat(rig.wires().state).isEqualTo(ChipState.BLANK.withFrame(Rig.SEVEN));
  }

  @Test
  void aCommandCoversASettingUntilThatChangesEvenAcrossASwap() {
    rig.name("{hour: {clock: H, zone: UTC}}");
    assertThat(rig.configure(DIMMED).state().contrast()).contains(80.0);
    rig.command("contrast", "50");
    rig.close();
    try (Rig next =
        new Rig(
            rig.time,
            rig.hardware,
            Optional.empty(),
            Optional.of(rig.engine.handover(rig.time.now())))) {
      next.name("{hour: {clock: H, zone: UTC}}");
      Display display = next.configure(DIMMED);
      next.advance("14h");
      assertThat(display.state().contrast()).contains(50.0);
      next.advance("45m");
      assertThat(display.state().contrast()).contains(10.0);
    }
  }

  @Test
  void withNoValueTheDefaultApplies() {
    Display display = rig.configure("power: {topic: t, stale-after: 1m}");
    rig.deliver("t", Retention.PLAIN, "OFF");
    assertThat(display.state().power()).isFalse();
    rig.advance("1m");
    assertThat(display.state().power()).isTrue();
  }

  @Test
  void anEditedSettingWinsOverAnEarlierCommand() {
    Display display = rig.configure("{chip: rich, contrast: 20}");
    rig.command("contrast", "50");
    rig.configure("{chip: rich, contrast: 20, refresh: 1m}");
    assertThat(display.state().contrast()).contains(50.0);
    rig.configure("{chip: rich, contrast: 30}");
    assertThat(display.state().contrast()).contains(30.0);
  }

  @Test
  void aHeldNotificationStaysUntilItIsDismissed() {
    Display display = rig.configure("");
    rig.post("{\"text\": 7, \"for\": \"hold\"}");
    rig.post("{\"text\": 1, \"priority\": 1}");
    rig.advance("1h");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    display.dismiss();
    assertThat(rig.glass()).isEqualTo(Frame.EMPTY);
  }
}
