package io.segmenta.core.value.keep;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Durations;
import io.segmenta.support.text.Words;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.time.zone.ZoneOffsetTransition;
import java.util.Locale;
import java.util.Optional;

/**
 * Periods of the calendar, each of which is one slice. They start at fixed times on the local
 * clock, so a day may last 23 or 25 hours.
 *
 * @param amount of the unit; more than one only for milliseconds
 * @param zone empty for the system's, whichever that is at the time
 */
public record Period(long amount, ChronoUnit unit, Optional<ZoneId> zone) implements Span {
  private static final long DAY = Duration.ofDays(1).toMillis();

  /**
   * Reads the value of {@code per}.
   *
   * @throws RefusedException if it names no period
   */
  public static Period parse(String text, Optional<ZoneId> zone) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "day" -> new Period(1, ChronoUnit.DAYS, zone);
      case "week" -> new Period(1, ChronoUnit.WEEKS, zone);
      case "month" -> new Period(1, ChronoUnit.MONTHS, zone);
      case "year" -> new Period(1, ChronoUnit.YEARS, zone);
      case "ever" -> new Period(1, ChronoUnit.FOREVER, Optional.empty());
      default -> partOfDay(text, zone);
    };
  }

  private static Period partOfDay(String text, Optional<ZoneId> zone) {
    long length;
    try {
      length = Durations.parse(text).toMillis();
    } catch (RefusedException noDuration) {
      throw noPeriod(text);
    }
    if (length < 1000 || DAY % length != 0) {
      throw noPeriod(text);
    }
    return length == DAY
        ? new Period(1, ChronoUnit.DAYS, zone)
        : new Period(length, ChronoUnit.MILLIS, zone);
  }

  private static RefusedException noPeriod(String text) {
    return new RefusedException(
        Words.quote(text)
            + " is not a period: use day, week, month, year, ever, or a duration of 1s or more that"
            + " divides a day, like 15m");
  }

  public boolean isEndless() {
    return unit == ChronoUnit.FOREVER;
  }

  boolean isPartOfDay() {
    return unit == ChronoUnit.MILLIS;
  }

  @Override
  public long sliceStart(long time) {
    if (isEndless()) {
      return 0;
    }
    ZoneId local = localZone();
    LocalDateTime clock = clockAt(time, local);
    ZoneOffsetTransition overlap = local.getRules().getTransition(clock);
    if (overlap == null || time < overlap.getInstant().toEpochMilli()) {
      return firstTimeAt(floor(clock), local);
    }
    // The clock shows this time a second time. Periods that fit into the repeated hour come twice.
    return isPartOfDay() && overlap.getDuration().toMillis() % amount == 0
        ? floor(clock).toInstant(overlap.getOffsetAfter()).toEpochMilli()
        : sliceStart(overlap.getInstant().toEpochMilli() - 1);
  }

  @Override
  public long sliceEnd(long start) {
    if (isEndless()) {
      return Long.MAX_VALUE;
    }
    long usual = start + amount;
    if (isPartOfDay() && sliceStart(usual) == usual && sliceStart(usual - 1) == start) {
      return usual;
    }
    ZoneId local = localZone();
    return firstTimeAt(floor(clockAt(start, local)).plus(amount, unit), local);
  }

  @Override
  public long oldestSlice(long now) {
    return sliceStart(sliceStart(now) - 1);
  }

  @Override
  public String identity() {
    return "per " + amount + " " + unit.name() + zone.map(it -> " in " + it.getId()).orElse("");
  }

  private LocalDateTime floor(LocalDateTime clock) {
    LocalDate date = clock.toLocalDate();
    return switch (unit) {
      case YEARS -> date.withDayOfYear(1).atStartOfDay();
      case MONTHS -> date.withDayOfMonth(1).atStartOfDay();
      case WEEKS -> date.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY)).atStartOfDay();
      case DAYS -> date.atStartOfDay();
      default -> {
        long sinceMidnight = date.atStartOfDay().until(clock, unit);
        yield date.atStartOfDay().plus(sinceMidnight - sinceMidnight % amount, unit);
      }
    };
  }

  private ZoneId localZone() {
    return zone.orElseGet(ZoneId::systemDefault);
  }

  private static LocalDateTime clockAt(long time, ZoneId local) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(time), local);
  }

  /** Returns when the local clock first reaches a time, or skips over it. */
  private static long firstTimeAt(LocalDateTime clock, ZoneId local) {
    ZoneOffsetTransition change = local.getRules().getTransition(clock);
    Instant first =
        change != null && change.isGap() ? change.getInstant() : clock.atZone(local).toInstant();
    return first.toEpochMilli();
  }
}
