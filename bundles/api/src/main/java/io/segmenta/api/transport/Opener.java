package io.segmenta.api.transport;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** Opens a device through whichever transport serves its bus. */
@ConsumerType
@FunctionalInterface
public interface Opener {
  /** Returns a connection, which the caller closes. */
  Connection open(Endpoint endpoint) throws IOException;
}
