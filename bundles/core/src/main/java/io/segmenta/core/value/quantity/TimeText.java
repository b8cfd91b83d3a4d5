package io.segmenta.core.value.quantity;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times that need no format: ISO 8601, and numbers since 1970. */
final class TimeText {
  private static final Pattern SINCE_1970 =
      Pattern.compile("[0-9]{1,20}(\\.[0-9]{1,20})?([eE]\\+?[01]?[0-9])?");
  private static final Pattern ISO =
      Pattern.compile(
          "(?i)([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[T ]([0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]{1,9})?)?)"
              + " ?(Z|UTC|[-+][0-9]{2}(?::?[0-9]{2})?)?(?:\\[[^\\]]*])?)?");

  // Eleven digits of seconds reach the year 5138, and each finer unit has three more.
  private static final int DIGITS_OF_SECONDS = 11;
  private static final int DIGITS_OF_NANOSECONDS = 20;

  private TimeText() {}

  /**
   * Returns the time that the text names, in the given zone if it names none.
   *
   * @throws RefusedException if it names no time
   */
  static WrittenTime parse(String text, ZoneId zone) {
    return iso(text, zone)
        .or(() -> since1970(text.strip()).map(WrittenTime::of))
        .orElseThrow(
            () ->
                new RefusedException(
                    Words.quote(text)
                        + " is not a time in ISO 8601 or since 1970; give its pattern as 'time-format'"));
  }

  /** Returns the time, if the text is in ISO 8601. */
  static Optional<WrittenTime> iso(String text, ZoneId zone) {
    Matcher iso = ISO.matcher(text.strip());
    if (!iso.matches()) {
      return Optional.empty();
    }
    try {
      String time = iso.group(2) == null ? "00:00" : iso.group(2).replace(',', '.');
      ZoneId named = iso.group(3) == null ? zone : ZoneId.of(iso.group(3).toUpperCase(Locale.ROOT));
      return Optional.of(
          WrittenTime.of(List.of(LocalDateTime.parse(iso.group(1) + "T" + time)), named));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static Optional<Instant> since1970(String text) {
    if (!SINCE_1970.matcher(text).matches()) {
      return Optional.empty();
    }
    BigDecimal number = new BigDecimal(text);
    int digits =
        text.chars().allMatch(Character::isDigit)
            ? text.length()
            : number.precision() - number.scale();
    if (number.signum() != 0 && (digits == 12 || digits == 14)) {
      throw new RefusedException(
          "%s looks like a date with no separators; say so with time-format: %s"
              .formatted(Words.quote(text), digits == 12 ? "yyMMddHHmmss" : "yyyyMMddHHmmss"));
    }
    int thousands = (Math.max(0, digits - DIGITS_OF_SECONDS) + 2) / 3;
    return digits > DIGITS_OF_NANOSECONDS
        ? Optional.empty()
        : Optional.of(Instant.ofEpochMilli(number.movePointRight(3 - 3 * thousands).longValue()));
  }
}
