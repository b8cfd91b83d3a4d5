package io.segmenta.internal.sim;

import io.segmenta.api.sim.Emulator;

/** An emulator that may leave bytes unacknowledged, as a cascade does that lacks a module. */
public interface Acknowledging {
  /** Tells whether every byte of the last write was acknowledged. If not, that write fails. */
  boolean acknowledgedLastWrite();

  /** Asks any emulator. Most acknowledge every byte. */
  static boolean tookLastWrite(Emulator emulator) {
    return !(emulator instanceof Acknowledging chip) || chip.acknowledgedLastWrite();
  }
}
