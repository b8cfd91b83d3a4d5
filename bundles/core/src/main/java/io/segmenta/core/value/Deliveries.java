package io.segmenta.core.value;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.follow.Delivery;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.ConnectionMark;
import io.segmenta.core.value.history.DatedMessage;
import io.segmenta.core.value.history.MessageDating;
import io.segmenta.core.value.payload.Payload;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Offers messages to the values that follow them, and skips those of a flood that none needs. */
final class Deliveries {
  private final ValueGraph graph;
  private final FilterBindings filterBindings;
  private final MessageDating dating;
  private final Supplier<Stream<LiveValue>> values;
  private ConnectionMark connection = new ConnectionMark();
  private @Nullable DeliveryNeeds needs;

  Deliveries(
      ValueGraph graph,
      FilterBindings filterBindings,
      MessageDating dating,
      Supplier<Stream<LiveValue>> values) {
    this.graph = graph;
    this.filterBindings = filterBindings;
    this.dating = dating;
    this.values = values;
  }

  /**
   * Takes the waiting messages of one topic, oldest first.
   *
   * @param settle works out the values that have been offered something
   */
  void take(List<Delivery> deliveries, Moment now, Runnable settle) {
    Set<String> everyMessage = needs().everyMessage();
    if (everyMessage.isEmpty()
        || deliveries.stream().allMatch(it -> Collections.disjoint(everyMessage, it.filters()))) {
      offer(deliveries, false, now);
      return;
    }
    for (Delivery delivery : deliveries) {
      offer(List.of(delivery), false, now);
      settle.run();
    }
  }

  void takeOutdated(Delivery delivery, Moment now) {
    offer(List.of(delivery), true, now);
  }

  /** Ends the connection, and with it what devices have said of being available. */
  void loseConnection(Moment now) {
    connection.lose(now.nanos());
    connection = new ConnectionMark();
    values.get().filter(value -> value.availabilityOf != null).forEach(graph::touch);
  }

  void valuesChanged() {
    needs = null;
  }

  DeliveryNeeds needs() {
    if (needs == null) {
      needs = DeliveryNeeds.of(values.get().toList(), graph);
    }
    return needs;
  }

  private void offer(List<Delivery> deliveries, boolean outdated, Moment now) {
    Set<String> filters = new HashSet<>();
    deliveries.forEach(delivery -> filters.addAll(delivery.filters()));
    List<LiveValue> waiting = filterBindings.followers(filters);
    waiting.forEach(graph::touch);
    Deque<DatedMessage> newestFirst = dating.date(deliveries, connection, now);
    while (!newestFirst.isEmpty() && !waiting.isEmpty()) {
      DatedMessage next = newestFirst.remove();
      DatedMessage message = outdated ? next.as(DatedMessage.Novelty.OUTDATED) : next;
      Payload payload = message.parsed(now);
      waiting.removeIf(
          value -> {
            Binding binding = requireNonNull(value.binding);
            boolean ofItsDevice = binding.offer(message, payload);
            filterBindings.remember(binding, message, ofItsDevice);
            return ofItsDevice && !newestFirst.isEmpty() && value.hasUsableOffer(graph.named, now);
          });
    }
  }
}
