package io.segmenta.internal.inspection;

import io.segmenta.api.display.Update;
import io.segmenta.api.input.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/** The core's service for examining a board. Nothing that it does is saved. */
public interface Inspector {
  /** A picture must be renewed within this time, so that none outlasts a doctor that froze. */
  Duration PICTURE_TIMEOUT = Duration.ofSeconds(10);

  /** Works out, touching no bus, how a display with these faultless properties is wired. */
  Wiring wiring(Map<String, Object> display);

  /** Tells whether the system's clock can be believed. */
  boolean isClockSet();

  /** Has every running chip refreshed now, so that its health is current. */
  void refresh();

  /**
   * Tells whether the line of a running display's button was high at its last reading.
   *
   * @throws IOException if it cannot be read
   */
  boolean isHigh(String display, String button) throws IOException;

  /**
   * Shows a test picture on one chip of a running display in place of its content, and darkens its
   * other chips.
   *
   * @param chip the chip's position, from 0
   * @param picture a test pattern, the chip's own pins, blink and contrast
   * @throws RefusedException if there is no such chip
   */
  void showPicture(String display, int chip, Update picture);

  /** Gives a display its content back. */
  void endPicture(String display);

  /** Hands each line of the bus trace to a listener, which must not block. */
  void addTraceListener(Consumer<String> listener);

  void removeTraceListener(Consumer<String> listener);
}
