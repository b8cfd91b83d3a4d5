package io.segmenta.web.wizard;

import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import java.util.Set;

/** What the user is asked while some pins are lit. */
public sealed interface Question {
  /** Returns the pins to light. */
  Frame lit();

  /** "What lit up?", answered with {@link Answer.Parts}, or no for nothing. */
  record Which(Pin pin) implements Question {
    @Override
    public Frame lit() {
      return Frame.of(pin);
    }
  }

  /** "Is anything lit?", answered with yes or no. */
  record Any(Frame lit) implements Question {}

  /**
   * "Does the glass show exactly this?", answered with yes or no.
   *
   * @param number which of the pictures that test one guess this is, from 1
   * @param of how many of them there are
   */
  record Confirm(Frame lit, Set<Part> expected, int number, int of) implements Question {}
}
