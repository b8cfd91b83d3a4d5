package io.segmenta.mqtt.following;

import io.segmenta.mqtt.client.BrokerAbilities;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.FilterTree;
import io.segmenta.support.text.Words;
import java.util.Collection;

/** Raises a problem for each followed filter on which this broker can never deliver. */
final class UnservedFilters {
  private final CoreServices core;

  /** The filters that have a dot, under the topics that RabbitMQ makes of them. */
  private final FilterTree<String> dotted = new FilterTree<>();

  private record Key(String filter) {}

  UnservedFilters(CoreServices core) {
    this.core = core;
  }

  void add(String filter) {
    if (filter.contains(".")) {
      dotted.add(withoutDots(filter), filter);
    }
  }

  void remove(String filter) {
    dotted.remove(withoutDots(filter), filter);
    core.health().clear(new Key(filter));
  }

  /** Checks the filters against the abilities that the broker declared at the login. */
  void check(Collection<String> filters, BrokerAbilities broker) {
    for (String filter : filters) {
      if (!broker.takes(filter)) {
        raise(filter, "the broker has no shared subscriptions", "follow the topic without $share");
      }
    }
  }

  /** Forgets what the last connection has shown, since another broker may answer now. */
  void forget(Collection<String> filters) {
    filters.forEach(filter -> core.health().clear(new Key(filter)));
  }

  /** Takes the topic of a message that came for the values, and matches none of their filters. */
  void unmatchedCame(String topic) {
    for (String filter : dotted.matching(topic)) {
      raise(filter, "the broker turns each dot in a topic into a slash", "write slashes instead");
    }
  }

  private void raise(String filter, String cause, String remedy) {
    core.raise(
        new Key(filter),
        "%s, so nothing arrives on %s; %s".formatted(cause, Words.quote(filter), remedy));
  }

  private static String withoutDots(String filter) {
    return filter.replace('.', '/');
  }
}
