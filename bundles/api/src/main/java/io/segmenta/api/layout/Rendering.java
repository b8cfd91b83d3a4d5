package io.segmenta.api.layout;

import io.segmenta.api.glass.Frame;
import java.util.List;

/**
 * A value laid out on a field.
 *
 * @param shown what a person reads: a character per digit and a space for a dark one, with each lit
 *     point, colon, minus and half digit in its place; for a scroll, all that passes by
 * @param steps the lit pins: one frame if the value stands still, else one per step of a single
 *     pass of its scroll
 */
public record Rendering(String shown, List<Frame> steps) {

  /** Copies the list, which keeps the layout bundle's classes out of the result. */
  public Rendering {
    steps = List.copyOf(steps);
  }

  /** Tells whether there is more than one step. */
  public boolean scrolls() {
    return steps.size() > 1;
  }
}
