package io.segmenta.web;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.Key;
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
        ListenAddress.parse(text(properties, WebKeys.LISTEN).orElse(WebKeys.DEFAULT_LISTEN));
    Set<String> hosts =
        Arrays.stream(text(properties, WebKeys.HOSTS).orElse("").split(",", -1))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toUnmodifiableSet());
    Optional<Path> passwordFile = text(properties, WebKeys.PASSWORD_FILE).map(Path::of);
    boolean edit =
        text(properties, WebKeys.EDIT).map(Scalars::onOff).orElse(WebKeys.EDIT.defaultValue());
    if (edit && passwordFile.isEmpty()) {
      throw new RefusedException("'edit' needs a 'password-file'");
    }
    return new WebSettings(listen, passwordFile, hosts, edit);
  }

  private static Optional<String> text(Map<String, Object> properties, Key<?> key) {
    return Optional.ofNullable(properties.get(key.name()))
        .map(value -> value.toString().strip())
        .filter(value -> !value.isEmpty());
  }
}
