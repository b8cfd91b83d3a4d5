package io.segmenta.api.driver;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Everything that a chip is asked to hold. Immutable: each {@code with} returns a copy. */
public final class ChipState {
  /** Switched on, with nothing lit, no blink, no test and the chip's default contrast. */
  public static final ChipState BLANK =
      new ChipState(Frame.EMPTY, true, Blink.OFF, TestPattern.OFF, OptionalInt.empty());

  private final Frame frame;
  private final boolean on;
  private final Blink blink;
  private final TestPattern test;
  private final OptionalInt contrast;

  private ChipState(Frame frame, boolean on, Blink blink, TestPattern test, OptionalInt contrast) {
    this.frame = frame;
    this.on = on;
    this.blink = blink;
    this.test = test;
    this.contrast = contrast;
  }

  /** Returns the pins that are set in RAM. */
  public Frame frame() {
    return frame;
  }

  /** Tells whether the display is switched on. One that is off is dark, even under a test. */
  public boolean on() {
    return on;
  }

  /** Returns the rate at which the chip blinks. */
  public Blink blink() {
    return blink;
  }

  /** Returns the pattern that covers the RAM. */
  public TestPattern test() {
    return test;
  }

  /**
   * Returns the contrast or brightness, from 0 for the faintest to one less than {@link
   * Abilities#contrastLevels()}; empty for the driver's default.
   */
  public OptionalInt contrast() {
    return contrast;
  }

  /** Returns a copy with other RAM. */
  public ChipState withFrame(Frame frame) {
    return new ChipState(frame, on, blink, test, contrast);
  }

  /** Returns a copy that is switched on or off. */
  public ChipState withOn(boolean on) {
    return new ChipState(frame, on, blink, test, contrast);
  }

  /** Returns a copy with another blink rate. */
  public ChipState withBlink(Blink blink) {
    return new ChipState(frame, on, blink, test, contrast);
  }

  /** Returns a copy with another test pattern. */
  public ChipState withTest(TestPattern test) {
    return new ChipState(frame, on, blink, test, contrast);
  }

  /** Returns a copy with another contrast level. */
  public ChipState withContrast(int level) {
    return new ChipState(frame, on, blink, test, OptionalInt.of(level));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChipState state
        && frame.equals(state.frame)
        && on == state.on
        && blink == state.blink
        && test == state.test
        && contrast.equals(state.contrast);
  }

  @Override
  public int hashCode() {
    return Objects.hash(frame, on, blink, test, contrast);
  }

  @Override
  public String toString() {
    return "on=%s blink=%s test=%s contrast=%s %s".formatted(on, blink, test, contrast, frame);
  }
}
