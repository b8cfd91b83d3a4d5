package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Clients;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that say how to reach the broker. They have the names of a gateway's keys. */
final class BrokerLogin {

  private final Map<String, String> settings = new HashMap<>();

  @Option(names = "--broker", required = true, paramLabel = "URL", description = "The broker.")
  void url(String url) {
    settings.put("url", url);
  }

  @Option(names = "--username", paramLabel = "NAME", description = "The login.")
  void username(String name) {
    settings.put("username", name);
  }

  @Option(names = "--password-file", paramLabel = "FILE", description = "Holds its password.")
  void passwordFile(String file) {
    settings.put("password-file", file);
  }

  @Option(names = "--ca-file", paramLabel = "FILE", description = "The authorities to trust.")
  void caFile(String file) {
    settings.put("ca-file", file);
  }

  @Option(names = "--cert-file", paramLabel = "FILE", description = "A client certificate.")
  void certFile(String file) {
    settings.put("cert-file", file);
  }

  @Option(names = "--key-file", paramLabel = "FILE", description = "Its private key.")
  void keyFile(String file) {
    settings.put("key-file", file);
  }

  @Option(names = "--alpn", paramLabel = "NAME", description = "The protocol to name in TLS.")
  void alpn(String name) {
    settings.put("alpn", name);
  }

  @Option(names = "--protocol", paramLabel = "VERSION", description = "MQTT 5 or 3.1.1.")
  void protocol(String version) {
    settings.put("protocol", version);
  }

  /**
   * Logs in.
   *
   * @throws RefusedException if a setting is wrong
   */
  Client connect(Clients clients) throws IOException {
    try {
      return clients.connect(settings);
    } catch (IOException e) {
      throw new IOException("cannot connect to the broker: " + Words.cause(e), e);
    }
  }
}
