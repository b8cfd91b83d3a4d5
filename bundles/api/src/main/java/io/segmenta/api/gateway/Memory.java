package io.segmenta.api.gateway;

import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The service that keeps small notes for bundles that come and go. Keys start with their name. */
@ProviderType
public interface Memory {
  /** Returns a note that {@link #save} or {@link #keep} has stored. */
  Optional<String> recall(String key);

  /** Keeps a note across restarts. It reaches the disk together with the displays' content. */
  void save(String key, String value);

  /** Keeps a note in memory only. For one that must outlast a restart, use {@link #save}. */
  void keep(String key, String value);

  /** Drops a note. */
  void forget(String key);

  /** Returns the keys that start with this. */
  Set<String> keys(String prefix);
}
