package io.segmenta.core.value.quantity;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;

/**
 * Reads the times in a value's payloads.
 *
 * @param zone that of a time which names none; empty for the system's
 * @param format empty for ISO 8601, or a number since 1970
 */
public record TimeReader(Optional<ZoneId> zone, Optional<TimePattern> format) {
  public static final TimeReader DEFAULT = new TimeReader(Optional.empty(), Optional.empty());

  /** Returns the zone as it is now, since the system's may be set while the gateway runs. */
  public ZoneId presentZone() {
    return zone.orElseGet(ZoneId::systemDefault);
  }

  /**
   * Returns the time that a text names.
   *
   * @throws RefusedException if it names none
   */
  public WrittenTime read(String text, Instant present) {
    return format
        .map(it -> it.read(text, presentZone(), present))
        .orElseGet(() -> TimeText.parse(text, presentZone()));
  }

  /** Returns the time, if the text is in ISO 8601. */
  public Optional<WrittenTime> iso(String text) {
    return TimeText.iso(text, presentZone());
  }
}
