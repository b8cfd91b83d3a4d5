package io.segmenta.config.hints;

import static java.util.Map.entry;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The words that people bring from other MQTT software, and the keys that do their job here. */
final class Synonyms {
  private static final Map<String, List<String>> BY_KEY =
      Map.ofEntries(
          entry(
              "url",
              List.of("host", "hostname", "broker", "server", "address", "ip", "port", "uri")),
          entry("listen", List.of("host", "address", "bind", "ip", "port")),
          entry("username", List.of("user", "login")),
          entry("password", List.of("pass", "passwd", "pw", "pwd")),
          entry("base-topic", List.of("topic", "prefix", "topic-prefix")),
          entry("chip", List.of("driver", "model", "type", "platform", "controller")),
          entry("contrast", List.of("brightness", "intensity")),
          entry("topic", List.of("state-topic")),
          entry("path", List.of("value-template", "json-path", "jsonpath", "pointer", "key")),
          entry("decimals", List.of("precision", "accuracy-decimals", "round")),
          entry("scale", List.of("factor", "multiply", "multiplier")),
          entry("suffix", List.of("unit-of-measurement")),
          entry("stale-after", List.of("timeout", "expire-after", "max-age")),
          entry("available", List.of("availability", "availability-topic")),
          entry("for", List.of("duration", "time")));
  private static final Map<String, String> EXAMPLES =
      Map.of("url", "tcp://HOST:1883", "listen", "127.0.0.1:8080", "path", "/ENERGY/Power");

  private Synonyms() {}

  static Stream<String> keysFor(String word) {
    String plain = word.toLowerCase(Locale.ROOT).replace('_', '-');
    return BY_KEY.keySet().stream()
        .sorted()
        .filter(key -> BY_KEY.getOrDefault(key, List.of()).contains(plain));
  }

  /** Returns the end of a sentence that shows a key's value, if that has another form too. */
  static String exampleOf(String key) {
    return EXAMPLES.containsKey(key) ? " It is written " + key + ": " + EXAMPLES.get(key) : "";
  }
}
