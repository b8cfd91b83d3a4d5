package io.segmenta.release.tools;

import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Clients;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to reach the broker, and which of its gateways count. */
final class BrokerOptions {
  /** With {@code /inventory}, these are the eight levels that the strictest brokers allow. */
  private static final int BASE_TOPIC_LEVELS = 7;

  @Option(
      names = "--gateways",
      paramLabel = "FILTER",
      description = "Their base topics, such as segmenta/+. Default: any of up to 7 levels.")
  private List<String> gateways;

  @Mixin private final BrokerLogin login = new BrokerLogin();

  /** Returns the filters that the gateways' base topics match. */
  List<String> gateways() {
    return gateways != null
        ? gateways
        : IntStream.range(0, BASE_TOPIC_LEVELS).mapToObj(i -> "+/".repeat(i) + "+").toList();
  }

  Client connect(Clients clients) throws IOException {
    return login.connect(clients);
  }
}
