package io.segmenta.mqtt.client;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.text.TextFiles;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How to reach a broker and be let in. The files are read at each attempt, so that a renewed one
 * counts without a restart.
 */
public record Login(
    BrokerUrl url,
    String clientId,
    Optional<String> username,
    Optional<String> password,
    Optional<Path> passwordFile,
    Optional<Path> caFile,
    Optional<Path> certFile,
    Optional<Path> keyFile) {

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
    return clientId + " at " + url;
  }
}
