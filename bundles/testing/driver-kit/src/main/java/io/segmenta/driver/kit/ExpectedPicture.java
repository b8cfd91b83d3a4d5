package io.segmenta.driver.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.sim.Emulator;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Knows what the glass must look like in each state. */
final class ExpectedPicture {
  private final ChipUnderTest subject;
  private final Frame allPins;
  private final Frame unreachable;
  private final Map<OptionalInt, Double> contrasts = new HashMap<>();

  ExpectedPicture(ChipUnderTest subject) {
    this.subject = subject;
    Abilities abilities = subject.newChip().abilities();
    allPins = abilities.pins();
    unreachable = Frame.of(abilities.unreachablePins().keySet());
  }

  /** Fails unless the chip shows the state, has its options, and has seen no breach. */
  void assertShows(EmulatedChip board, ChipState wanted, String when) throws IOException {
    String context = subject + ", " + when + ": ";
    Emulator emulator = board.emulator();
    assertEquals(List.of(), emulator.takeBreaches(), context + "breaches of the datasheet");
    Picture picture = emulator.picture();
    assertBetween(picture, wanted, wanted, when);
    if (wanted.on() && wanted.test() == TestPattern.OFF) {
      assertEquals(wanted.blink(), picture.blink(), context + "blink");
      assertEquals(contrastAfterStartUp(wanted), picture.contrast(), context + "contrast");
    }
    Map<String, String> settings = emulator.settings();
    subject
        .options()
        .forEach(
            (name, value) ->
                assertEquals(value, settings.getOrDefault(name, value), context + name));
  }

  /** Fails if any pin looks as it does in neither state. */
  void assertBetween(Picture picture, ChipState from, ChipState to, String when) {
    Frame before = lit(from);
    Frame after = lit(to);
    Frame always = before.without(before.without(after));
    Frame stray = picture.lit().without(before).without(after).without(unreachable);
    if (!stray.isEmpty()) {
      fail(subject + ", " + when + ": these pins are lit, but should be dark: " + stray);
    }
    Frame missing = always.without(picture.lit());
    if (!missing.isEmpty()) {
      fail(subject + ", " + when + ": these pins are dark, but should be lit: " + missing);
    }
  }

  /** The scale is the emulator's own, so a fresh start gives the reference for each level. */
  double contrastAfterStartUp(ChipState state) throws IOException {
    Double known = contrasts.get(state.contrast());
    if (known != null) {
      return known;
    }
    EmulatedChip board = subject.newBoard(0);
    subject.newChip().initialize(board, state);
    double contrast = board.emulator().picture().contrast();
    contrasts.put(state.contrast(), contrast);
    return contrast;
  }

  private Frame lit(ChipState state) {
    if (!state.on()) {
      return Frame.EMPTY;
    }
    return switch (state.test()) {
      case OFF -> state.frame();
      case ALL_ON -> allPins;
      case ALL_OFF -> Frame.EMPTY;
    };
  }
}
