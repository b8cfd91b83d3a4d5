package io.segmenta.web;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.WebKeys;
import io.segmenta.support.protocol.ListenAddress;
import io.segmenta.support.protocol.Scalars;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Where the page listens, and who may use it.
 *
 * @param hosts further names under which the page is reached, in lower case
 * @param edit whether the page may change the configuration
 */
record WebSettings(
    ListenAddress listen, Optional<Path> passwordFile, Set<String> hosts, boolean edit) {
  /**
   * Reads the properties of the configuration.
   *
   * @throws RefusedException if they are wrong
   */
  static WebSettings of(Map<String, Object> properties) {
    ListenAddress listen =
        ListenAddress.parse(text(properties, "listen").orElse(WebKeys.DEFAULT_LISTEN));
    Set<String> hosts =
        Arrays.stream(text(properties, "hosts").orElse("").split(",", -1))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toUnmodifiableSet());
    Optional<Path> passwordFile = text(properties, "password-file").map(Path::of);
    boolean edit = text(properties, "edit").map(Scalars::onOff).orElse(false);
    if (edit && passwordFile.isEmpty()) {
      throw new RefusedException("'edit' needs a 'password-file'");
    }
    return new WebSettings(listen, passwordFile, hosts, edit);
  }

  private static Optional<String> text(Map<String, Object> properties, String key) {
    return Optional.ofNullable(properties.get(key))
        .map(value -> value.toString().strip())
        .filter(value -> !value.isEmpty());
  }
}
