package io.segmenta.mqtt.client;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The wire as a stream, which gathers messages while more input is waiting. A lone message is thus
 * handed over at once, and a backlog in batches, most of which the receiver may skip.
 */
final class Batches extends InputStream implements PacketReader.Messages {
  /** Twenty payloads of a large meter's or gateway's size, and little of a small board's heap. */
  private static final int MAX_BYTES = 4 << 20;

  /** A few milliseconds of reading. */
  private static final int MAX_MESSAGES = 500;

  /** What a held message takes of the heap, beside its topic and payload. */
  private static final int HELD_OVERHEAD = 100;

  private final Wire wire;
  private final Runnable bytesCame;
  private final FloodPause floodPause = new FloodPause();
  private List<RawMessage> batch = new ArrayList<>();
  private int bytes;
  private boolean pause;
  private Receiver receiver = messages -> {};
  private boolean taking = true;
  private @Nullable List<RawMessage> held;
  private long heldBytes;
  private volatile Runnable confirmation = () -> {};

  Batches(Wire wire, Runnable bytesCame) {
    this.wire = wire;
    this.bytesCame = bytesCame;
  }

  /** Sets the receiver, and hands it what has been held. */
  synchronized void handTo(Receiver chosen) throws IOException {
    receiver = chosen;
    List<RawMessage> waiting = held;
    held = null;
    heldBytes = 0;
    if (waiting != null && !waiting.isEmpty()) {
      deliver(waiting);
    }
  }

  /** Keeps all further messages, unacknowledged, for the next receiver. */
  synchronized void hold() {
    receiver = messages -> {};
    confirmation = () -> {};
    held = new ArrayList<>();
  }

  /** Returns once all that was handed over is acknowledged. The rest is left to the session. */
  synchronized void stopTaking() {
    taking = false;
  }

  /** Returns what to run when the broker answers a packet that is sent after this call. */
  Runnable confirmation() {
    return confirmation;
  }

  @Override
  public void take(RawMessage message) throws IOException {
    batch.add(message);
    bytes += message.size();
    if (bytes >= MAX_BYTES || batch.size() >= MAX_MESSAGES) {
      handOver();
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!batch.isEmpty() && !wire.hasMore()) {
      // No pause after acknowledgements: the broker holds messages back until it has them.
      if (!handOver() && pause) {
        LockSupport.parkNanos(FloodPause.PAUSE_NANOS);
      }
    }
    long began = System.nanoTime();
    int count = wire.read(buffer, offset, length);
    pause = floodPause.noteRead(System.nanoTime() - began, count == length);
    if (count > 0) {
      bytesCame.run();
    }
    return count;
  }

  /** Hands over what has been gathered, and tells whether it acknowledged any of it. */
  synchronized boolean handOver() throws IOException {
    List<RawMessage> messages = batch;
    batch = new ArrayList<>();
    bytes = 0;
    if (!taking || messages.isEmpty()) {
      return false;
    }
    if (held == null) {
      return deliver(messages);
    }
    held.addAll(messages);
    for (RawMessage message : messages) {
      heldBytes += HELD_OVERHEAD + message.topic().length() + message.payload().length;
    }
    if (heldBytes > MAX_BYTES) {
      throw new IOException("more came during a swap than the gateway can hold");
    }
    return false;
  }

  private boolean deliver(List<RawMessage> messages) throws IOException {
    receiver.received(messages);
    ByteArrayOutputStream acknowledgements = new ByteArrayOutputStream();
    for (RawMessage message : messages) {
      int id = message.packetId();
      if (id != 0) {
        acknowledgements.writeBytes(
            new byte[] {Packet.PUBACK << 4, 2, (byte) (id >> 8), (byte) id});
      }
    }
    if (acknowledgements.size() == 0) {
      return false;
    }
    wire.send(acknowledgements.toByteArray());
    confirmation = receiver.acknowledged();
    return true;
  }
}
