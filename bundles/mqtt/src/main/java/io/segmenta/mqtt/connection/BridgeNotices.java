package io.segmenta.mqtt.connection;

import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listens for Mosquitto's notice that a bridge to another broker has connected. */
final class BridgeNotices implements Subscriber {
  private static final String NOTICES = "$SYS/broker/connection/+/state";

  /** Some brokers hang up on a client that asks for $SYS. Once may be a coincidence. */
  private static final int MOST_HANG_UPS = 2;

  private final Subscribers subscribers;
  private final Consumer<Boolean> bridgeConnected;
  private @Nullable Subscription subscription;
  private int unanswered;

  /** Makes one, whose listener hears whether the notice is a stored one. */
  BridgeNotices(Subscribers subscribers, Consumer<Boolean> bridgeConnected) {
    this.subscribers = subscribers;
    this.bridgeConnected = bridgeConnected;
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
    if (payload.length == 1 && payload[0] == '1') {
      bridgeConnected.accept(stored);
    }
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
