package io.segmenta.core.value.history;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.value.history.MessageHistory.Message;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The history's rules for a bridge between two brokers. At each connect a bridge publishes what it
 * has queued, and then the retained message of each of its topics. These look newly published, and
 * nothing says which topics it carries.
 */
final class BridgeReplays {
  /** Time for a bridge to subscribe and be answered, over a slow link too. */
  private static final long REPLAY_NANOS = Duration.ofSeconds(5).toNanos();

  /** Messages that a broker sends in one go arrive within this time. */
  private static final long BURST_NANOS = Duration.ofMillis(100).toNanos();

  private static final int MAX_BRIDGES = 1_000;

  private final Map<String, Long> downSince = new HashMap<>();
  private @Nullable Connect connect;

  /**
   * The latest connect of any bridge.
   *
   * @param earlier whether it was before the gateway subscribed, at an unknown time
   * @param replayEnds by topic, once its replay has come. A copy may follow for each subscription.
   */
  private record Connect(long at, long downSince, boolean earlier, Map<Long, Long> replayEnds) {}

  void disconnected(String bridge, long now) {
    if (downSince.size() == MAX_BRIDGES) {
      downSince.clear();
    }
    downSince.put(bridge, now);
  }

  void connected(String bridge, boolean earlier, long now) {
    Long down = downSince.remove(bridge);
    boolean overlaps = isReplaying(now);
    if (!(earlier && overlaps)) {
      long since = down == null || earlier || overlaps ? now : down;
      connect = new Connect(now, since, earlier, new HashMap<>());
    }
  }

  boolean isReplaying(long now) {
    if (connect != null && now - connect.at() > REPLAY_NANOS) {
      connect = null;
    }
    return connect != null;
  }

  /** Tells whether a retained message may be the replay, of which each topic has only one. */
  boolean mayBeReplay(long key, TopicRecord topic, Message message) {
    if (connect == null) {
      return false;
    }
    Map<Long, Long> ends = connect.replayEnds();
    if (message.retention() == Retention.STORED) {
      if (connect.earlier() && ends.size() < MessageHistory.MAX_TOPICS) {
        // That connect has already put its replay into the broker's store.
        ends.put(key, Long.MIN_VALUE);
      }
      return true;
    }
    boolean repeats = topic.retains(message.fingerprint());
    if (repeats && topic.changedAt() > connect.downSince()) {
      // The payload first came while the bridge was down, so it did not come across the bridge.
      return false;
    }
    long now = message.publishedAt();
    boolean queued = !repeats && !connect.earlier() && now - connect.at() < BURST_NANOS;
    if (!queued && ends.size() < MessageHistory.MAX_TOPICS) {
      ends.putIfAbsent(key, now + BURST_NANOS);
    }
    return now < ends.getOrDefault(key, Long.MAX_VALUE);
  }
}
