package io.segmenta.deploy.ledger;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Files that run together or not at all: one jar of {@code deploy/}, or all of a release.
 *
 * @param place a file such as {@code deploy/a.jar}, or {@link #RELEASE}. One change runs in each.
 * @param contents each file as {@code FOLDER/NAME/CHECKSUM}, sorted
 * @param release empty in {@code deploy/}, and for jars that a program gave to the installer
 */
public record Change(String place, List<String> contents, Optional<Release> release) {
  public static final String RELEASE = "the release";

  public Change {
    contents = contents.stream().sorted().toList();
  }

  public static String placeOf(String file) {
    return "deploy/" + file;
  }

  /** Returns an id that stays the same across restarts. */
  public String id() {
    return release.map(Release::folder).orElseGet(() -> place + contents);
  }

  public boolean isRelease() {
    return place.equals(RELEASE);
  }

  public boolean hasJars() {
    return contents.stream().anyMatch(file -> file.toLowerCase(Locale.ROOT).contains(".jar/"));
  }

  @Override
  public String toString() {
    return release.map(it -> "release " + it.serial()).orElse(place);
  }
}
