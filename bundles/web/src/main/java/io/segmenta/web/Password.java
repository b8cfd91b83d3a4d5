package io.segmenta.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.TextFiles;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;

/** The password file. It is read for each request, so a new password counts at once. */
final class Password {
  private Password() {}

  /**
   * Returns the file's first line.
   *
   * @throws RefusedException if it cannot be read, or that line is empty
   */
  static String read(Path file) {
    try {
      return TextFiles.read(file)
          .lines()
          .findFirst()
          .filter(line -> !line.isBlank())
          .orElseThrow(() -> new FaultsException(1, "the password file holds no password"));
    } catch (FaultsException e) {
      throw new RefusedException(e.faults().get(0).in(file));
    }
  }

  /** Tells whether an Authorization header carries this password, under any user name. */
  static boolean isIn(String header, String password) {
    if (!header.regionMatches(true, 0, "Basic ", 0, "Basic ".length())) {
      return false;
    }
    String login;
    try {
      login = new String(Base64.getDecoder().decode(header.substring(6).strip()), UTF_8);
    } catch (IllegalArgumentException e) {
      return false;
    }
    byte[] given = login.substring(login.indexOf(':') + 1).getBytes(UTF_8);
    // The time that this takes depends on its first argument alone.
    return MessageDigest.isEqual(given, password.getBytes(UTF_8));
  }
}
