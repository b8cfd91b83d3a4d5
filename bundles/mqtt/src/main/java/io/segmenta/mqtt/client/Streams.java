package io.segmenta.mqtt.client;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/** Hands Paho an open {@link Wire}, with a {@link Sieve} on the way in. */
final class Streams implements NetworkModule {
  private final Wire wire;
  private final Receiver receiver;
  private final IntConsumer bytesRead;
  private final CountDownLatch spoken = new CountDownLatch(1);

  /**
   * Makes them.
   *
   * @param bytesRead hears of all that comes, since the keep-alive must count what Paho never sees
   */
  Streams(Wire wire, Receiver receiver, IntConsumer bytesRead) {
    this.wire = wire;
    this.receiver = receiver;
    this.bytesRead = bytesRead;
  }

  @Override
  public void start() {}

  @Override
  public InputStream getInputStream() {
    Incoming incoming = new Incoming();
    return new Sieve(incoming, receiver, incoming.acknowledgements::write);
  }

  @Override
  public OutputStream getOutputStream() {
    // Paho flushes after each packet, so an acknowledgement cannot land inside one.
    return new ByteArrayOutputStream() {
      @Override
      public void flush() throws IOException {
        spoken.countDown();
        byte[] packet = toByteArray();
        reset();
        wire.send(packet);
      }
    };
  }

  @Override
  public void stop() {
    wire.close();
  }

  @Override
  public String getServerURI() {
    return Paho.ANY_URI;
  }

  /** Sends the acknowledgements for all that has been read in one write, before it reads on. */
  private final class Incoming extends InputStream {
    private final ByteArrayOutputStream acknowledgements = new ByteArrayOutputStream();
    private final Moderator moderator = new Moderator();
    private boolean pause;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      awaitFirstPacket();
      if (acknowledgements.size() > 0) {
        wire.send(acknowledgements.toByteArray());
        acknowledgements.reset();
      } else if (pause) {
        // Not after acknowledgements: the broker holds messages back until it has them.
        LockSupport.parkNanos(Moderator.PAUSE_NANOS);
      }
      long began = System.nanoTime();
      int count = wire.read(buffer, offset, length);
      pause = moderator.noteRead(System.nanoTime() - began, count == length);
      bytesRead.accept(count);
      return count;
    }

    // Were its reader to fail before its writer has started, Paho would wait for it for ever.
    private void awaitFirstPacket() throws IOException {
      try {
        spoken.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }
  }
}
