package io.segmenta.core.value.history;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.MessageHistory.Assessment;
import io.segmenta.core.value.history.MessageHistory.Message;
import io.segmenta.core.value.history.MessageHistory.Owner;
import io.segmenta.support.text.Words;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Asks the history for the true age of each followed message. */
public final class MessageDating {
  private final MessageHistory history;
  private final Runnable saveSoon;
  private final Consumer<Problem> problems;
  private final Set<String> reportedIncomplete = new HashSet<>();
  private long lastReceipt;

  public MessageDating(
      MessageHistory history, long lastReceipt, Runnable saveSoon, Consumer<Problem> problems) {
    this.history = history;
    this.lastReceipt = lastReceipt;
    this.saveSoon = saveSoon;
    this.problems = problems;
  }

  /** Returns the messages in the order in which to try them: the newest first, replays last. */
  public Deque<DatedMessage> date(
      List<Delivery> deliveries, ConnectionMark connection, Moment now) {
    Deque<DatedMessage> newestFirst = new ArrayDeque<>();
    for (Delivery delivery : deliveries) {
      DatedMessage message = date(delivery, connection, now);
      if (message.novelty() == DatedMessage.Novelty.REPLAY) {
        newestFirst.addLast(message);
      } else {
        newestFirst.addFirst(message);
      }
    }
    return newestFirst;
  }

  private DatedMessage date(Delivery delivery, ConnectionMark connection, Moment now) {
    String topic = delivery.topic();
    String filter = owningFilter(delivery);
    long fingerprint = DatedMessage.fingerprint(topic, delivery.payload());
    long publishedAt = now.nanos() - Math.max(0, delivery.waited().toNanos());
    Message message =
        history.arrived(
            new Message(
                Owner.filter(filter), topic, fingerprint, delivery.retention(), publishedAt));
    Assessment assessment = history.take(message);
    if (message.retention() == Retention.STORED) {
      // It counts as new only once, also across a crash.
      if (assessment.novelty() == DatedMessage.Novelty.NEW) {
        saveSoon.run();
      }
      if (history.isIncomplete(filter) && reportedIncomplete.add(filter)) {
        problems.accept(tooManyTopics(filter));
      }
    }
    lastReceipt = Math.max(lastReceipt + 1, now.nanos());
    Receipt receipt = new Receipt(lastReceipt, message.retention());
    return new DatedMessage(
        topic,
        delivery.payload(),
        fingerprint,
        assessment.age(),
        assessment.novelty(),
        connection,
        receipt);
  }

  // A topic that is named in full must not be evicted with those of a wildcard.
  private static String owningFilter(Delivery delivery) {
    Set<String> filters = delivery.filters();
    return filters.isEmpty() || filters.contains(delivery.topic())
        ? delivery.topic()
        : Collections.min(filters);
  }

  private static Problem tooManyTopics(String filter) {
    return Problem.of(
        String.format(
            Locale.ROOT,
            "%s matches more retained topics than the limit of %,d, so a retained reading whose age"
                + " was forgotten counts as stale; follow fewer topics",
            Words.quote(filter),
            MessageHistory.MAX_TOPICS));
  }
}
