package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.value.DatedMessage.Standing;
import io.segmenta.core.value.MessageHistory.Message;
import io.segmenta.core.value.MessageHistory.Owner;
import io.segmenta.core.value.MessageHistory.Verdict;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What has come on one topic, and the rules for the next message on it.
 *
 * @param last the latest message that was taken
 * @param kept what the broker was last known to retain
 * @param certain whether all that came since is known not to have replaced that
 * @param upToDate whether a command came as it was published and none was missed since, so that
 *     nothing stored can be newer. It matters only where the broker does not mark what it retains.
 * @param refused a retained command that was refused, which the next plain one outdates
 */
record TopicRecord(
    Owner owner,
    @Nullable Seen last,
    @Nullable Seen kept,
    boolean certain,
    boolean upToDate,
    @Nullable Seen refused) {

  static final Comparator<TopicRecord> LEAST_NEEDED_FIRST =
      Comparator.comparing(TopicRecord::canBeReplayed).thenComparingLong(TopicRecord::lastCame);

  /** A payload, and when it first came. */
  record Seen(long fingerprint, Age age) {}

  static TopicRecord empty(Owner owner) {
    return new TopicRecord(owner, null, null, true, false, null);
  }

  boolean canBeReplayed() {
    return kept != null || !certain;
  }

  Verdict judge(Message message) {
    if (message.retention() == Retention.STORED && last != null) {
      boolean isKept = kept != null && kept.fingerprint() == message.fingerprint();
      if (last.fingerprint() == message.fingerprint()) {
        // After a plain message, an equal one in the store must have been published since.
        return new Verdict(isKept || !certain ? Standing.KNOWN : Standing.LAST_WORD, last.age());
      }
      if (upToDate) {
        return new Verdict(Standing.KNOWN, last.age());
      }
      if (kept != null && isKept) {
        return new Verdict(certain ? Standing.KNOWN : Standing.LAST_WORD, kept.age());
      }
    }
    // It was published no earlier than the message before it, however long it may have waited.
    return new Verdict(Standing.NEW, Age.startingAt(Math.max(lastCame(), message.publishedAt())));
  }

  /** Returns the record once a message of this true age has been taken. */
  TopicRecord after(Message message, Age age) {
    Seen seen = new Seen(message.fingerprint(), age);
    Owner now = message.owner();
    return switch (message.retention()) {
      case PLAIN ->
          refused == null
              ? new TopicRecord(now, seen, kept, certain, upToDate, null)
              : new TopicRecord(now, seen, refused, true, upToDate, null);
      case UNKNOWN -> new TopicRecord(now, seen, kept, false, now.isDisplay(), null);
      case RETAINED -> new TopicRecord(now, seen, seen, true, upToDate, null);
      case STORED ->
          certain && seen.equals(kept) && last != null
              ? new TopicRecord(now, last, kept, true, upToDate, null)
              : new TopicRecord(now, seen, seen, true, upToDate, null);
    };
  }

  TopicRecord afterRefusal(Message command) {
    Seen seen = new Seen(command.fingerprint(), Age.startingAt(command.publishedAt()));
    return switch (command.retention()) {
      case PLAIN -> this;
      case UNKNOWN -> new TopicRecord(owner, last, kept, certain, false, seen);
      // It has replaced what the broker kept, which can come back only by being published again.
      case RETAINED, STORED -> new TopicRecord(owner, last, null, certain, false, seen);
    };
  }

  TopicRecord afterGap() {
    return new TopicRecord(owner, last, kept, certain, false, refused);
  }

  /** Tells whether both take the same stored payloads for replays. */
  boolean hasSameReplaysAs(TopicRecord other) {
    return certain == other.certain
        && samePayload(kept, other.kept)
        && (certain || samePayload(last, other.last));
  }

  private long lastCame() {
    return last == null ? Long.MIN_VALUE : last.age().since();
  }

  private static boolean samePayload(@Nullable Seen one, @Nullable Seen other) {
    return one == null ? other == null : other != null && one.fingerprint() == other.fingerprint();
  }
}
