package io.segmenta.core.plugin;

import io.segmenta.api.transport.Transport;

/** One transport service. */
public record InstalledTransport(Provenance provenance, Transport transport, Guard guard) {}
