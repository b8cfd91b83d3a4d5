package io.segmenta.internal.display;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.Health;
import io.segmenta.api.display.Plugin;
import java.util.List;
import java.util.Optional;

/**
 * One chip of a running display.
 *
 * @param description with the chip's own panel, in its own SEG numbers
 * @param firstSeg the display's number for the chip's SEG 0
 */
public record DisplayChip(
    Description description, int firstSeg, Health health, Optional<Plugin> driver) {

  /** A display that tells of each of its chips. */
  public interface Source {
    List<DisplayChip> chips();
  }

  /** Returns a display's chips from the left. That of an earlier core has just one. */
  public static List<DisplayChip> of(Display display) {
    return display instanceof Source source
        ? source.chips()
        : List.of(
            new DisplayChip(display.description(), 0, display.health(), display.state().driver()));
  }
}
