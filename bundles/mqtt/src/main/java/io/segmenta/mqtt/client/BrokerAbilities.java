package io.segmenta.mqtt.client;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/**
 * What a broker can do, as far as it has said or shown.
 *
 * @param qos the highest that we use with it, 0 or 1
 * @param retain whether it keeps retained messages
 * @param identifiers whether it marks each message with its subscriptions' identifiers
 * @param inFlight how many of our messages may await its answer
 * @param packetBytes the largest packet that it takes
 * @param keepAlive how long the connection may be silent
 */
public record BrokerAbilities(
    MqttVersion protocol,
    int qos,
    boolean retain,
    boolean identifiers,
    int inFlight,
    long packetBytes,
    Duration keepAlive) {
  /** Short, so that a dead link shows soon. A broker that wants another time says so. */
  private static final int KEEP_ALIVE_SECONDS = 10;

  /** Pinging more often than a broker asks is allowed, and a dead link must show some time. */
  private static final int LONGEST_KEEP_ALIVE_SECONDS = 60;

  /** The limit of AWS IoT, which on MQTT 3.1.1 it has no way to tell. */
  private static final int IN_FLIGHT = 100;

  /** Returns what to assume of a broker at the login. */
  static BrokerAbilities assumed(MqttVersion protocol, int qos, boolean retain) {
    return new BrokerAbilities(
        protocol,
        qos,
        retain,
        false,
        IN_FLIGHT,
        Long.MAX_VALUE,
        Duration.ofSeconds(KEEP_ALIVE_SECONDS));
  }

  /** Returns what the properties of an MQTT 5 CONNACK say. */
  static BrokerAbilities of(MqttProperties said) {
    // Paho reads this number as signed.
    int receiveMaximum = requireNonNullElse(said.getReceiveMaximum(), IN_FLIGHT) & 0xFFFF;
    int seconds = requireNonNullElse(said.getServerKeepAlive(), 0);
    return new BrokerAbilities(
        MqttVersion.MQTT_5,
        Math.min(1, requireNonNullElse(said.getMaximumQoS(), 1)),
        said.isRetainAvailable(),
        said.isSubscriptionIdentifiersAvailable(),
        Math.max(1, Math.min(IN_FLIGHT, receiveMaximum)),
        requireNonNullElse(said.getMaximumPacketSize(), Long.MAX_VALUE),
        Duration.ofSeconds(
            seconds == 0 ? KEEP_ALIVE_SECONDS : Math.min(seconds, LONGEST_KEEP_ALIVE_SECONDS)));
  }
}
