package io.segmenta.deploy.ledger;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names a release whose signature has been checked.
 *
 * @param key the id of the key that signed it
 * @param ticket that of the offer which brought it
 */
public record Release(long serial, String key, String digest, String ticket) {
  private static final Pattern FOLDER = Pattern.compile("([0-9]{1,18})-([0-9a-f]+)-([0-9a-f]+)");

  /** Returns the name of its folder, which says enough to do without a damaged ledger. */
  public String folder() {
    return serial + "-" + key + "-" + digest;
  }

  public static Optional<Release> ofFolder(String name, String ticket) {
    Matcher parts = FOLDER.matcher(name);
    return parts.matches()
        ? Optional.of(
            new Release(Long.parseLong(parts.group(1)), parts.group(2), parts.group(3), ticket))
        : Optional.empty();
  }
}
