package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.choice;
import static io.segmenta.support.keys.Keys.duration;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Shape.Scalar.FILE;
import static io.segmenta.support.keys.Shape.Scalar.TOPIC;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.protocol.TopicFilters;
import io.segmenta.support.text.Durations;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** The keys of the {@code mqtt} section. */
public final class MqttKeys {
  // Constants, since the bridge's metatype annotation names them too.
  public static final String DEFAULT_URL = "tcp://localhost:1883";
  public static final String DEFAULT_PROTOCOL = "auto";
  public static final String DEFAULT_STATE_EVERY = "200ms";
  public static final String DEFAULT_KEEP_ALIVE = "10s";

  public static final Defaulted<String> URL =
      text("url", "The broker's address, for TCP, TLS or WebSocket.").orElse(DEFAULT_URL);
  public static final Key<String> BASE_TOPIC =
      text("base-topic", TOPIC, "The prefix of all the gateway's topics.")
          .parsedBy(TopicFilters::checkPrefix)
          .whenAbsent("segmenta/<host name>");
  public static final Key<String> USERNAME = text("username", "The user name for the broker.");
  public static final Key<String> PASSWORD =
      text("password", Shape.Scalar.PASSWORD, "The password for the broker.");
  public static final Key<String> PASSWORD_FILE =
      text("password-file", FILE, "A file whose first line is the password.");
  public static final Key<String> CLIENT_ID =
      text("client-id", "The client identifier.").whenAbsent("derived from the host and the home");
  public static final Key<String> CA_FILE =
      text("ca-file", FILE, "The certificate authorities to trust, as PEM.")
          .whenAbsent("Java's own");
  public static final Key<String> CERT_FILE =
      text("cert-file", FILE, "A client certificate, as PEM.");
  public static final Key<String> KEY_FILE =
      text("key-file", FILE, "The client certificate's private key, as PEM.")
          .whenAbsent("the one in cert-file");
  public static final Key<String> ALPN =
      text("alpn", "The protocol name for the TLS handshake, as on port 443.");
  public static final Defaulted<String> PROTOCOL =
      choice("protocol", "The version of MQTT.", "auto", "5", "3.1.1").orElse(DEFAULT_PROTOCOL);
  public static final Defaulted<Optional<String>> DISCOVERY =
      text("discovery", "Announces the displays to Home Assistant: true, or a topic prefix.")
          .parsedBy(MqttKeys::discoveryPrefix)
          .orElse("false");
  public static final Defaulted<Duration> STATE_EVERY =
      duration("state-every", "The minimum time between two state messages of a display.")
          .orElse(DEFAULT_STATE_EVERY);
  public static final Defaulted<Duration> KEEP_ALIVE =
      text("keep-alive", Shape.Scalar.DURATION, "The keep-alive to ask the broker for.")
          .parsedBy(MqttKeys::keepAlive)
          .orElse(DEFAULT_KEEP_ALIVE);

  public static final Section MQTT =
      Section.of(URL, BASE_TOPIC, USERNAME, PASSWORD, PASSWORD_FILE, CLIENT_ID)
          .and(CA_FILE, CERT_FILE, KEY_FILE, ALPN, PROTOCOL, DISCOVERY)
          .and(STATE_EVERY, KEEP_ALIVE);

  private MqttKeys() {}

  private static Optional<String> discoveryPrefix(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes" -> Optional.of("homeassistant");
      case "false", "off", "no" -> Optional.empty();
      default -> Optional.of(TopicFilters.checkPrefix(text));
    };
  }

  // MQTT counts it in seconds, and Paho reads no more than 32,767.
  private static Duration keepAlive(String text) {
    Duration time = Durations.parse(text);
    if (time.toMillisPart() != 0 || time.compareTo(Duration.ofHours(9)) > 0) {
      throw new RefusedException("'keep-alive' must be in whole seconds, from 1s to 9h");
    }
    return time;
  }
}
