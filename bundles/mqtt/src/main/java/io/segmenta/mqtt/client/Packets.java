package io.segmenta.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttSubscribe;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttUnsubscribe;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;

/**
 * Paho's packets at QoS 1, for any topic that MQTT allows. Left to itself, Paho drops the
 * connection rather than write a character from U+FDD0 up, such as an emoji or a full-width letter.
 */
final class Packets {
  private static final byte[] QOS = {1};

  private Packets() {}

  static MqttWireMessage publish(String topic, String payload, boolean retained) {
    MqttMessage message = new MqttMessage(payload.getBytes(UTF_8));
    message.setQos(QOS[0]);
    message.setRetained(retained);
    return new MqttPublish(topic, message) {
      @Override
      protected byte[] getVariableHeader() {
        return encode(List.of(topic), new byte[] {(byte) (msgId >> 8), (byte) msgId});
      }
    };
  }

  static MqttWireMessage subscribe(List<String> filters) {
    return new MqttSubscribe(filters.toArray(String[]::new), new int[filters.size()]) {
      @Override
      public byte[] getPayload() {
        return encode(filters, QOS);
      }
    };
  }

  static MqttWireMessage unsubscribe(List<String> filters) {
    return new MqttUnsubscribe(filters.toArray(String[]::new)) {
      @Override
      public byte[] getPayload() {
        return encode(filters, new byte[0]);
      }
    };
  }

  /** Returns text for the one packet that Paho writes by itself, if it can. */
  static String forConnect(String setting, String text) {
    if (text.chars()
        .anyMatch(
            c -> Character.isISOControl(c) || c >= 0xFDD0 || Character.isSurrogate((char) c))) {
      throw new RefusedException(
          "'" + setting + "' may not hold a control character, an emoji or a full-width form");
    }
    return text;
  }

  private static byte[] encode(List<String> topics, byte[] afterEach) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (String topic : topics) {
      byte[] bytes = topic.getBytes(UTF_8);
      out.write(bytes.length >> 8);
      out.write(bytes.length);
      out.writeBytes(bytes);
      out.writeBytes(afterEach);
    }
    return out.toByteArray();
  }
}
