package io.segmenta.internal.inspection;

import io.segmenta.api.display.Description;
import io.segmenta.api.layout.Panel;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a display's configuration attaches to the board.
 *
 * @param chips from the left
 * @param panel the chips' panels joined, unless none has one
 * @param gpioChip the GPIO chip of the buttons; empty for that of the board's header
 * @param buttons the line of each button; none on a simulated display
 */
public record Wiring(
    String display,
    List<WiredChip> chips,
    Optional<Panel> panel,
    String gpioChip,
    Map<String, Integer> buttons) {
  /**
   * One chip with its own panel.
   *
   * @param firstSeg the display's number for the chip's SEG 0
   * @param scansKeys whether the configuration uses any of its keys
   */
  public record WiredChip(Description description, int firstSeg, boolean scansKeys) {}
}
