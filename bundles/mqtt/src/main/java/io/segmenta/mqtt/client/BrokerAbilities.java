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
 * @param sharedSubscriptions false if it has said that it has none
 * @param inFlight how many of our messages may await its answer
 * @param packetBytes the largest packet that it takes
 * @param keepAlive how long the connection may be silent
 */
public record BrokerAbilities(
    MqttVersion protocol,
    int qos,
    boolean retain,
    boolean identifiers,
    boolean sharedSubscriptions,
    int inFlight,
    long packetBytes,
    Duration keepAlive) {
  /**
   * Pinging more often than a broker asks is allowed, and a dead link must be noticed eventually.
   */
  private static final int LONGEST_KEEP_ALIVE_SECONDS = 60;

  /** The limit of AWS IoT, which it cannot declare on MQTT 3.1.1. */
  private static final int IN_FLIGHT = 100;

  /** Returns what to assume of a broker at the first login. */
  static BrokerAbilities assumed(MqttVersion protocol, Duration keepAlive) {
    return new BrokerAbilities(
        protocol, 1, true, false, true, IN_FLIGHT, Long.MAX_VALUE, keepAlive);
  }

  /** Returns what the properties of an MQTT 5 CONNACK say, after a login with this keep-alive. */
  static BrokerAbilities of(MqttProperties said, Duration keepAlive) {
    // Paho reads these numbers as signed.
    int receiveMaximum = requireNonNullElse(said.getReceiveMaximum(), IN_FLIGHT) & 0xFFFF;
    int seconds = requireNonNullElse(said.getServerKeepAlive(), 0) & 0xFFFF;
    long longest = Math.max(LONGEST_KEEP_ALIVE_SECONDS, keepAlive.toSeconds());
    return new BrokerAbilities(
        MqttVersion.MQTT_5,
        Math.min(1, requireNonNullElse(said.getMaximumQoS(), 1)),
        said.isRetainAvailable(),
        said.isSubscriptionIdentifiersAvailable(),
        said.isSharedSubscriptionAvailable(),
        Math.max(1, Math.min(IN_FLIGHT, receiveMaximum)),
        requireNonNullElse(said.getMaximumPacketSize(), Long.MAX_VALUE),
        seconds == 0 ? keepAlive : Duration.ofSeconds(Math.min(seconds, longest)));
  }

  /** Tells whether a filter may be sent. Some brokers hang up on a kind that they lack. */
  public boolean takes(String filter) {
    return sharedSubscriptions || !filter.startsWith("$share/");
  }

  BrokerAbilities with(int otherQos, boolean otherRetain) {
    return new BrokerAbilities(
        protocol,
        otherQos,
        otherRetain,
        identifiers,
        sharedSubscriptions,
        inFlight,
        packetBytes,
        keepAlive);
  }
}
