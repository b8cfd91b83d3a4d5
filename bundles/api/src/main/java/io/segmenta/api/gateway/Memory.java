package io.segmenta.api.gateway;

import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The service that keeps small notes for bundles that come and go. Keys start with their name. */
@ProviderType
public interface Memory {
  /** Returns a note of either kind. */
  Optional<String> recall(String key);

  /** Keeps a note across restarts. It reaches the disk together with the displays' content. */
  void save(String key, String value);

  /** Keeps a note until the process ends, and never writes it. */
  void keep(String key, String value);

  /** Drops a note. */
  void forget(String key);

  /** Returns the keys that start with this. */
  Set<String> keys(String prefix);
}
