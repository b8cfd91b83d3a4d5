package io.segmenta.api.follow;

import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * <b>Superseded: use {@link Intake}</b>, which serves all displays at once and tells replays from
 * news by itself. This service stays for the bridges that were built against it.
 *
 * <p>It is the service of a display that follows topics. A bridge subscribes to them and hands over
 * what comes. When the bindings change the service is replaced, and the new one wants retained
 * messages.
 */
@ProviderType
public interface Follower {
  /** Returns the topic filters, which never change. */
  Set<String> filters();

  /**
   * Takes a message. It returns at once, and reports a bad payload by itself.
   *
   * @param filter the one of {@link #filters()} that the topic matches
   */
  void deliver(String filter, String topic, byte[] payload, Origin origin);
}
