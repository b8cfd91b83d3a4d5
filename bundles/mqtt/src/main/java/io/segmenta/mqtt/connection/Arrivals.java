package io.segmenta.mqtt.connection;

import io.segmenta.api.follow.Retention;
import io.segmenta.mqtt.client.RawMessage;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Says how each packet came: as it was published, out of a broker's store, or as a duplicate of a
 * packet before it. Whether a stored message is new is not decided here, but by the core's history.
 * It has no clock or thread, and nothing of it is saved.
 */
final class Arrivals {
  /** More messages than are taken while one acknowledgement is on its way. */
  private static final int PACKET_IDS = 1024;

  /** Each subscription may have a queue of its own, so other messages come between two copies. */
  private static final long NOTE_NANOS = Duration.ofSeconds(10).toNanos();

  /** Past it the oldest note goes, as it would have in a few seconds. */
  private static final int MOST_NOTES = 10_000;

  /** Time for a Mosquitto bridge to subscribe and be answered, over a slow link too. */
  private static final long BRIDGE_NANOS = Duration.ofSeconds(5).toNanos();

  /** Time for a message to come once for each audience. */
  private static final long AUDIENCES_NANOS = Duration.ofMillis(100).toNanos();

  private final BrokerQuirks quirks;
  private final ToIntFunction<String> subscriptionsTaking;
  private final long[] contentByPacketId = new long[PACKET_IDS];
  private final long[] numberByPacketId = new long[PACKET_IDS];
  private final Map<Long, Note> notes = new LinkedHashMap<>();
  private long packets;
  private long confirmedPackets;
  private @Nullable BridgeConnect bridge;

  /** Of a message whose copies are awaited, or of a topic that a bridge has replayed. */
  private record Note(int copies, long since) {}

  /** When the broker told of a bridge's connection, and whether that was made before ours. */
  private record BridgeConnect(long at, boolean earlier) {}

  Arrivals(BrokerQuirks quirks, ToIntFunction<String> subscriptionsTaking) {
    this.quirks = quirks;
    this.subscriptionsTaking = subscriptionsTaking;
  }

  /** Returns what the packet's flags say. */
  Retention flagged(RawMessage packet) {
    if (packet.retain()) {
      return (packet.identifiers() & Audience.LIVE) != 0 ? Retention.RETAINED : Retention.STORED;
    }
    return packet.identifiers() == 0 || quirks.clearsRetainFlag()
        ? Retention.UNKNOWN
        : Retention.PLAIN;
  }

  /** Returns how a packet came, or nothing for a duplicate. */
  synchronized Optional<Retention> take(RawMessage packet, long now) {
    dropOldNotes(now);
    Retention flagged = flagged(packet);
    if (isRedelivery(packet) || (flagged != Retention.STORED && isCopy(packet, now))) {
      return Optional.empty();
    }
    return Optional.of(packet.retain() && isFromStore(packet, now) ? Retention.STORED : flagged);
  }

  /** Returns what to run once the broker has read the acknowledgements of all packets so far. */
  synchronized Runnable acknowledged() {
    long upTo = packets;
    return () -> confirm(upTo);
  }

  /** Notes that a Mosquitto bridge has connected, and is about to publish what it stores anew. */
  synchronized void bridgeConnected(boolean earlier, long now) {
    if (!earlier || bridge == null || now - bridge.at() > BRIDGE_NANOS) {
      bridge = new BridgeConnect(now, earlier);
    }
  }

  private synchronized void confirm(long upTo) {
    confirmedPackets = Math.max(confirmedPackets, upTo);
  }

  // A lost link may swallow an acknowledgement. Once that has arrived, its number is free again.
  private boolean isRedelivery(RawMessage packet) {
    if (packet.packetId() == 0) {
      return false;
    }
    int slot = packet.packetId() % PACKET_IDS;
    long content = content(packet) + packet.packetId();
    boolean hadIt = contentByPacketId[slot] == content && numberByPacketId[slot] > confirmedPackets;
    contentByPacketId[slot] = content;
    numberByPacketId[slot] = ++packets;
    return packet.resent() && hadIt;
  }

  // Copies are counted, since equal messages may all be meant, as two of "next" are.
  private boolean isCopy(RawMessage packet, long now) {
    boolean forOneAudience = Integer.bitCount(packet.identifiers() & ~Audience.LIVE) == 1;
    int copies =
        forOneAudience || !quirks.sendsCopies()
            ? 0
            : subscriptionsTaking.applyAsInt(packet.topic()) - 1;
    if (copies <= 0) {
      return false;
    }
    long key = content(packet);
    Note awaited = notes.remove(key);
    int left = awaited == null ? copies : awaited.copies() - 1;
    if (left > 0) {
      notes.put(key, new Note(left, now));
    }
    return awaited != null;
  }

  // A bridge's replay looks like a sensor that repeats itself, so only a topic's first one counts.
  private boolean isFromStore(RawMessage packet, long now) {
    boolean stored = flagged(packet) == Retention.STORED;
    if (bridge == null || now - bridge.at() > BRIDGE_NANOS) {
      return stored;
    }
    long key = bridge.at() + packet.topic().hashCode();
    if (!stored) {
      return now - notes.computeIfAbsent(key, first -> new Note(0, now)).since() < AUDIENCES_NANOS;
    }
    if (bridge.earlier()) {
      // A bridge that connected before we did has already put its replay into this store.
      notes.put(key, new Note(0, now - AUDIENCES_NANOS));
    }
    return true;
  }

  private void dropOldNotes(long now) {
    if (!notes.isEmpty()) {
      Iterator<Note> oldest = notes.values().iterator();
      while (oldest.hasNext()
          && (now - oldest.next().since() > NOTE_NANOS || notes.size() > MOST_NOTES)) {
        oldest.remove();
      }
    }
  }

  private static long content(RawMessage packet) {
    CRC32 checksum = new CRC32();
    checksum.update(packet.payload());
    return (long) packet.topic().hashCode() << 32 | checksum.getValue();
  }
}
