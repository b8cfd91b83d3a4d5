package io.segmenta.layout.table;

import io.segmenta.api.glass.Frame;
import org.jspecify.annotations.Nullable;

/** The place of a point or a minus, which one cell at most may fill. */
final class Slot {
  private @Nullable Crossing filled;

  void fill(Crossing crossing, Findings findings) {
    if (filled == null) {
      filled = crossing;
    } else {
      findings.add(crossing.cell(), "repeats " + filled.cell() + "; correct or rename one of them");
    }
  }

  boolean isFree() {
    return filled == null;
  }

  Frame pins() {
    return filled == null ? Frame.EMPTY : filled.pins();
  }
}
