package io.segmenta.support.text;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.input.RefusedException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them: {@code 500ms}, {@code 5s}, {@code 10m}, {@code 1h}. */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,3})?) ?(ms|s|m|h|d)", Pattern.CASE_INSENSITIVE);
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  /** It keeps deadlines in nanoseconds far from overflowing. */
  private static final Duration LONGEST = Duration.ofDays(3650);

  private Durations() {}

  /**
   * Reads a duration from a millisecond to ten years.
   *
   * @throws RefusedException if it is anything else
   */
  public static Duration parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new RefusedException(
          Words.quote(text) + " is not a duration: write it like 500ms, 5s, 10m or 1h");
    }
    long unit = requireNonNull(MILLIS.get(form.group(2).toLowerCase(Locale.ROOT)));
    Duration duration =
        Duration.ofMillis(
            new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit)).longValue());
    if (duration.isZero() || duration.compareTo(LONGEST) > 0) {
      throw new RefusedException(Words.quote(text) + " is out of range: it must be 1ms to 3650d");
    }
    return duration;
  }

  /** Writes a duration in its largest whole unit, rounded down. */
  public static String format(Duration duration) {
    if (duration.toHours() > 0) {
      return duration.toHours() + "h";
    }
    if (duration.toMinutes() > 0) {
      return duration.toMinutes() + "m";
    }
    return duration.toSeconds() > 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
  }
}
