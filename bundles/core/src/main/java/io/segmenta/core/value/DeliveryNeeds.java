package io.segmenta.core.value;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The filters for which the latest message is not enough.
 *
 * @param everyMessage those of which none may be skipped in a flood
 * @param ordered those whose messages must keep their order among each other
 */
record DeliveryNeeds(Set<String> everyMessage, Set<String> ordered) {
  static DeliveryNeeds of(List<LiveValue> all, ValueGraph graph) {
    Stream<LiveValue> remembering =
        all.stream().filter(it -> it.definition.remembers() || it.availabilityOf != null);
    Set<String> everyMessage = graph.filtersBehind(remembering);
    Set<String> ordered = new HashSet<>(everyMessage);
    ordered.addAll(graph.filtersBehind(all.stream().filter(it -> it.status != null)));
    return new DeliveryNeeds(everyMessage, Set.copyOf(ordered));
  }
}
