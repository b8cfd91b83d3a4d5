package io.segmenta.mqtt;

import io.segmenta.api.input.RefusedException;
import io.segmenta.mqtt.client.Login;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.protocol.TopicFilters;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The bridge's configuration.
 *
 * @param base the topic above the gateway's own
 * @param discovery Home Assistant's prefix, if displays are to be announced
 */
record Settings(Login login, String base, Optional<String> discovery) {
  static final String DEFAULT_URL = "tcp://localhost:1883";

  /**
   * Reads the properties of the configuration.
   *
   * @param home tells this gateway's client id from that of another on the same machine
   * @throws RefusedException if one is wrong
   */
  static Settings of(Map<String, ?> properties, String home) {
    Function<String, Optional<String>> get =
        key ->
            Optional.ofNullable(properties.get(key))
                .map(Object::toString)
                .filter(v -> !v.isEmpty());
    BrokerUrl url = BrokerUrl.parse(get.apply("url").orElse(DEFAULT_URL));
    String host = hostName();
    String base = TopicFilters.checkPrefix(get.apply("base-topic").orElse("segmenta/" + host));
    // The same after a crash, so that the broker ends the old session, and its will, at once.
    long identity = Fingerprint.of(host + "\n" + home + "\n" + base);
    String clientId = "segmenta-" + HexFormat.of().toHexDigits(identity).substring(0, 14);
    Login login =
        new Login(
            url,
            get.apply("client-id").orElse(clientId),
            get.apply("username").or(url::user),
            get.apply(".password").or(() -> get.apply("password")).or(url::password),
            get.apply("password-file").map(Path::of),
            get.apply("ca-file").map(Path::of),
            get.apply("cert-file").map(Path::of),
            get.apply("key-file").map(Path::of));
    return new Settings(login, base, get.apply("discovery").flatMap(Settings::prefix));
  }

  String statusTopic() {
    return base + "/status";
  }

  /** Returns one of a display's topics. */
  String topic(String display, String rest) {
    return base + "/" + display + "/" + rest;
  }

  private static Optional<String> prefix(String discovery) {
    return switch (discovery) {
      case "true" -> Optional.of(Discovery.USUAL_PREFIX);
      case "false" -> Optional.empty();
      default -> Optional.of(TopicFilters.checkPrefix(discovery));
    };
  }

  // Java's own way asks the name service, which can take seconds while the network comes up.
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
