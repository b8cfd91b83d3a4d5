package io.segmenta.mqtt.connection;

import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.internal.history.CommandHistory;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Tells the history when a Mosquitto bridge to another broker connects or disconnects. */
final class BridgeNotices implements Subscriber {
  static final String PREFIX = "$SYS/broker/connection/";

  private static final String NOTICES = PREFIX + "+/state";

  /** Some brokers hang up on a client that asks for $SYS. A single hang-up may be a coincidence. */
  private static final int MAX_HANG_UPS = 2;

  private static final long REPLAY_NANOS = Duration.ofSeconds(5).toNanos();

  private final Subscribers subscribers;
  private final LongSupplier clock;
  private final Optional<CommandHistory> history;
  private @Nullable Subscription subscription;
  private int unanswered;
  private volatile @Nullable Long connectedAt;

  BridgeNotices(Subscribers subscribers, Optional<CommandHistory> history, LongSupplier clock) {
    this.clock = clock;
    this.subscribers = subscribers;
    this.history = history;
  }

  /** On the loop, before a connection subscribes. */
  void connecting(boolean marksRetained) {
    boolean wanted = marksRetained && unanswered++ < MAX_HANG_UPS;
    if (wanted && subscription == null) {
      subscription = subscribers.addOptional(NOTICES, this);
    } else if (!wanted && subscription != null) {
      subscription.close();
      subscription = null;
    }
  }

  @Override
  public void received(String topic, byte[] payload, boolean stored) {
    boolean connected = payload.length == 1 && payload[0] == '1';
    if (history.isPresent()) {
      history.get().bridgeNotice(topic, connected, stored);
    } else if (connected && !stored) {
      connectedAt = clock.getAsLong();
    }
  }

  /** A core of version 0.1.0 takes no notices, so it gets all retained messages as stored. */
  boolean isReplayingToReleasedCore() {
    Long since = connectedAt;
    return since != null && clock.getAsLong() - since < REPLAY_NANOS;
  }

  @Override
  public void subscribed() {
    unanswered = 0;
  }

  @Override
  public void refused(String cause) {
    unanswered = 0;
  }
}
