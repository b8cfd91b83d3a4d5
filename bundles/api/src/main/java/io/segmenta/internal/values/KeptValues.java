package io.segmenta.internal.values;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.input.RefusedException;
import java.time.Instant;
import java.util.Map;

/** The values with {@code keep}. The core's {@link Gateway} implements this too. */
public interface KeptValues {
  /**
   * How much of its period or window a kept value has seen.
   *
   * @param whole whether nothing was missed
   * @param since the first moment that counts
   */
  record Coverage(boolean whole, Instant since) {}

  /** Returns a gateway's coverages, of which a core that keeps no values has none. */
  static Map<String, Coverage> coverages(Gateway gateway) {
    return gateway instanceof KeptValues kept ? kept.coverages() : Map.of();
  }

  /** Returns the coverage of each kept value that has a value, by its name. */
  Map<String, Coverage> coverages();

  /**
   * Starts a kept value anew.
   *
   * @throws RefusedException if none has that name, or the disk cannot be told
   */
  void startAnew(String name);
}
