package io.segmenta.core.settings;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.support.text.Words;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/** How a clock field writes the time, and how often that changes. */
public record ClockFormat(DateTimeFormatter formatter, ChronoUnit tick) {
  private static final Pattern QUOTED = Pattern.compile("'[^']*'");
  private static final Pattern SECONDS = Pattern.compile("[sSnNA]");

  static ClockFormat parse(String pattern, ZoneId zone) {
    if (pattern.isBlank() || pattern.length() > Limits.TEXT_CHARACTERS) {
      throw new RefusedException("a time pattern has 1 to 1,024 characters, like HH:mm");
    }
    try {
      DateTimeFormatter formatter =
          DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(zone);
      // Some patterns fail only in use, such as padding that is too narrow.
      formatter.formatTo(Instant.parse("2026-09-23T22:58:58.123456789Z"), new StringBuilder());
      boolean seconds = SECONDS.matcher(QUOTED.matcher(pattern).replaceAll("")).find();
      return new ClockFormat(formatter, seconds ? ChronoUnit.SECONDS : ChronoUnit.MINUTES);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new RefusedException(
          "%s is no time pattern like HH:mm (%s)"
              .formatted(Words.quote(pattern), Words.oneLine(String.valueOf(e.getMessage()))));
    }
  }

  static ZoneId zone(String name) {
    try {
      return ZoneId.of(Words.match(name, ZoneId.getAvailableZoneIds()).orElse(name));
    } catch (DateTimeException e) {
      String nearest = Words.nearest(name, ZoneId.getAvailableZoneIds()).orElse("UTC");
      throw new RefusedException(
          "unknown time zone " + Words.quote(name) + "; the nearest is " + Words.quote(nearest));
    }
  }

  /** Returns the time, or no value while the system has plainly not been told it. */
  public Value read(Moment now) {
    try {
      return now.wallIsSet() ? Value.text(formatter.format(now.wall())) : Value.NONE;
    } catch (DateTimeException e) {
      return Value.NONE;
    }
  }

  public long nextTick(Moment now) {
    Duration untilTick = Duration.between(now.wall(), now.wall().truncatedTo(tick).plus(1, tick));
    return now.nanos() + untilTick.toNanos();
  }
}
