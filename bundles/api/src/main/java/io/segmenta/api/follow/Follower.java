package io.segmenta.api.follow;

import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service of a display that follows topics. A bridge subscribes to them and hands over what
 * comes. When the bindings change the service is replaced, and the new one wants retained messages.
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
