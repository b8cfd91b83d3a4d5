package io.segmenta.mqtt.client;

import java.time.Duration;
import java.util.Optional;

/**
 * Who connects, and what the broker does once the connection has ended.
 *
 * @param sessionLife how long an MQTT 5 broker keeps the subscriptions and queues their messages
 * @param keepAlive the time to ask for, after which a silent connection is tested
 */
public record Identity(
    String clientId, Optional<Will> will, Duration sessionLife, Duration keepAlive) {
  /** What the broker publishes and retains if the connection ends without a logout. */
  public record Will(String topic, String payload) {}
}
