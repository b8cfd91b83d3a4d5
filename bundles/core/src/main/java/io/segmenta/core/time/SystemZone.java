package io.segmenta.core.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.TimeZone;

/** Keeps Java's default time zone in step with the system's, which Java reads only once. */
final class SystemZone {
  private static final String ZONE_FOLDER = "zoneinfo/";

  private final Path etc;
  private Optional<ZoneId> linked;
  private Optional<ZoneId> named;

  SystemZone(Path etc) {
    this.etc = etc;
    linked = linkedZone();
    named = namedZone();
  }

  /** Follows a change of the system's zone, unless the gateway was started with one of its own. */
  synchronized void refresh() {
    Optional<ZoneId> nowLinked = linkedZone();
    Optional<ZoneId> nowNamed = namedZone();
    // Some tools change only the link, and some only the name.
    Optional<ZoneId> changed =
        nowLinked
            .filter(it -> !nowLinked.equals(linked))
            .or(() -> nowNamed.filter(it -> !nowNamed.equals(named)));
    if (changed.isPresent()
        && (isDefault(linked) || isDefault(named) || (linked.isEmpty() && named.isEmpty()))) {
      TimeZone.setDefault(TimeZone.getTimeZone(changed.get()));
    }
    // A tool removes the link before it makes the new one.
    linked = nowLinked.isPresent() ? nowLinked : linked;
    named = nowNamed.isPresent() ? nowNamed : named;
  }

  private static boolean isDefault(Optional<ZoneId> zone) {
    return zone.filter(it -> it.getRules().equals(ZoneId.systemDefault().getRules())).isPresent();
  }

  private Optional<ZoneId> linkedZone() {
    try {
      String target = Files.readSymbolicLink(etc.resolve("localtime")).toString();
      int folder = target.lastIndexOf(ZONE_FOLDER);
      return folder < 0
          ? Optional.empty()
          : zone(target.substring(folder + ZONE_FOLDER.length()).replaceFirst("^posix/", ""));
    } catch (IOException noLink) {
      return Optional.empty();
    }
  }

  private Optional<ZoneId> namedZone() {
    try {
      return zone(Files.readString(etc.resolve("timezone")).strip());
    } catch (IOException noFile) {
      return Optional.empty();
    }
  }

  private static Optional<ZoneId> zone(String name) {
    try {
      return Optional.of(ZoneId.of(name));
    } catch (DateTimeException unknown) {
      return Optional.empty();
    }
  }
}
