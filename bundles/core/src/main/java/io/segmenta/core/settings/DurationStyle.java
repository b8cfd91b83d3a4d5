package io.segmenta.core.settings;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Value;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.quantity.TimeReader;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.quantity.WrittenTime;
import io.segmenta.core.value.reading.Reading;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Shows a length of time, which may count down or up.
 *
 * @param pattern in lower case, such as {@code h:mm}
 * @param direction -1 to count down, 1 to count up, else 0
 * @param times how to read a time that it counts to or from
 */
record DurationStyle(FieldFormat format, String pattern, int direction, TimeReader times)
    implements FieldStyle {
  private static final long SECOND = 1_000_000_000;

  // As a length this is 31 years, and as a time 2001.
  private static final BigDecimal FIRST_TIME = new BigDecimal("1e9");
  private static final BigDecimal LONGEST = new BigDecimal("1e12");

  static String checkPattern(String written) {
    String pattern = written.strip().toLowerCase(Locale.ROOT);
    if (!pattern.matches("hh?(:mm(:ss)?)?|mm?(:ss)?|ss?")) {
      throw new RefusedException(
          Words.quote(written)
              + " is not a form of duration: write H:mm, m:ss, H:mm:ss, H, m or s");
    }
    return pattern;
  }

  @Override
  public boolean isCounting() {
    return direction != 0;
  }

  @Override
  public StyledValue apply(Reading reading, Set<String> icons, Moment now) {
    if (Numerals.meansNoValue(reading.value())) {
      return StyledValue.of(format, reading.value().equals(Value.BLANK) ? Value.BLANK : Value.NONE);
    }
    Optional<Instant> named = isCounting() ? namedTime(reading, now) : Optional.empty();
    if (named.isPresent()) {
      return now.wallIsSet()
          ? counted(0, Duration.between(named.get(), now.wall()), now)
          : StyledValue.of(format, Value.NONE);
    }
    long seconds = seconds(reading);
    if (!isCounting() || reading.asOf().isEmpty()) {
      return StyledValue.of(format, written(isCounting() ? Math.max(0, seconds) : seconds));
    }
    return reading
        .asOf()
        .get()
        .at(now)
        .map(age -> counted(seconds, age, now))
        .orElse(StyledValue.of(format, Value.NONE));
  }

  private Optional<Instant> namedTime(Reading reading, Moment now) {
    String text = reading.value().written();
    boolean since1970 =
        reading.unit().isEmpty()
            && Numerals.read(reading.value(), format.decimalSeparator())
                .filter(it -> it.unit().isEmpty() && it.value().compareTo(FIRST_TIME) >= 0)
                .isPresent();
    Instant arrival =
        now.wall().minus(reading.asOf().flatMap(age -> age.at(now)).orElse(Duration.ZERO));
    Optional<WrittenTime> time =
        since1970 || times.format().isPresent()
            ? Optional.of(times.read(text, arrival))
            : times.iso(text);
    return time.map(it -> direction < 0 ? it.asFuture(arrival) : it.asPast(arrival));
  }

  private long seconds(Reading reading) {
    Value inSeconds = reading.convertedTo(Unit.seconds(), format.decimalSeparator()).value();
    BigDecimal seconds =
        Numerals.read(inSeconds, format.decimalSeparator())
            .map(it -> it.value().multiply(format.scale()).add(format.offset()))
            .filter(it -> it.abs().compareTo(LONGEST) < 0)
            .orElseThrow(
                () ->
                    new RefusedException(
                        Words.quote(reading.value().written())
                            + " is not a length of time, such as 90 or 1h30m"));
    // 65 minutes that were held in hours come back as 3899.99... seconds.
    return seconds.setScale(9, RoundingMode.HALF_UP).longValue();
  }

  private StyledValue counted(long start, Duration passed, Moment now) {
    long seconds = Math.max(0, start + direction * passed.getSeconds());
    long step = secondsIn(pattern.charAt(pattern.length() - 1));
    long untilChange = direction < 0 ? seconds % step + 1 : step - seconds % step;
    boolean ended = direction < 0 && seconds == 0;
    return new StyledValue(
        format,
        written(seconds),
        Map.of(),
        ended ? Time.NEVER : now.nanos() + untilChange * SECOND - passed.getNano());
  }

  private Value written(long signed) {
    long seconds = Math.abs(signed);
    boolean negative = signed < 0 && seconds >= secondsIn(pattern.charAt(pattern.length() - 1));
    List<String> figures = new ArrayList<>();
    for (String part : pattern.split(":", -1)) {
      long figure = seconds / secondsIn(part.charAt(0));
      seconds %= secondsIn(part.charAt(0));
      figures.add((figure < 10 && part.length() > 1 ? "0" : "") + figure);
    }
    return Value.text(
        format.prefix() + (negative ? "-" : "") + String.join(":", figures) + format.suffix());
  }

  private static long secondsIn(char letter) {
    return switch (letter) {
      case 'h' -> 3600;
      case 'm' -> 60;
      default -> 1;
    };
  }
}
