package io.segmenta.mqtt.client;

import io.segmenta.api.input.Limits;

/**
 * A message as the broker sent it.
 *
 * @param payload its bytes, or none if it is oversized
 * @param size the payload's true length
 * @param retain the flag of that name, whose meaning depends on the subscription
 * @param identifiers the bits of all its subscription identifiers together, or 0 if it has none
 * @param packetId its number at QoS 1, else 0
 * @param resent whether the broker has tried to deliver it before, under the same number
 */
@SuppressWarnings("ArrayRecordComponent") // A copy of each payload would cost more than it guards.
public record RawMessage(
    String topic,
    byte[] payload,
    int size,
    boolean retain,
    int identifiers,
    int packetId,
    boolean resent) {
  /** Tells whether the payload is past the limit, and was not read. */
  public boolean isOversized() {
    return size > Limits.PAYLOAD_BYTES;
  }
}
