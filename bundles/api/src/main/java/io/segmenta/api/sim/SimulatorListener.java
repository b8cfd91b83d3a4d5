package io.segmenta.api.sim;

import org.osgi.annotation.versioning.ConsumerType;

/** Register one as a service to hear of every simulated chip. It must return at once. */
@ConsumerType
public interface SimulatorListener {
  /** The chip has appeared, or its picture has changed. */
  void pictureChanged(SimulatedChip chip);
}
