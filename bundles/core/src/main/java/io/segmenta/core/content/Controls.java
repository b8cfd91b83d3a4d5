package io.segmenta.core.content;

import io.segmenta.api.display.Update;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.core.commands.Commands;
import io.segmenta.core.settings.Control;
import java.util.Optional;

/** The commands that concern a display as a whole. */
public record Controls(
    boolean power, Blink blink, Optional<Double> contrast, TestPattern test, Frame pins) {

  public static final Controls DEFAULT =
      new Controls(true, Blink.OFF, Optional.empty(), TestPattern.OFF, Frame.EMPTY);

  static boolean areChangedBy(Update update) {
    return update.power().isPresent()
        || update.blink().isPresent()
        || update.contrast().isPresent()
        || update.test().isPresent()
        || update.pins().isPresent();
  }

  static boolean isChangedBy(Update update, Control control) {
    return switch (control) {
      case POWER -> update.power().isPresent();
      case BLINK -> update.blink().isPresent();
      case CONTRAST -> update.contrast().isPresent();
    };
  }

  /** Returns these with a setting in the words of a command, if there is one. */
  Controls with(Control control, Optional<String> setting) {
    return setting.map(words -> with(Commands.update(control.key(), words))).orElse(this);
  }

  Controls withDefault(Control control) {
    return switch (control) {
      case POWER -> withPower(DEFAULT.power);
      case BLINK -> withBlink(DEFAULT.blink);
      case CONTRAST -> new Controls(power, blink, DEFAULT.contrast, test, pins);
    };
  }

  Controls with(Update update) {
    return new Controls(
        update.power().orElse(power),
        update.blink().orElse(blink),
        update.contrast().isPresent() ? update.contrast() : contrast,
        update.test().orElse(test),
        update.pins().orElse(pins));
  }

  Controls withPower(boolean on) {
    return new Controls(on, blink, contrast, test, pins);
  }

  Controls withBlink(Blink rate) {
    return new Controls(power, rate, contrast, test, pins);
  }

  Controls withPins(Frame raw) {
    return new Controls(power, blink, contrast, test, raw);
  }

  Controls withTest(TestPattern pattern) {
    return new Controls(power, blink, contrast, pattern, pins);
  }

  /** Returns those that survive a restart. */
  public Controls lasting() {
    return new Controls(power, blink, contrast, TestPattern.OFF, Frame.EMPTY);
  }
}
