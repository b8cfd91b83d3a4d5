package io.segmenta.core.value;

import io.segmenta.api.follow.Delivery;
import io.segmenta.api.follow.Retention;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells replays from news, and knows the true age of a replay. It is the only place that does. */
final class TopicHistory {
  /** Beside the followed filters: a wildcard may see any number of topics. */
  private static final int SPARE_TOPICS = 5000;

  /** A payload, and when it first came. */
  record Seen(long fingerprint, Age age) {}

  /**
   * What has come on one topic.
   *
   * @param kept what the broker was last known to keep
   * @param certain whether all that came since is known not to have replaced that
   */
  record Entry(Seen last, @Nullable Seen kept, boolean certain) {
    boolean canBeReplayed() {
      return kept != null || !certain;
    }
  }

  private record Verdict(DatedMessage.Standing standing, Age age, Entry entry) {
    static Verdict nowKept(DatedMessage.Standing standing, Seen seen) {
      return new Verdict(standing, seen.age(), new Entry(seen, seen, true));
    }
  }

  private final Map<Long, Entry> byTopic = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Long, Age> covered;
  private long savedAt;
  private boolean unsaved;

  TopicHistory(ValueSnapshot start, long now) {
    byTopic.putAll(start.topics());
    covered = new HashMap<>(start.covered());
    // A core that stops writes its history, so the disk has all that is handed over.
    savedAt = now;
  }

  /** Notes a message, and returns it with its true age. */
  DatedMessage date(Delivery delivery, ConnectionMark connection, long now) {
    long key = key(delivery.topic());
    Entry before = byTopic.get(key);
    // It was published no earlier than the message before it, however long it may have waited.
    long earliest = before == null ? Long.MIN_VALUE : before.last().age().since();
    Age arrival =
        Age.startingAt(Math.max(earliest, now - Math.max(0, delivery.waited().toNanos())));
    Seen seen = new Seen(DatedMessage.fingerprint(delivery.topic(), delivery.payload()), arrival);

    Verdict verdict =
        delivery.retention() == Retention.STORED
            ? judgeStored(before, seen)
            : new Verdict(
                DatedMessage.Standing.NEW,
                seen.age(),
                afterNews(before, seen, delivery.retention()));
    byTopic.put(key, verdict.entry());
    unsaved |= verdict.entry().canBeReplayed();
    return new DatedMessage(
        delivery.topic(),
        delivery.payload(),
        seen.fingerprint(),
        verdict.age(),
        verdict.standing(),
        connection);
  }

  /** Makes sure that the message behind a sample is known, however many topics came since. */
  void recall(Sample sample) {
    byTopic.putIfAbsent(
        key(sample.topic()),
        new Entry(new Seen(sample.fingerprint(), sample.arrival()), null, false));
  }

  /** Forgets the topics that have been quiet for longest. A replay on one of them counts as new. */
  void trim(int followedFilters) {
    Iterator<Entry> oldest = byTopic.values().iterator();
    while (byTopic.size() > SPARE_TOPICS + followedFilters) {
      oldest.next();
      oldest.remove();
    }
  }

  /** Tells whether a crash now could let a reading of this age come back as new. */
  boolean wouldForget(Age age) {
    return unsaved && age.since() >= savedAt;
  }

  Map<Long, Entry> save(long now) {
    savedAt = now + 1;
    unsaved = false;
    Map<Long, Entry> topics = new LinkedHashMap<>(byTopic);
    topics.values().removeIf(entry -> !entry.canBeReplayed());
    return topics;
  }

  private static Entry afterNews(@Nullable Entry before, Seen seen, Retention retention) {
    if (retention == Retention.RETAINED) {
      return new Entry(seen, seen, true);
    }
    boolean certain = retention == Retention.PLAIN && (before == null || before.certain());
    return new Entry(seen, before == null ? null : before.kept(), certain);
  }

  private Verdict judgeStored(@Nullable Entry before, Seen seen) {
    if (before == null) {
      Age age = covered.remove(seen.fingerprint());
      return age == null
          ? Verdict.nowKept(DatedMessage.Standing.NEW, seen)
          : Verdict.nowKept(DatedMessage.Standing.KNOWN, new Seen(seen.fingerprint(), age));
    }
    if (before.last().fingerprint() == seen.fingerprint()) {
      return Verdict.nowKept(DatedMessage.Standing.KNOWN, before.last());
    }
    Seen kept = before.kept();
    if (kept == null || kept.fingerprint() != seen.fingerprint()) {
      return Verdict.nowKept(DatedMessage.Standing.NEW, seen);
    }
    return before.certain()
        ? new Verdict(DatedMessage.Standing.KNOWN, kept.age(), before)
        : Verdict.nowKept(DatedMessage.Standing.LAST_WORD, kept);
  }

  // A topic may be 64 KiB long.
  private static long key(String topic) {
    return DatedMessage.fingerprint(topic, topic.getBytes(StandardCharsets.UTF_8));
  }
}
