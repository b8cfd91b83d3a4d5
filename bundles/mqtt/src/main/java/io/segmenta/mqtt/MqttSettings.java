package io.segmenta.mqtt;

import io.segmenta.api.input.RefusedException;
import io.segmenta.mqtt.client.Login;
import io.segmenta.mqtt.common.Fingerprint;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.discovery.Announcer;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.MqttKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.tree.Cursor;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/**
 * The bridge's configuration.
 *
 * @param discovery Home Assistant's prefix, if displays are to be announced
 */
record MqttSettings(
    Login login,
    String clientId,
    GatewayTopics topics,
    Optional<String> discovery,
    Duration stateEvery,
    Duration keepAlive) {
  /**
   * Reads the properties of the configuration.
   *
   * @param home makes the client id differ from that of another gateway on the same machine
   * @throws RefusedException if one is wrong
   */
  static MqttSettings of(Map<String, ?> properties, String home) {
    Login login = Login.of(properties);
    String host = hostName();
    String base =
        TopicFilters.checkPrefix(Login.text(properties, "base-topic").orElse("segmenta/" + host));
    // The same after a crash, so that the broker ends the old session, and its will, at once.
    long identity = Fingerprint.of(host + "\n" + home + "\n" + base);
    String clientId = "segmenta-" + HexFormat.of().toHexDigits(identity).substring(0, 14);
    Cursor section = AdminProperties.read(properties, MqttKeys.MQTT);
    Settings at = Settings.of(section);
    Duration stateEvery = at.get(MqttKeys.STATE_EVERY);
    Duration keepAlive = at.get(MqttKeys.KEEP_ALIVE);
    if (!section.faults().isEmpty()) {
      throw new RefusedException(section.faults().get(0).cause());
    }
    return new MqttSettings(
        login,
        Login.text(properties, "client-id").orElse(clientId),
        new GatewayTopics(base),
        Login.text(properties, "discovery").flatMap(MqttSettings::prefix),
        stateEvery,
        keepAlive);
  }

  private static Optional<String> prefix(String discovery) {
    return switch (discovery) {
      case "true" -> Optional.of(Announcer.USUAL_PREFIX);
      case "false" -> Optional.empty();
      default -> Optional.of(TopicFilters.checkPrefix(discovery));
    };
  }

  // InetAddress asks the name service, which can take seconds while the network comes up.
  private static String hostName() {
    try {
      Path kernel = Path.of("/proc/sys/kernel/hostname");
      return Files.exists(kernel)
          ? Files.readAllLines(kernel).get(0).strip()
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "localhost";
    }
  }
}
