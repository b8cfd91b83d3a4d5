package io.segmenta.core.device;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Picture;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.core.content.BlinkPhase;
import io.segmenta.core.content.Controls;
import io.segmenta.core.content.Look;
import java.util.Optional;

/**
 * A look as one chip can do it: with its own commands where it has them, else in software.
 *
 * @param nextChange when a software blink next moves
 */
record ChipPicture(ChipState state, Picture picture, long nextChange) {
  /**
   * @param mayBlink whether the chip may blink by itself
   */
  static ChipPicture of(Look look, Abilities chip, long now, boolean still, boolean mayBlink) {
    Controls controls = look.controls();
    TestPattern test = controls.test();
    Frame content =
        switch (test) {
          case OFF -> look.lit();
          case ALL_ON -> chip.pins();
          case ALL_OFF -> Frame.EMPTY;
        };
    Frame visible = controls.power() ? fitting(content.with(controls.pins()), chip) : Frame.EMPTY;
    Blink rate = test == TestPattern.OFF ? controls.blink() : Blink.OFF;
    Blink byChip = mayBlink && chip.canBlink(rate) ? rate : Blink.OFF;
    Blink bySoftware = byChip == rate || still || !controls.power() ? Blink.OFF : rate;

    boolean chipTests = chip.canShow(test) && controls.pins().isEmpty();
    Frame ram = fitting(chipTests ? look.lit() : content.with(controls.pins()), chip);
    ChipState state =
        ChipState.BLANK
            .withFrame(ram)
            .withTest(chipTests ? test : TestPattern.OFF)
            .withBlink(byChip);
    if (!controls.power()) {
      state = chip.hasPower() ? state.withOn(false) : darkened(state, chip);
    } else if (!BlinkPhase.isLit(bySoftware, now)) {
      state = darkened(state, chip);
      visible = Frame.EMPTY;
    }
    return withContrast(
        new ChipPicture(
            state, new Picture(visible, byChip, 1), BlinkPhase.nextChange(bySoftware, now)),
        controls.contrast(),
        chip.contrastLevels());
  }

  private static ChipPicture withContrast(ChipPicture plain, Optional<Double> percent, int levels) {
    if (percent.isEmpty() || levels < 2) {
      return plain;
    }
    int level = (int) Math.round(percent.get() * (levels - 1) / 100);
    Picture picture = plain.picture();
    return new ChipPicture(
        plain.state().withContrast(level),
        new Picture(picture.lit(), picture.blink(), (double) level / (levels - 1)),
        plain.nextChange());
  }

  // A command is cheaper than rewriting the RAM twice.
  private static ChipState darkened(ChipState state, Abilities chip) {
    if (chip.canShow(TestPattern.ALL_OFF)) {
      return state.withTest(TestPattern.ALL_OFF);
    }
    return chip.hasPower()
        ? state.withOn(false)
        : state.withFrame(Frame.EMPTY).withTest(TestPattern.OFF);
  }

  private static Frame fitting(Frame frame, Abilities chip) {
    return frame.without(frame.without(chip.pins()));
  }
}
