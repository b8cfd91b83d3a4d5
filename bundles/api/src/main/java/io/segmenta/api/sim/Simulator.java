package io.segmenta.api.sim;

import io.segmenta.api.transport.Endpoint;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The service that holds the chips on all {@code sim:} buses. */
@ProviderType
public interface Simulator {
  /** Returns the chip at a display's endpoint, once that has been opened. */
  Optional<SimulatedChip> chipAt(Endpoint endpoint);
}
