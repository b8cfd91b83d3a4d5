package io.segmenta.mqtt.client;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;

/**
 * Lets Paho's MQTT 5 client talk to any broker. MQTT 3.1.1 is the same packets less their
 * properties, which spares us Paho's other client, and its refusal of topics with emoji. Answers
 * are cut down to the plainest form, since Paho 1.2.5 fails on several that are legal, such as a
 * Receive Maximum over 32,767 or a subscription refused for a quota.
 */
final class VersionTranslation {
  static final Packet PING_RESPONSE = new Packet(Packet.PINGRESP << 4, new byte[0]);

  private static final int VERSION_3_1_1 = 4;
  private static final int WILL_FLAG = 0x04;
  private static final byte SERVER_KEEP_ALIVE = 0x13;

  private VersionTranslation() {}

  /** Returns a packet of Paho's as MQTT 3.1.1 has it. */
  static byte[] toMqtt311(byte[] packet) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(packet));
    ByteArrayOutputStream body = new ByteArrayOutputStream(packet.length);
    DataOutputStream out = new DataOutputStream(body);
    int header = in.readUnsignedByte();
    Packet.readLength(in);
    switch (header >> 4) {
      case Packet.CONNECT -> {
        copyText(in, out);
        in.skipNBytes(1);
        out.write(VERSION_3_1_1);
        int flags = in.readUnsignedByte();
        out.write(flags);
        out.writeShort(in.readShort());
        skipProperties(in);
        copyText(in, out);
        if ((flags & WILL_FLAG) != 0) {
          skipProperties(in);
        }
      }
      case Packet.PUBLISH -> {
        copyText(in, out);
        if ((header >> 1 & 3) > 0) {
          out.writeShort(in.readShort());
        }
        skipProperties(in);
      }
      case Packet.SUBSCRIBE, Packet.UNSUBSCRIBE -> {
        out.writeShort(in.readShort());
        skipProperties(in);
      }
      default -> {}
    }
    in.transferTo(out);
    return new Packet(header, body.toByteArray()).bytes();
  }

  /** Returns a CONNACK that lets Paho in, and tells it nothing but the keep-alive. */
  static Packet welcome(BrokerAbilities abilities) {
    long seconds = abilities.keepAlive().toSeconds();
    byte[] body = {0, 0, 3, SERVER_KEEP_ALIVE, (byte) (seconds >> 8), (byte) seconds};
    return new Packet(Packet.CONNACK << 4, body);
  }

  /** Returns a broker's answer as Paho takes it. */
  static Packet forPaho(Packet answer, MqttVersion spoken) throws IOException {
    if (answer.type() == Packet.PINGRESP) {
      return PING_RESPONSE;
    }
    Packet.require(answer.body().length >= 2);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(answer.body()));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(in.readNBytes(2));
    switch (answer.type()) {
      case Packet.PUBACK -> body.write(plain(answer.at(2)));
      case Packet.UNSUBACK -> body.writeBytes(new byte[2]);
      case Packet.SUBACK -> {
        if (spoken == MqttVersion.MQTT_5) {
          skipProperties(in);
        }
        body.write(0);
        while (in.available() > 0) {
          body.write(plain(in.read()));
        }
      }
      default -> Packet.require(false);
    }
    return new Packet(answer.type() << 4, body.toByteArray());
  }

  private static int plain(int code) {
    return code == MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED
        ? code
        : code & MqttReturnCode.RETURN_CODE_UNSPECIFIED_ERROR;
  }

  private static void copyText(DataInputStream in, DataOutputStream out) throws IOException {
    int length = in.readUnsignedShort();
    out.writeShort(length);
    out.write(in.readNBytes(length));
  }

  private static void skipProperties(DataInputStream in) throws IOException {
    in.skipNBytes(Packet.readLength(in));
  }
}
