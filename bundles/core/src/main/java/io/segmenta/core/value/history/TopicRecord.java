package io.segmenta.core.value.history;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.value.history.DatedMessage.Novelty;
import io.segmenta.core.value.history.MessageHistory.Assessment;
import io.segmenta.core.value.history.MessageHistory.Message;
import io.segmenta.core.value.history.MessageHistory.Owner;
import io.segmenta.core.value.reading.Age;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What has come on one topic, and the rules for the next message on it.
 *
 * @param last the latest message that was accepted
 * @param retained what the broker was last known to retain
 * @param changedAt when that payload replaced another, if the gateway saw it being published
 * @param certain whether no later message can have replaced {@code retained}
 * @param upToDate whether a command came as it was published and none was missed since, so that
 *     nothing stored can be newer. It matters only where the broker does not mark what it retains.
 * @param refused a retained command that was refused, which is retried until a plain one comes
 */
public record TopicRecord(
    Owner owner,
    @Nullable Seen last,
    @Nullable Seen retained,
    long changedAt,
    boolean certain,
    boolean upToDate,
    @Nullable Seen refused) {

  static final long NOT_SEEN = Long.MIN_VALUE;

  static final Comparator<TopicRecord> LEAST_NEEDED_FIRST =
      Comparator.comparing(TopicRecord::canBeReplayed).thenComparingLong(TopicRecord::lastCame);

  /** A payload, and when it first came. */
  public record Seen(long fingerprint, Age age) {}

  static TopicRecord empty(Owner owner) {
    return new TopicRecord(owner, null, null, NOT_SEEN, true, false, null);
  }

  boolean canBeReplayed() {
    return retained != null || !certain;
  }

  boolean retains(long fingerprint) {
    return retained != null && retained.fingerprint() == fingerprint;
  }

  Assessment assess(Message message) {
    if (message.retention() == Retention.STORED && last != null) {
      boolean isRetained = retains(message.fingerprint());
      if (last.fingerprint() == message.fingerprint()) {
        // After a plain message, an equal one in the store must have been published since.
        return new Assessment(
            isRetained || !certain ? Novelty.REPLAY : Novelty.UNCERTAIN, last.age());
      }
      if (upToDate) {
        return new Assessment(Novelty.REPLAY, last.age());
      }
      if (retained != null && isRetained) {
        return new Assessment(certain ? Novelty.REPLAY : Novelty.UNCERTAIN, retained.age());
      }
    }
    // It was published no earlier than the message before it, however long it may have waited.
    return new Assessment(Novelty.NEW, Age.startingAt(Math.max(lastCame(), message.publishedAt())));
  }

  /** Returns the record once a message of this true age has been accepted. */
  TopicRecord after(Message message, Age age) {
    Seen seen = new Seen(message.fingerprint(), age);
    Owner by = message.owner();
    boolean repeats = retains(message.fingerprint());
    return switch (message.retention()) {
      case PLAIN ->
          refused == null
              ? new TopicRecord(by, seen, retained, changedAt, certain, upToDate, null)
              : new TopicRecord(by, seen, refused, NOT_SEEN, true, upToDate, null);
      case UNKNOWN -> new TopicRecord(by, seen, retained, NOT_SEEN, false, by.isDisplay(), null);
      case RETAINED ->
          new TopicRecord(by, seen, seen, repeats ? changedAt : age.since(), true, upToDate, null);
      case STORED ->
          certain && seen.equals(retained) && last != null
              ? new TopicRecord(by, last, retained, changedAt, true, upToDate, null)
              : new TopicRecord(by, seen, seen, NOT_SEEN, true, upToDate, null);
    };
  }

  TopicRecord afterRefusal(Message command) {
    Seen seen = new Seen(command.fingerprint(), Age.startingAt(command.publishedAt()));
    return switch (command.retention()) {
      case PLAIN -> this;
      case UNKNOWN -> new TopicRecord(owner, last, retained, changedAt, certain, false, seen);
      // It has replaced the retained message, which can come back only by being published again.
      case RETAINED, STORED -> new TopicRecord(owner, last, null, NOT_SEEN, certain, false, seen);
    };
  }

  TopicRecord afterGap() {
    return new TopicRecord(owner, last, retained, changedAt, certain, false, refused);
  }

  /** Tells whether both would call the same stored payloads replays. */
  boolean hasSameReplaysAs(TopicRecord other) {
    return certain == other.certain
        && samePayload(retained, other.retained)
        && (certain || samePayload(last, other.last));
  }

  private long lastCame() {
    return last == null ? Long.MIN_VALUE : last.age().since();
  }

  private static boolean samePayload(@Nullable Seen one, @Nullable Seen other) {
    return one == null ? other == null : other != null && one.fingerprint() == other.fingerprint();
  }
}
