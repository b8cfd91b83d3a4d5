package io.segmenta.mqtt.connection;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.mqtt.common.FilterTree;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.support.protocol.TopicFilters;

/** Hands messages to the {@link Subscriber}s of one connection. Any thread may call. */
public final class Subscribers {
  private final Subscriptions subscriptions;
  private final FilterTree<Entry> entries = new FilterTree<>();

  // Not a record, since a subscriber that subscribes twice must have two unequal entries.
  private static final class Entry implements Subscriptions.Answer {
    final Subscriber subscriber;

    Entry(Subscriber subscriber) {
      this.subscriber = subscriber;
    }

    @Override
    public void accepted() {
      subscriber.subscribed();
    }

    @Override
    public void refused(String cause) {
      subscriber.refused(cause);
    }
  }

  public Subscribers(Subscriptions subscriptions) {
    this.subscriptions = subscriptions;
  }

  /**
   * Subscribes.
   *
   * @throws RefusedException for an invalid filter, over which the broker would drop the connection
   */
  public Subscription add(String filter, Subscriber subscriber) {
    Entry entry = new Entry(subscriber);
    entries.add(TopicFilters.checkFilter(filter), entry);
    return ending(filter, entry, subscriptions.add(filter, Audience.SUBSCRIBERS, entry));
  }

  /** Subscribes, as long as the broker has room for the filters that matter more. */
  Subscription addOptional(String filter, Subscriber subscriber) {
    Entry entry = new Entry(subscriber);
    entries.add(filter, entry);
    return ending(filter, entry, subscriptions.addOptional(filter, Audience.SUBSCRIBERS, entry));
  }

  /** Listens to a topic that an existing subscription already covers. */
  void listenTo(String topic, Subscriber subscriber) {
    entries.add(topic, new Entry(subscriber));
  }

  private Subscription ending(String filter, Entry entry, Subscriptions.User user) {
    return () -> {
      entries.remove(filter, entry);
      user.leave();
    };
  }

  public void take(ReceivedMessage message) {
    if (!message.packet().isOversized()) {
      for (Entry entry : entries.matching(message.topic())) {
        Loop.guarded(
            () ->
                entry.subscriber.received(message.topic(), message.payload(), message.isStored()));
      }
    }
  }
}
