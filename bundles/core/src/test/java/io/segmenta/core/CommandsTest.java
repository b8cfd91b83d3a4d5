package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.display.FieldState;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.display.DrawsOnce;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void aValueReachesTheChipAndARepeatSendsNothing() {
    Display display = rig.configure("");
    rig.command("text", "1");
    rig.command("text", "1");

    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    assertThat(rig.wires().log).containsExactly("shipped initialize", "shipped update");
    assertThat(display.state().fields()).containsEntry("main", new FieldState("1", "   1"));
    assertThat(display.health().online()).isTrue();
    assertThat(display.health().counters().frames()).isEqualTo(2);
  }

  @Test
  void commandsThatAreDrawnOnceSendTheLastGoodOneAlone() {
    DrawsOnce display = (DrawsOnce) rig.configure("");
    assertThatThrownBy(
            () ->
                display.drawAfter(
                    () -> {
                      rig.command("text", "7");
                      rig.command("text", "1");
                      rig.command("icon/wify", "ON");
                    }))
        .isInstanceOf(RefusedException.class);

    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    assertThat(rig.wires().log).containsExactly("shipped initialize", "shipped update");
    rig.command("text", "7");
    assertThat(rig.glass()).isNotEqualTo(Rig.ONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"text": 7, "icons": {"wify": true}}      | did you mean 'wifi'
          {"text": 7, "contrast": 50}               | no contrast control
          {"text": 7, "page": "next"}               | no pages
          {"text": 7, "pins": [[12, 0]]}            | no pin [12, 0]
          {"icons": {"wifi": true}, "text": "warm"} | not a number
          """)
  void oneWrongPartRefusesTheWholeUpdate(String json, String cause) {
    rig.configure("fields: {main: {type: number}}");
    rig.command("text", "1");

    assertThatThrownBy(() -> rig.command("", json))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
    rig.advance("6s");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void iconsAndBarsGoByTheirNamesInAnyCase() {
    rig.configure("");
    rig.command("", "{\"icons\": {\"WiFi\": true}, \"bars\": {\"level\": 60}}");

    assertThat(rig.glass()).isEqualTo(Rig.pins(8, 0, 9, 0, 9, 1));
  }

  @Test
  void aChipDoesWhatItCanByItself() {
    rig.configure("{chip: rich, refresh: off}");
    rig.command("", "{\"text\": 1, \"blink\": 2, \"contrast\": 50, \"power\": false}");
    ChipState wanted = ChipState.BLANK.withFrame(Rig.ONE).withContrast(8);
    assertThat(rig.wires().state).isEqualTo(wanted.withBlink(Blink.TWO_HZ).withOn(false));

    rig.command("", "{\"power\": true, \"test\": \"all-on\"}");
    assertThat(rig.wires().state).isEqualTo(wanted.withTest(TestPattern.ALL_ON));
  }

  @Test
  void softwareDoesTheRest() {
    rig.configure("");
    rig.command("", "{\"text\": 1, \"blink\": 1}");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
    rig.advance("500ms");
    assertThat(rig.glass()).isEqualTo(Frame.EMPTY);
    rig.advance("500ms");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);

    rig.command("test", "all-on");
    assertThat(rig.glass().pins()).hasSize(48);
    rig.command("power", "off");
    assertThat(rig.glass()).isEqualTo(Frame.EMPTY);
    rig.command("", "{\"power\": true, \"test\": \"off\", \"blink\": \"off\"}");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void anIconBlinksWhileTheRestStands() {
    rig.configure("chip: rich");
    rig.command("", "{\"text\": 1, \"icons\": {\"bell\": \"BLINK\"}}");
    assertThat(rig.glass()).isEqualTo(Rig.ONE.with(Rig.pins(8, 1)));
    rig.advance("500ms");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void rawPinsShowOverATestOnADisplayWithNoPanel() {
    Display display = rig.configure("{chip: rich, panel-text: null}");
    rig.command("", "{\"test\": \"all-off\", \"pins\": [[11, 3]]}");

    assertThat(rig.wires().state).isEqualTo(ChipState.BLANK.withFrame(Rig.pins(11, 3)));
    assertThat(display.picture().lit()).isEqualTo(Rig.pins(11, 3));
    assertThatThrownBy(() -> display.show("1")).hasMessageContaining("no panel yet");
  }

  @Test
  void aScrollMovesOnItsStepAndTellsOfNoNewState() {
    rig.configure("fields: {main: {type: text, scroll-step: 200ms}}");
    rig.command("text", "1   7");
    AtomicInteger changes = new AtomicInteger();
    rig.engine.listeners.add(
        new DisplayListener() {
          @Override
          public void changed(Display display) {
            changes.incrementAndGet();
          }
        });
    assertThat(rig.glass()).isEqualTo(Rig.pins(0, 1, 0, 2));
    rig.advance("199ms");
    assertThat(rig.glass()).isEqualTo(Rig.pins(0, 1, 0, 2));
    rig.advance("1ms");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(changes).hasValue(0);
  }

  @Test
  void fullUpdatesResendEverything() {
    rig.configure("options: {updates: full}");
    rig.command("text", "1");

    assertThat(rig.wires().log).containsExactly("shipped initialize", "shipped refresh");
  }

  @Test
  void aStillDisplayWithNoRefreshNeverWakes() {
    rig.configure("refresh: off");
    rig.command("text", "1");
    rig.advance("2s");
    rig.time.wakeUps = 0;
    rig.advance("1h");

    assertThat(rig.time.wakeUps).isZero();
  }

  @Test
  void aListenerThatThrowsHarmsNobody() {
    rig.engine.listeners.add(
        new DisplayListener() {
          @Override
          public void changed(Display display) {
            throw new IllegalStateException("a listener's own bug");
          }
        });
    rig.configure("");
    rig.command("text", "7");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }
}
