package io.segmenta.mqtt.publishing;

import io.segmenta.mqtt.client.BrokerConnection;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.common.Throttle;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.health.HealthJson;
import io.segmenta.support.json.Json;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the retained topic {@code health} up to date. */
public final class HealthPublisher {
  /** Most swaps of a plug-in are over by then, and so are never published as a problem. */
  private static final Duration DELAY = Duration.ofMillis(200);

  /** A little over a second, so that no subscriber counts two in one. */
  private static final Duration MIN_INTERVAL = Duration.ofMillis(1050);

  public interface Source {
    /** Returns nothing while the gateway is stopping, since a stop clears unsolved problems. */
    Optional<GatewayHealth> read();

    /** Tells whether it may change with no call of {@link #changed()}. */
    default boolean needsPolling() {
      return false;
    }
  }

  private final String topic;
  private final Source source;
  private final Throttle throttle;
  private @Nullable BrokerConnection connection;
  private volatile boolean mayBeLost;
  private String published = "";

  public HealthPublisher(GatewayTopics topics, Source source, Loop loop) {
    this.source = source;
    topic = topics.health();
    throttle = new Throttle(loop, DELAY, this::publish);
  }

  /** From any thread, at any rate. */
  public void changed() {
    throttle.request();
  }

  /** From any thread: publishes it again, changed or not. */
  public void repeat() {
    mayBeLost = true;
    changed();
  }

  /** On the loop. */
  public void connected(BrokerConnection opened) {
    connection = opened;
    repeat();
  }

  /** On the loop. */
  public void disconnected() {
    connection = null;
  }

  private Duration publish() {
    BrokerConnection current = connection;
    if (current == null) {
      return Duration.ZERO;
    }
    boolean polling = source.needsPolling();
    if (polling) {
      changed();
    }
    String payload = source.read().map(it -> Json.write(HealthJson.topic(it))).orElse(published);
    if (payload.isEmpty() || (payload.equals(published) && !mayBeLost)) {
      return polling ? MIN_INTERVAL : Duration.ZERO;
    }
    mayBeLost = false;
    published = payload;
    current.retain(topic, payload);
    return MIN_INTERVAL;
  }
}
