package io.segmenta.mqtt.client;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.MqttKeys;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.text.TextFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How to reach a broker and be let in. The files are read at each attempt, so that a renewed one
 * counts without a restart.
 *
 * @param protocols the versions to try, in order
 */
public record Login(
    BrokerUrl url,
    Optional<String> username,
    Optional<String> password,
    Optional<Path> passwordFile,
    Optional<Path> caFile,
    Optional<Path> certFile,
    Optional<Path> keyFile,
    Optional<String> alpn,
    List<MqttVersion> protocols) {

  /** Refuses settings that contradict each other. */
  public Login {
    if (username.isEmpty() && (password.isPresent() || passwordFile.isPresent())) {
      throw new RefusedException("a password needs a 'username'");
    }
    if (keyFile.isPresent() && certFile.isEmpty()) {
      throw new RefusedException("'key-file' needs a 'cert-file'");
    }
    if (!url.isTls() && (caFile.isPresent() || certFile.isPresent())) {
      throw new RefusedException("certificates need a 'url' that starts with mqtts, ssl or wss");
    }
    if (alpn.isPresent() && (!url.isTls() || url.isWebSocket())) {
      throw new RefusedException("'alpn' needs a 'url' that starts with mqtts or ssl");
    }
  }

  /**
   * Reads the properties of the {@code mqtt} section.
   *
   * @throws RefusedException if one is wrong
   */
  public static Login of(Map<String, ?> properties) {
    BrokerUrl url = BrokerUrl.parse(text(properties, "url").orElse(MqttKeys.DEFAULT_URL));
    return new Login(
        url,
        text(properties, "username").or(url::user),
        text(properties, ".password").or(() -> text(properties, "password")).or(url::password),
        file(properties, "password-file"),
        file(properties, "ca-file"),
        file(properties, "cert-file"),
        file(properties, "key-file"),
        text(properties, "alpn"),
        MqttVersion.allowedBy(text(properties, "protocol").orElse(MqttKeys.DEFAULT_PROTOCOL)));
  }

  /** Returns a property, unless it is missing or empty. */
  public static Optional<String> text(Map<String, ?> properties, String key) {
    return Optional.ofNullable(properties.get(key))
        .map(Object::toString)
        .filter(text -> !text.isEmpty());
  }

  Optional<String> currentPassword() {
    return passwordFile
        .map(file -> read("password-file", file).lines().findFirst().orElse(""))
        .or(() -> password);
  }

  static String read(String setting, Path file) {
    try {
      return TextFiles.read(file);
    } catch (FaultsException e) {
      throw new RefusedException(setting + " " + file + ": " + e.faults().get(0).cause());
    }
  }

  @Override
  public String toString() {
    return url.toString();
  }

  private static Optional<Path> file(Map<String, ?> properties, String key) {
    try {
      return text(properties, key).map(Path::of);
    } catch (InvalidPathException e) {
      throw new RefusedException("'" + key + "' is not a valid file name: " + e.getReason());
    }
  }
}
