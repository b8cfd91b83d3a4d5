package io.segmenta.core.value.definition;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.quantity.TimeReader;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.text.Words;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a time is written, and how often the present then changes. */
public final class ClockFormat {
  /** A time to try a pattern on, none of whose parts is zero or short. */
  static final Instant SAMPLE_TIME = Instant.parse("2026-09-23T22:58:58.123456789Z");

  private static final Pattern QUOTED = Pattern.compile("'[^']*'");
  private static final Pattern SECONDS = Pattern.compile("[sSnNA]");

  private final String pattern;
  private final TimeReader reader;
  private final DateTimeFormatter formatter;
  private final ChronoUnit tick;

  ClockFormat(String pattern, TimeReader reader) {
    if (pattern.isBlank() || pattern.length() > Limits.TEXT_CHARACTERS) {
      throw new RefusedException("a time pattern has 1 to 1,024 characters, like HH:mm");
    }
    this.pattern = pattern;
    this.reader = reader;
    try {
      formatter = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
      // Some patterns fail only in use, such as padding that is too narrow.
      formatter.formatTo(SAMPLE_TIME.atZone(reader.presentZone()), new StringBuilder());
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new RefusedException(
          "%s is not a time pattern like HH:mm (%s)"
              .formatted(Words.quote(pattern), Words.oneLine(String.valueOf(e.getMessage()))));
    }
    tick =
        SECONDS.matcher(QUOTED.matcher(pattern).replaceAll("")).find()
            ? ChronoUnit.SECONDS
            : ChronoUnit.MINUTES;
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

  /** Returns the present, or no value while the system has plainly not been told it. */
  public Reading present(Moment now) {
    return now.wallIsSet()
        ? write(now.wall(), Reading.of(Value.NONE, Optional.empty()))
        : Reading.absent(Steps.CLOCK_UNSET);
  }

  /** Returns the time that a reading names. A word that the user chose stays as it is. */
  Reading named(Reading reading, Instant present) {
    if (!reading.isKnown()) {
      // A clock field would spell out a word such as "unavailable".
      return reading.without(reading.absence().orElseThrow());
    }
    Instant time;
    try {
      time = reader.read(reading.value().written(), present).asPast(present);
    } catch (RefusedException noTime) {
      if (reading.worded() && reading.value().kind() != Value.Kind.NUMBER) {
        return reading;
      }
      throw noTime;
    }
    // Devices write a zero for "never".
    return time.equals(Instant.EPOCH)
        ? reading.without(Absence.missing("the time is not set"))
        : write(time, reading);
  }

  /** Returns a text that changes with the keys that it was made of. */
  String identity() {
    return pattern + " " + List.of(reader.zone(), reader.format());
  }

  public long nextTick(Moment now) {
    return now.nanos()
        + Duration.between(now.wall(), now.wall().truncatedTo(tick).plus(1, tick)).toNanos();
  }

  private Reading write(Instant time, Reading reading) {
    try {
      return reading.becoming(
          Value.text(formatter.format(time.atZone(reader.presentZone()))), false);
    } catch (DateTimeException e) {
      return reading.without(Absence.missing("the time does not fit the pattern"));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClockFormat that
        && pattern.equals(that.pattern)
        && reader.equals(that.reader);
  }

  @Override
  public int hashCode() {
    return pattern.hashCode();
  }
}
