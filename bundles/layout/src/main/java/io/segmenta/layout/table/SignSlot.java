package io.segmenta.layout.table;

import io.segmenta.api.glass.Frame;
import org.jspecify.annotations.Nullable;

/** The place of a point or a minus, which one cell at most may fill. */
final class SignSlot {
  private @Nullable WiredCell filled;

  void fill(WiredCell wired, TableFaults faults) {
    if (filled == null) {
      filled = wired;
    } else {
      faults.addMisnamed(wired.cell(), "repeats " + filled.cell());
    }
  }

  boolean isFree() {
    return filled == null;
  }

  Frame pins() {
    return filled == null ? Frame.EMPTY : filled.pins();
  }
}
