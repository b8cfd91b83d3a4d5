package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.Limits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;

/**
 * The stream that Paho reads: every packet but the messages, which go straight to a {@link
 * Receiver}. Paho would read a message of any size into memory, hand it to another thread, and stop
 * reading for good at a topic with an emoji.
 */
final class Sieve extends InputStream {
  private static final int PUBLISH = 3;
  private static final int PUBACK = 0x40;
  private static final int MAX_OTHER_PACKET = 4096;

  private final DataInputStream in;
  private final Receiver receiver;
  private final IntConsumer acknowledge;
  private ByteArrayInputStream forPaho = new ByteArrayInputStream(new byte[0]);

  /**
   * Makes one.
   *
   * @param acknowledge takes the bytes of the acknowledgements that are due, one by one
   */
  Sieve(InputStream in, Receiver receiver, IntConsumer acknowledge) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.receiver = receiver;
    this.acknowledge = acknowledge;
  }

  @Override
  public int read() throws IOException {
    return nextForPaho().read();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return length == 0 ? 0 : nextForPaho().read(buffer, offset, length);
  }

  private InputStream nextForPaho() throws IOException {
    while (forPaho.available() == 0) {
      readPacket();
    }
    return forPaho;
  }

  private void readPacket() throws IOException {
    int header = in.readUnsignedByte();
    int length = readLength();
    if (header >> 4 == PUBLISH) {
      readMessage((header >> 1) & 3, (header & 1) == 1, length);
      return;
    }
    require(length <= MAX_OTHER_PACKET);
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(header);
    if (length > 0x7F) {
      packet.write(length | 0x80);
    }
    packet.write(length > 0x7F ? length >> 7 : length);
    packet.writeBytes(readBytes(length));
    forPaho = new ByteArrayInputStream(packet.toByteArray());
  }

  private void readMessage(int qos, boolean retained, int length) throws IOException {
    int topicLength = in.readUnsignedShort();
    int payloadLength = length - 2 - topicLength - 2 * qos;
    require(qos <= 1 && payloadLength >= 0);
    String topic = new String(readBytes(topicLength), UTF_8);
    int id = qos == 0 ? 0 : in.readUnsignedShort();
    if (payloadLength > Limits.PAYLOAD_BYTES) {
      receiver.oversized(topic, payloadLength, retained);
      discard(payloadLength);
    } else {
      receiver.received(topic, readBytes(payloadLength), retained);
    }
    if (qos == 1) {
      acknowledge.accept(PUBACK);
      acknowledge.accept(2);
      acknowledge.accept(id >> 8);
      acknowledge.accept(id & 0xFF);
    }
  }

  private int readLength() throws IOException {
    int length = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift <= 21);
      int digit = in.readUnsignedByte();
      length |= (digit & 0x7F) << shift;
      if (digit < 0x80) {
        return length;
      }
    }
  }

  private byte[] readBytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }

  private void discard(int count) throws IOException {
    byte[] scrap = new byte[64 * 1024];
    for (int left = count; left > 0; left -= scrap.length) {
      in.readFully(scrap, 0, Math.min(left, scrap.length));
    }
  }

  private static void require(boolean wellFormed) throws IOException {
    if (!wellFormed) {
      throw new IOException("what it sends is not MQTT 3.1.1");
    }
  }
}
