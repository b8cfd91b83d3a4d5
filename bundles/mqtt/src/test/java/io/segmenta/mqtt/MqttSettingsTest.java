package io.segmenta.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.RefusedException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MqttSettingsTest {
  @ParameterizedTest
  @CsvSource({
    "mqtt://broker, mqtt://broker:1883",
    "MQTTS://core_mosquitto, mqtts://core_mosquitto:8883",
    "tcp://[::1]:1884/, tcp://[::1]:1884/",
    "ws://broker/mqtt, ws://broker:80/mqtt",
    "wss://me:s3@cr3t@broker/ws?token=s3cr3t, wss://broker:443/ws"
  })
  void urlsAreShownWithTheirPortAndNoSecret(String url, String shown) {
    MqttSettings settings = MqttSettings.of(Map.of("url", url), "home");
    assertThat(settings.login().url()).hasToString(shown);
    assertThat(settings.toString()).doesNotContain("cr3t");
  }

  @ParameterizedTest
  @CsvSource({
    "url, broker:1883, must be like",
    "url, http://me:s3cr3t@broker, must be like",
    "url, tcp://me:1234/s3cr3t@broker, %2F",
    "url, tcp://me:s3cr3t%@broker, %25",
    "url, tcp://broker:65536, 1 to 65535",
    ".password, s3cr3t, needs a 'username'",
    "key-file, /key.pem, needs a 'cert-file'",
    "ca-file, /ca.pem, starts with mqtts",
    "alpn, mqtt, starts with mqtts or ssl",
    "protocol, 4, 'auto, 5 or 3.1.1'",
    "keep-alive, 1500ms, whole seconds",
    "keep-alive, 10h, from 1s to 9h",
    "state-every, often, not a duration",
    "base-topic, a/#, may not hold"
  })
  void mistakesAreNamedWithoutTheSecret(String key, String value, String message) {
    assertThatThrownBy(() -> MqttSettings.of(Map.of(key, value), "home"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("s3cr3t");
  }

  @Test
  void theClientIdIsShortStableAndOfOneGateway() {
    String id = MqttSettings.of(Map.of(), "one").clientId();
    assertThat(id)
        .hasSizeLessThanOrEqualTo(23)
        .isEqualTo(MqttSettings.of(Map.of(), "one").clientId())
        .isNotEqualTo(MqttSettings.of(Map.of(), "other").clientId());
  }
}
