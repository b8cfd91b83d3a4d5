package io.segmenta.mqtt.connection;

import io.segmenta.mqtt.client.RawMessage;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import java.util.zip.CRC32;

/**
 * Recognises the duplicates that MQTT itself makes of one published message: a redelivery after a
 * lost acknowledgement, and a copy for each overlapping subscription.
 */
final class Duplicates {
  /** More messages than arrive while one acknowledgement is on its way. */
  private static final int PACKET_IDS = 1024;

  /** Each subscription may have its own queue, so other messages can come between two copies. */
  private static final long COPY_TIMEOUT_NANOS = Duration.ofSeconds(10).toNanos();

  private static final int MAX_EXPECTED = 10_000;

  private final BrokerQuirks quirks;
  private final ToIntFunction<String> matchingSubscriptions;
  private final LongSupplier clock;
  private final long[] contentByPacketId = new long[PACKET_IDS];
  private final long[] numberByPacketId = new long[PACKET_IDS];
  private final Map<Long, Expected> expected = new LinkedHashMap<>();
  private long packets;
  private long confirmedPackets;

  private record Expected(int copies, long since) {}

  Duplicates(BrokerQuirks quirks, ToIntFunction<String> matchingSubscriptions, LongSupplier clock) {
    this.quirks = quirks;
    this.matchingSubscriptions = matchingSubscriptions;
    this.clock = clock;
  }

  /** Returns what to run once the broker has read the acknowledgements of all packets so far. */
  synchronized Runnable acknowledged() {
    long upTo = packets;
    return () -> confirm(upTo);
  }

  /** Call it once for each packet. The broker reuses a packet's id after its acknowledgement. */
  synchronized boolean isRedelivery(RawMessage packet) {
    if (packet.packetId() == 0) {
      return false;
    }
    int slot = packet.packetId() % PACKET_IDS;
    long content = content(packet) + packet.packetId();
    boolean seen = contentByPacketId[slot] == content && numberByPacketId[slot] > confirmedPackets;
    contentByPacketId[slot] = content;
    numberByPacketId[slot] = ++packets;
    return packet.resent() && seen;
  }

  /** Counts the copies, since a publisher may mean to send the same twice, as with "next". */
  synchronized boolean isOverlapCopy(RawMessage packet) {
    boolean forOneAudience = Integer.bitCount(packet.identifiers() & ~Audience.LIVE) == 1;
    if (forOneAudience || !quirks.sendsCopies()) {
      return false;
    }
    int copies = matchingSubscriptions.applyAsInt(packet.topic()) - 1;
    if (copies <= 0) {
      return false;
    }
    long now = clock.getAsLong();
    expire(now);
    long key = content(packet);
    Expected before = expected.remove(key);
    int left = before == null ? copies : before.copies() - 1;
    if (left > 0) {
      expected.put(key, new Expected(left, now));
    }
    return before != null;
  }

  private synchronized void confirm(long upTo) {
    confirmedPackets = Math.max(confirmedPackets, upTo);
  }

  private void expire(long now) {
    Iterator<Expected> oldest = expected.values().iterator();
    while (oldest.hasNext()
        && (now - oldest.next().since() > COPY_TIMEOUT_NANOS || expected.size() > MAX_EXPECTED)) {
      oldest.remove();
    }
  }

  private static long content(RawMessage packet) {
    CRC32 checksum = new CRC32();
    checksum.update(packet.payload());
    return (long) packet.topic().hashCode() << 32 | checksum.getValue();
  }
}
