package org.example.excerpts;

import io.segmenta.api.display.Display;
import io.segmenta.api.sim.SimulatedFault;
import io.segmenta.api.sim.Simulator;
import io.segmenta.api.transport.Endpoint;

/** A fault, injected from Java. */
final class SimulatorExcerpt {
  private SimulatorExcerpt() {}

  static void cutPower(Simulator simulator, Display display) {
    Endpoint endpoint = display.description().endpoint().orElseThrow();
    simulator.chipAt(endpoint).orElseThrow().inject(SimulatedFault.POWER_LOSS);
  }
}
