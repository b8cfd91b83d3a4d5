package io.segmenta.web;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Where the page listens, and who may use it.
 *
 * @param host the listening address as it was written
 * @param hosts further names under which the page is reached, in lower case
 */
record Settings(String host, int port, Optional<Path> passwordFile, Set<String> hosts) {
  private static final Pattern LISTEN =
      Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[\\w.-]+):([0-9]{1,5})");

  /**
   * Reads the properties of the configuration.
   *
   * @throws RefusedException if they are wrong
   */
  static Settings of(Map<String, Object> properties) {
    String listen = text(properties, "listen").orElse("127.0.0.1:8080");
    Matcher parts = LISTEN.matcher(listen);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65535) {
      throw new RefusedException(
          "'listen' is written like 127.0.0.1:8080 or [::1]:8080, not " + Words.quote(listen));
    }
    Set<String> hosts =
        Arrays.stream(text(properties, "hosts").orElse("").split(",", -1))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toUnmodifiableSet());
    return new Settings(
        parts.group(1), port, text(properties, "password-file").map(Path::of), hosts);
  }

  private static Optional<String> text(Map<String, Object> properties, String key) {
    return Optional.ofNullable(properties.get(key))
        .map(value -> value.toString().strip())
        .filter(value -> !value.isEmpty());
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
