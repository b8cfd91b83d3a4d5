package io.segmenta.support.protocol;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a server listens, with an IPv6 host in brackets. */
public record ListenAddress(String host, int port) {
  private static final Pattern FORM = Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[\\w.-]+):([0-9]{1,5})");
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.[0-9]{1,3}){3}|\\[[0:]*:0*1]");

  /**
   * @throws RefusedException if it is malformed
   */
  public static ListenAddress parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65_535) {
      throw new RefusedException(
          "an address is written like 127.0.0.1:8080 or [::1]:8080, not " + Words.quote(text));
    }
    return new ListenAddress(parts.group(1), port);
  }

  /** Returns this machine's name without asking DNS, which may take seconds. */
  public static Optional<String> machineName() {
    try {
      return Optional.of(Files.readString(Path.of("/proc/sys/kernel/hostname")).strip());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Tells, without asking the name service, whether only this machine can reach it. */
  public boolean isLoopback() {
    return LOOPBACK.matcher(host).matches();
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
