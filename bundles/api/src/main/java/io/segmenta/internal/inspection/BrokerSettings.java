package io.segmenta.internal.inspection;

import io.segmenta.api.mqtt.Clients;
import java.nio.file.Path;
import java.util.Map;

/** The service that reads how a home's gateway logs in to its broker. */
public interface BrokerSettings {
  /** Returns the {@code mqtt} section as {@link Clients#connect} takes it, with any password. */
  Map<String, Object> broker(Path home);
}
