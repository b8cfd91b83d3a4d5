package io.segmenta.mqtt.connection;

import io.segmenta.api.follow.Retention;
import io.segmenta.mqtt.client.RawMessage;
import java.time.Duration;

/**
 * A message, with how it arrived.
 *
 * @param waited the longest time that it may have waited in a queue
 */
public record ReceivedMessage(RawMessage packet, Retention retention, Duration waited) {
  public String topic() {
    return packet.topic();
  }

  public byte[] payload() {
    return packet.payload();
  }

  public ReceivedMessage as(Retention other) {
    return new ReceivedMessage(packet, other, waited);
  }

  public boolean isStored() {
    return retention == Retention.STORED;
  }

  /** Tells whether it came for an audience's subscription, or may have. */
  public boolean isFor(Audience audience) {
    return packet.identifiers() == 0 || (packet.identifiers() & audience.bit()) != 0;
  }

  /** Returns the problem's text for a message that is oversized. */
  public String tooLarge() {
    return "the payload of " + packet.size() + " bytes is over the limit of 256 KiB";
  }
}
