package io.segmenta.tools.doctor;

import io.segmenta.internal.inspection.Wiring;
import java.io.IOException;

/** A way to learn what is on the wires. Each exception's message says what to do. */
interface Probe {
  /**
   * The error counts of a chip that could be reached.
   *
   * @param errors failed transactions since the gateway started
   * @param mismatches read-backs that differed from what was sent
   */
  record History(long errors, long mismatches) {}

  /** Fails unless the chip's bus takes bytes, and the chip answers where it can. */
  History reach(ChipAt chip) throws IOException;

  /** Tells whether a chip that was reached has taken data, and not just its address. */
  default boolean sendsData() {
    return true;
  }

  boolean isHigh(Wiring display, String button) throws IOException;

  void checkBroker(Findings findings);
}
