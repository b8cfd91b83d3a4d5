package io.segmenta.mqtt;

import java.time.Duration;
import java.util.List;

/** Asks the broker what it retains on topics that have had live messages, for a {@link Ledger}. */
final class Auditor {
  private static final Duration DELAY = Duration.ofMillis(100);
  private static final Duration REST = Duration.ofSeconds(1);
  private static final Duration REST_PER_TOPIC = Duration.ofMillis(20);

  private final Ledger ledger;
  private final Subscriptions subscriptions;
  private final Runnable learned;
  private final Pacer pacer;

  Auditor(Ledger ledger, Subscriptions subscriptions, Loop loop, Runnable learned) {
    this.ledger = ledger;
    this.subscriptions = subscriptions;
    this.learned = learned;
    pacer = new Pacer(loop, DELAY, this::ask);
  }

  void heardLive(String topic, byte[] payload) {
    if (ledger.heardLive(topic, payload)) {
      pacer.request();
    }
  }

  /** On the loop: asks now, and returns a rest that keeps the questions under 50 a second. */
  Duration ask() {
    List<String> topics = ledger.startAsking();
    subscriptions.peek(
        topics,
        answered -> {
          ledger.endAsking(answered);
          learned.run();
        });
    return REST.plus(REST_PER_TOPIC.multipliedBy(topics.size()));
  }
}
