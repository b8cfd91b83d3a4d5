package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.Limits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/**
 * Cuts what a broker sends into packets. Paho would read a message of any size into memory, and
 * stop reading for good at a topic or a property with a control character.
 */
final class PacketReader {
  /** Far more than the longest answer or set of properties in practice. */
  private static final int MAX_OVERHEAD = 128 * 1024;

  private static final int BUFFER_BYTES = 32 * 1024;

  private static final Byte[] MESSAGE_PROPERTIES = {
    MqttProperties.PAYLOAD_FORMAT_INDICATOR_IDENTIFIER,
    MqttProperties.MESSAGE_EXPIRY_INTERVAL_IDENTIFIER,
    MqttProperties.CONTENT_TYPE_IDENTIFIER,
    MqttProperties.RESPONSE_TOPIC_IDENTIFIER,
    MqttProperties.CORRELATION_DATA_IDENTIFIER,
    MqttProperties.SUBSCRIPTION_IDENTIFIER,
    MqttProperties.USER_DEFINED_PAIR_IDENTIFIER
  };

  private final DataInputStream in;
  private final MqttVersion protocol;

  /** Takes the messages that come between other packets. */
  interface Messages {
    /** Takes one; if it is oversized, before its payload is read and thrown away. */
    void take(RawMessage message) throws IOException;
  }

  PacketReader(InputStream in, MqttVersion protocol) {
    this.in = new DataInputStream(new BufferedInputStream(in, BUFFER_BYTES));
    this.protocol = protocol;
  }

  /** Returns the next packet that is not a message. */
  Packet next(Messages messages) throws IOException {
    while (true) {
      int header = in.readUnsignedByte();
      int length = Packet.readLength(in);
      if (header >> 4 != Packet.PUBLISH) {
        Packet.require(length <= MAX_OVERHEAD);
        return new Packet(header, readBytes(length));
      }
      readMessage(header, length, messages);
    }
  }

  private void readMessage(int header, int length, Messages messages) throws IOException {
    int qos = header >> 1 & 3;
    int topicLength = in.readUnsignedShort();
    int size = length - 2 - topicLength - 2 * qos;
    Packet.require(qos <= 1 && size >= 0);
    String topic = new String(readBytes(topicLength), UTF_8);
    int packetId = qos == 0 ? 0 : in.readUnsignedShort();
    int identifiers = 0;
    if (protocol == MqttVersion.MQTT_5) {
      int count = Packet.readLength(in);
      byte[] prefix = Packet.lengthBytes(count);
      size -= prefix.length + count;
      Packet.require(size >= 0);
      identifiers = readIdentifiers(prefix, count);
    }
    boolean fits = size <= Limits.PAYLOAD_BYTES;
    byte[] payload = readBytes(fits ? size : 0);
    boolean retain = (header & 1) != 0;
    boolean resent = (header & 8) != 0;
    messages.take(new RawMessage(topic, payload, size, retain, identifiers, packetId, resent));
    discard(size - payload.length);
  }

  // The publisher chooses most properties, so odd ones must not cost the connection.
  private int readIdentifiers(byte[] prefix, int count) throws IOException {
    if (count > MAX_OVERHEAD) {
      discard(count);
      return 0;
    }
    byte[] encoded = Arrays.copyOf(prefix, prefix.length + count);
    in.readFully(encoded, prefix.length, count);
    // Nearly every message has one small identifier and no other property.
    if (count == 2 && encoded[1] == MqttProperties.SUBSCRIPTION_IDENTIFIER && encoded[2] >= 0) {
      return encoded[2];
    }
    MqttProperties properties = new MqttProperties(MESSAGE_PROPERTIES);
    try {
      properties.decodeProperties(new DataInputStream(new ByteArrayInputStream(encoded)));
    } catch (IOException | MqttException | RuntimeException e) {
      return 0;
    }
    int identifiers = 0;
    for (int identifier : properties.getSubscriptionIdentifiers()) {
      identifiers |= identifier;
    }
    return identifiers;
  }

  private byte[] readBytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }

  private void discard(int count) throws IOException {
    byte[] scrap = new byte[Math.min(count, BUFFER_BYTES)];
    for (int left = count; left > 0; left -= scrap.length) {
      in.readFully(scrap, 0, Math.min(left, scrap.length));
    }
  }
}
