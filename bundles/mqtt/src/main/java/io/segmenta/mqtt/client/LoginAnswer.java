package io.segmenta.mqtt.client;

import java.io.IOException;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.packet.MqttConnAck;

/**
 * What a broker said in accepting a login.
 *
 * @param resumed whether it still had the session
 */
record LoginAnswer(BrokerAbilities abilities, boolean resumed) {
  private static final int UNACCEPTABLE_PROTOCOL = 1;

  /** Reads the CONNACK to a login on these terms. */
  static LoginAnswer read(Packet connack, BrokerAbilities terms) throws LoginRefused {
    boolean five = terms.protocol() == MqttVersion.MQTT_5;
    // An answer with no properties is MQTT 3.1.1, whatever it says.
    boolean older = five && connack.body().length == 2 && connack.at(1) < 0x80;
    int code = older ? UNACCEPTABLE_PROTOCOL : connack.at(1);
    if (code != 0) {
      throw refusal(code, terms);
    }
    if (!five) {
      return new LoginAnswer(terms, false);
    }
    try {
      return new LoginAnswer(
          BrokerAbilities.of(new MqttConnAck(connack.body()).getProperties(), terms.keepAlive()),
          (connack.at(0) & 1) != 0);
    } catch (IOException | MqttException e) {
      throw refusal(UNACCEPTABLE_PROTOCOL, terms);
    }
  }

  private static LoginRefused refusal(int code, BrokerAbilities terms) {
    return new LoginRefused(code, FailureCauses.ofCode(code, terms.protocol()));
  }
}
