package io.segmenta.mqtt.commands;

import io.segmenta.mqtt.client.RawMessage;
import io.segmenta.mqtt.common.Fingerprint;

/**
 * Spots a command that the broker sends again because a lost link swallowed its acknowledgement. It
 * has been obeyed, and a second {@code next} would turn another page.
 */
final class Redeliveries {
  /** More commands than are obeyed while one acknowledgement is on its way. */
  private static final int REMEMBERED = 1024;

  private final long[] byPacketId = new long[REMEMBERED];

  /** Notes a command, and tells whether it has been here. */
  boolean isRepeat(RawMessage packet) {
    int id = packet.packetId();
    if (id == 0) {
      return false;
    }
    long content = Fingerprint.of(packet.payload()) + 31L * packet.topic().hashCode() + id;
    long before = byPacketId[id % REMEMBERED];
    byPacketId[id % REMEMBERED] = content;
    return packet.resent() && before == content;
  }
}
