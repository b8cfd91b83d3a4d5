package io.segmenta.mqtt.connection;

import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.internal.history.CommandHistory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the history when a Mosquitto bridge to another broker connects or disconnects. */
final class BridgeNotices implements Subscriber {
  static final String PREFIX = "$SYS/broker/connection/";

  private static final String NOTICES = PREFIX + "+/state";

  /** Some brokers hang up on a client that asks for $SYS. Once may be a coincidence. */
  private static final int MOST_HANG_UPS = 2;

  private final Subscribers subscribers;
  private final Optional<CommandHistory> history;
  private @Nullable Subscription subscription;
  private int unanswered;

  BridgeNotices(Subscribers subscribers, Optional<CommandHistory> history) {
    this.subscribers = subscribers;
    this.history = history;
  }

  /** On the loop, before a connection subscribes. */
  void connecting(boolean marksRetained) {
    boolean wanted = marksRetained && unanswered++ < MOST_HANG_UPS;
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
    history.ifPresent(core -> core.bridgeNotice(topic, connected, stored));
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
