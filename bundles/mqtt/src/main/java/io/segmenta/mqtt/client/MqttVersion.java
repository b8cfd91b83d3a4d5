package io.segmenta.mqtt.client;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Locale;

/** A version of MQTT. */
public enum MqttVersion {
  MQTT_5("5"),
  MQTT_3_1_1("3.1.1");

  private final String number;

  MqttVersion(String number) {
    this.number = number;
  }

  /** Returns the version as users write it. */
  public String number() {
    return number;
  }

  /** Returns those that the setting {@code protocol} allows, the preferred one first. */
  static List<MqttVersion> allowedBy(String setting) {
    return switch (setting.strip().toLowerCase(Locale.ROOT)) {
      case "auto" -> List.of(MQTT_5, MQTT_3_1_1);
      case "5" -> List.of(MQTT_5);
      case "3.1.1" -> List.of(MQTT_3_1_1);
      default ->
          throw new RefusedException("'protocol' is auto, 5 or 3.1.1, not " + Words.quote(setting));
    };
  }
}
