package io.segmenta.mqtt.connection;

import io.segmenta.mqtt.client.RawMessage;
import io.segmenta.mqtt.common.Fingerprint;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;

/**
 * Spots the extra copies that some brokers send when subscriptions overlap, where no identifier
 * tells them apart: on MQTT 3.1.1, and on Artemis, which gives each copy all the identifiers. It
 * counts them, since equal messages may all be meant, as two of {@code next} are.
 */
final class OverlapCopies {
  /** Each subscription may have a queue of its own, so other messages come between the copies. */
  private static final long PATIENCE_NANOS = Duration.ofSeconds(10).toNanos();

  /** As many as a broker usually queues. */
  private static final int MOST_AWAITED = 1_000;

  private final ToIntFunction<String> subscriptionsTaking;
  private final LongSupplier clock;
  private final Map<Long, Awaited> awaited = new LinkedHashMap<>();

  private record Awaited(int copies, long since) {}

  OverlapCopies(ToIntFunction<String> subscriptionsTaking, LongSupplier clock) {
    this.subscriptionsTaking = subscriptionsTaking;
    this.clock = clock;
  }

  /** Tells whether a message that was just published has been here already. */
  boolean isCopy(RawMessage message) {
    boolean forOneAudience = Integer.bitCount(message.identifiers() & ~Audience.LIVE) == 1;
    int extra = forOneAudience ? 0 : subscriptionsTaking.applyAsInt(message.topic()) - 1;
    return extra > 0 && countOff(message, extra);
  }

  private boolean countOff(RawMessage message, int extra) {
    long key = Fingerprint.of(message.payload()) + 31 * Fingerprint.of(message.topic());
    long now = clock.getAsLong();
    Awaited before = awaited.remove(key);
    if (before != null && now - before.since() < PATIENCE_NANOS) {
      if (before.copies() > 1) {
        awaited.put(key, new Awaited(before.copies() - 1, now));
      }
      return true;
    }
    if (awaited.size() == MOST_AWAITED) {
      awaited.remove(awaited.keySet().iterator().next());
    }
    awaited.put(key, new Awaited(extra, now));
    return false;
  }
}
