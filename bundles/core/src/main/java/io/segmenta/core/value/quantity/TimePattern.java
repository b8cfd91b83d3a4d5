package io.segmenta.core.value.quantity;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A user's {@code time-format}. */
public final class TimePattern {
  private static final ZonedDateTime SAMPLE =
      ZonedDateTime.parse("2026-09-23T22:58:57.123456789+02:00[Europe/Berlin]");
  private static final Pattern QUOTED = Pattern.compile("'[^']*'");

  private final String pattern;
  private final String letters;
  private final DateTimeFormatter formatter;

  private TimePattern(String pattern) {
    this.pattern = pattern;
    letters = QUOTED.matcher(pattern).replaceAll("");
    formatter =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(pattern)
            // A strict parser refuses February 30, and reads yyyy only if it knows the era.
            .parseDefaulting(ChronoField.ERA, 1)
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);
  }

  /**
   * @throws RefusedException if it is malformed, or cannot read back a time that it has written
   */
  public static TimePattern parse(String pattern) {
    if (pattern.isBlank() || pattern.length() > Limits.TEXT_CHARACTERS) {
      throw new RefusedException("a time format has 1 to 1,024 characters, like yyMMddHHmmss");
    }
    try {
      TimePattern compiled = new TimePattern(pattern);
      compiled.resolve(compiled.formatter.format(SAMPLE), SAMPLE.getZone(), SAMPLE.toInstant());
      return compiled;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new RefusedException(
          "%s is not a time format like yyMMddHHmmss (%s)"
              .formatted(Words.quote(pattern), Words.oneLine(String.valueOf(e.getMessage()))));
    }
  }

  /**
   * Reads a time. One that leaves out its day or year lies around the present.
   *
   * @throws RefusedException if it does not fit
   */
  WrittenTime read(String text, ZoneId zone, Instant present) {
    try {
      return resolve(text.strip(), zone, present);
    } catch (DateTimeException e) {
      throw new RefusedException(
          Words.quote(text) + " does not fit the time-format " + Words.quote(pattern));
    }
  }

  private WrittenTime resolve(String text, ZoneId local, Instant present) {
    TemporalAccessor parsed = formatter.parse(text);
    ZoneId zone =
        Optional.<ZoneId>ofNullable(parsed.query(TemporalQueries.offset()))
            .or(() -> Optional.ofNullable(parsed.query(TemporalQueries.zoneId())))
            .orElse(local);
    LocalTime time = time(parsed);
    List<LocalDateTime> times =
        days(parsed, LocalDate.ofInstant(present, zone)).stream().map(time::atDate).toList();
    if (times.isEmpty()) {
      throw new DateTimeException("there is no such day");
    }
    return WrittenTime.of(times, zone);
  }

  private LocalTime time(TemporalAccessor parsed) {
    LocalTime time = parsed.query(TemporalQueries.localTime());
    if (time != null) {
      return time;
    }
    if (parsed.isSupported(ChronoField.HOUR_OF_DAY) && !uses("s")) {
      boolean hasMinute = parsed.isSupported(ChronoField.MINUTE_OF_HOUR);
      return LocalTime.of(
          parsed.get(ChronoField.HOUR_OF_DAY),
          hasMinute ? parsed.get(ChronoField.MINUTE_OF_HOUR) : 0);
    }
    if (Arrays.stream(ChronoField.values())
        .anyMatch(it -> it.isTimeBased() && parsed.isSupported(it))) {
      throw new DateTimeException(
          "it does not tell the time of day: HH is the hour, mm the minute and MM the month");
    }
    return LocalTime.MIDNIGHT;
  }

  private List<LocalDate> days(TemporalAccessor parsed, LocalDate today) {
    LocalDate day = parsed.query(TemporalQueries.localDate());
    if (day != null) {
      return List.of(day);
    }
    if (uses("ML") && uses("d") && !uses("yuY")) {
      MonthDay date = MonthDay.from(parsed);
      return IntStream.rangeClosed(today.getYear() - 1, today.getYear() + 1)
          .filter(date::isValidYear)
          .mapToObj(date::atYear)
          .toList();
    }
    if (uses("yuYMLdDwWEecFQq") || !parsed.isSupported(ChronoField.HOUR_OF_DAY)) {
      throw new DateTimeException(
          "it does not tell the day: yyyy is the year, MM the month and dd the day");
    }
    return List.of(today.minusDays(1), today, today.plusDays(1));
  }

  private boolean uses(String anyOf) {
    return letters.chars().anyMatch(letter -> anyOf.indexOf(letter) >= 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimePattern that && pattern.equals(that.pattern);
  }

  @Override
  public int hashCode() {
    return pattern.hashCode();
  }

  @Override
  public String toString() {
    return pattern;
  }
}
